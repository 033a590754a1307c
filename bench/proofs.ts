import { join } from 'node:path';
import { isAnswer } from '../src/solve/outcome';
import { median } from '../src/solve/study/statistics';
import type { CheckRecord } from '../src/solve/check-model';
import { heading, rounded, table } from './support/report';
import { readIndex } from './support/read-index';
import { gainOf, marginOf, type SavedAnswer } from './support/saved-answers';
import { BUILT_PROGRAM, runCommand, solveAsItComes, type CommandRun } from './support/run-command';

export interface ProofOptions {
  only?: string;
  seconds: number;
  /** An earlier build of the command line, to run beside this one. */
  program?: string;
}

const isProved = ({ record }: CommandRun): boolean => record?.status === 'optimal';

function gainIn(entry: SavedAnswer, { record }: CommandRun): number {
  return record && isAnswer(record) ? gainOf(entry, record.objective!) : -Infinity;
}

function describeRun({ record, error, processorSeconds }: CommandRun): string {
  const outcome = record ? `${record.status} ${record.objective?.toPrecision(8)}` : error;
  return `${outcome} in ${rounded(processorSeconds)} s`;
}

export async function benchProofs(
  folder: string,
  { only = '', seconds, program }: ProofOptions,
): Promise<void> {
  heading(
    'Proofs of the real workbooks that are not linear as written',
    `\`evosheet solve FILE --seed 1\`, stopped after ${seconds} processor seconds. Times are those of the whole command.`,
  );
  const pairs: CommandRun[][] = [];
  let [worse, refuted] = [0, 0];
  for (const entry of readIndex<SavedAnswer>(folder).filter(({ file }) => new RegExp(only).test(file))) {
    const path = join(folder, entry.file);
    const check = await runCommand<CheckRecord>(['check', path, '--sheet', entry.sheet, '--json'], {
      program,
    });
    if (check.record?.kind !== 'nonlinear') continue;
    const runs: CommandRun[] = [];
    for (const build of program ? [BUILT_PROGRAM, program] : [BUILT_PROGRAM])
      runs.push(await solveAsItComes(path, entry.sheet, { seconds, program: build }));
    const [own, other = -Infinity] = runs.map((run) => gainIn(entry, run));
    const isWorse = own < Math.max(0, other) - 1.001 * marginOf(entry);
    worse += Number(isWorse);
    refuted += Number(isWorse && isProved(runs[0]));
    pairs.push(runs);
    const notes = [isWorse && 'WORSE', runs[0].record?.unproved].filter(Boolean);
    console.log(
      [`${entry.file}, ${entry.sheet}: ${runs.map(describeRun).join(' against ')}.`, ...notes].join(' '),
    );
  }
  const builds = program ? [0, 1] : [0];
  const medians = builds.map((build) => median(pairs.map((runs) => runs[build].processorSeconds)) ?? NaN);
  console.log();
  table([
    [`Of ${pairs.length} models`, ...['This build', 'The other'].slice(0, builds.length)],
    ['Proved optimal', ...builds.map((build) => pairs.filter((runs) => isProved(runs[build])).length)],
    ['Median processor seconds', ...medians.map(rounded)],
  ]);
  if (program)
    console.log(`\nThe median time is ${rounded(medians[0] / medians[1])} times the other build's.`);
  console.log(
    `Worse than Solver's saved answer or the other build's: ${worse}, of which ${refuted} were called optimal.`,
  );
  if (refuted > 0) process.exitCode = 1;
}
