import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import type { OutcomeRecord } from '../../src/solve/outcome-record';

export const BUILT_PROGRAM = 'dist/cli/evosheet.js';

export interface LimitedRun {
  record?: OutcomeRecord;
  error: string;
  /** Of the whole process, with starting up and reading the file. */
  processorSeconds: number;
}

/** `evosheet solve FILE --seed 1`, stopped once it has used the processor for so long. */
export async function solveWithin(
  seconds: number,
  path: string,
  sheet: string,
  program = BUILT_PROGRAM,
): Promise<LimitedRun> {
  const limiter = new URL('limit-processor.js', import.meta.url).href;
  const args = ['--import', limiter, program, 'solve', path, '--sheet', sheet, '--seed', '1', '--json'];
  const child = spawn(process.execPath, args, {
    env: { ...process.env, PROCESSOR_SECONDS: String(seconds) },
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    // For a run that never hears the stop.
    timeout: 30_000 * seconds,
    killSignal: 'SIGKILL',
  });
  const reading = [1, 2, 3].map((stream) => text(child.stdio[stream] as Readable));
  const [json, error, used] = await Promise.all([...reading, once(child, 'close')]);
  return {
    record: json ? (JSON.parse(json as string) as OutcomeRecord) : undefined,
    error: (error as string).trim(),
    processorSeconds: Number(used),
  };
}
