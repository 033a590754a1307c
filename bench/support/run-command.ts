import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import type { OutcomeRecord } from '../../src/solve/outcome-record';

export const BUILT_PROGRAM = 'dist/cli/evosheet.js';

/** A Node process with this in its environment ends with the line that `processorSecondsIn` reads. */
export const METERED = { NODE_OPTIONS: `--import=${new URL('processor-meter.js', import.meta.url).href}` };
const METER_LINE = /Processor seconds: (.*)\n/;

export const processorSecondsIn = (output: string): number => Number(METER_LINE.exec(output)?.[1]);

interface CommandOptions {
  /** Another build of the command line. */
  program?: string;
  /** Ctrl-C is pressed once it has used the processor for so long. */
  seconds?: number;
}

export interface CommandRun<Record = OutcomeRecord> {
  code: number | null;
  /** What `--json` printed. */
  record?: Record;
  error: string;
  /** Of the whole process, with starting up and reading the file. A run that had to be killed counts as its limit. */
  processorSeconds: number;
}

export async function runCommand<Record = OutcomeRecord>(
  args: string[],
  { program = BUILT_PROGRAM, seconds = 0 }: CommandOptions = {},
): Promise<CommandRun<Record>> {
  const child = spawn(process.execPath, [program, ...args], {
    env: { ...process.env, ...METERED, MOST_PROCESSOR_SECONDS: String(seconds) },
    stdio: ['ignore', 'pipe', 'pipe'],
    // For a run that never hears the stop.
    timeout: 30_000 * seconds,
    killSignal: 'SIGKILL',
  });
  const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return {
    code: child.exitCode,
    record: stdout && args.includes('--json') ? (JSON.parse(stdout) as Record) : undefined,
    error: stderr.replace(METER_LINE, '').trim(),
    processorSeconds: child.killed ? seconds : processorSecondsIn(stderr),
  };
}

/** For a run whose figures would mean nothing without an answer. */
export async function solveOrThrow(args: string[]): Promise<CommandRun> {
  const run = await runCommand(['solve', ...args]);
  if (run.code !== 0) throw new Error(`evosheet solve ${args.join(' ')} failed. ${run.error}`);
  return run;
}

/** `evosheet solve FILE --seed 1`, with no flag that steers it. */
export function solveAsItComes(path: string, sheet: string, options: CommandOptions): Promise<CommandRun> {
  return runCommand(['solve', path, '--sheet', sheet, '--seed', '1', '--json'], options);
}
