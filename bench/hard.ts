import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isAnswer } from '../src/solve/outcome';
import type { OutcomeRecord } from '../src/solve/outcome-record';
import { startLibreOffice, type LibreOffice } from '../tests/host/libreoffice';
import { SCATTER, scatteredCopy } from './hard/scatter';
import { solveAsItComes } from './support/run-command';
import { heading, rounded, table } from './support/report';
import { judge } from './support/judge';
import { readIndex } from './support/read-index';

/** A row of a suite's index.json. */
interface Entry {
  file: string;
  sheet: string;
  goal: 'min' | 'max';
  /** The known optimum, and the value that counts as solved. */
  best: number;
  reach: number;
}

export interface HardOptions {
  /** Only the files whose path matches. */
  only?: string;
  seconds: number;
  /** Takes evosheet's word for the answer, without LibreOffice. */
  quick: boolean;
  /** Another build of the command line. */
  program?: string;
  /** A seed, for starts that are multiplied at random. */
  scatter?: number;
}

interface Result {
  isSolved: boolean;
  isProved: boolean;
  isFalse: boolean;
  hasEnded: boolean;
}

const excessOf = ({ goal }: Entry, value: number, over: number): number =>
  goal === 'min' ? value - over : over - value;

/** A claim that the known optimum refutes. A bound may pass it only by the digits that it is not known to. */
function isFalseClaim(entry: Entry, { status, stop, objective, bound }: OutcomeRecord): boolean {
  const allowance = Math.abs(entry.reach - entry.best);
  if (status === 'unbounded' || (status === 'infeasible' && stop === 'proved')) return true;
  if (typeof bound === 'number' && excessOf(entry, bound, entry.best) > 1e-6 * Math.abs(entry.best) + 1e-9)
    return true;
  return (
    status === 'optimal' &&
    excessOf(entry, objective!, entry.best) > Math.max(allowance, 1.001e-4 * Math.abs(entry.best))
  );
}

async function tryModel(
  path: string,
  entry: Entry,
  options: HardOptions,
  office?: LibreOffice,
): Promise<Result> {
  const { record, error, processorSeconds } = await solveAsItComes(path, entry.sheet, options);
  const reaches = (target: number): boolean => excessOf(entry, target, entry.reach) <= 0;
  let isSolved = record !== undefined && isAnswer(record) && reaches(record.objective!);
  let note = record ? `${record.status}, ${record.stop}` : error;
  if (isSolved && office) {
    const { feasible, target } = await judge(
      office,
      path,
      entry.sheet,
      record!.variables.map(({ value }) => value),
    );
    isSolved = feasible && reaches(target);
    if (!isSolved) note += `; LibreOffice gives ${target}${feasible ? '' : ' and a broken constraint'}`;
  }
  const isFalse = record !== undefined && isFalseClaim(entry, record);
  const isProved = isSolved && record?.status === 'optimal' && !isFalse;
  const figures = [record?.objective, entry.best, record?.bound].map((value) =>
    (value?.toPrecision(9) ?? '-').padStart(16),
  );
  const marks = [isSolved ? 'solved' : 'MISSED', isFalse ? 'FALSE ' : isProved ? 'proved' : '      '];
  console.log(
    [
      basename(entry.file, '.xlsx').padEnd(24),
      ...marks,
      rounded(processorSeconds).padStart(6),
      ...figures,
      note,
    ].join(' '),
  );
  return { isSolved, isProved, isFalse, hasEnded: record !== undefined && record.stop !== 'stopped' };
}

/** The folder itself, or those within it. */
function suitesIn(folder: string): string[] {
  const folders = [folder, ...readdirSync(folder).map((name) => join(folder, name))];
  return folders.filter((each) => existsSync(join(each, 'index.json')));
}

export async function benchHard(folder: string, options: HardOptions): Promise<void> {
  heading(
    'Hard models with known optima',
    `\`evosheet solve FILE --seed 1\`, stopped after ${options.seconds} processor seconds${options.quick ? '' : ', with the answer checked in LibreOffice'}.\nThe figures are the processor seconds of the whole command, the answer, the known optimum and the proved bound.`,
  );
  if (options.scatter !== undefined)
    console.log(`Each start is multiplied or divided at random by up to ${SCATTER}.\n`);
  const office = options.quick ? undefined : startLibreOffice();
  const totals: (string | number)[][] = [];
  try {
    for (const suite of suitesIn(folder)) {
      const entries = readIndex<Entry>(suite).filter(
        ({ file, reach }) =>
          reach !== undefined && new RegExp(options.only ?? '').test(join(basename(suite), file)),
      );
      const results: Result[] = [];
      for (const entry of entries) {
        let path = join(suite, entry.file);
        if (options.scatter !== undefined) path = await scatteredCopy(path, entry.sheet, options.scatter);
        results.push(await tryModel(path, entry, options, office));
      }
      const counts = (['isSolved', 'isProved', 'hasEnded', 'isFalse'] as const).map(
        (mark) => results.filter((result) => result[mark]).length,
      );
      if (entries.length > 0) totals.push([basename(suite), entries.length, ...counts]);
      if (results.some(({ isFalse }) => isFalse)) process.exitCode = 1;
    }
  } finally {
    await office?.stop();
  }
  console.log();
  table([['', 'Models', 'Solved', 'Proved', 'Ended by itself', 'False claims'], ...totals]);
}
