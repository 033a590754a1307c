import { automatic } from '../src/optimize/methods/auto/automatic';
import { diagonalSearch } from '../src/optimize/methods/diagonal/diagonal-search';
import { surrogateSearch } from '../src/optimize/methods/surrogate/surrogate-search';
import { median } from '../src/solve/study/statistics';
import { benchArithmetic } from './few-trials/arithmetic';
import { DIXON_SZEGO, SHEKELS, UNSEEN, type TestFunction } from './few-trials/functions';
import { startScipyDirect } from './few-trials/scipy-direct';
import { taskFor, trialsNeeded, type Contestant, type Task } from './few-trials/trials-needed';
import { findPythonWithScipy, SCIPY_HINT } from './support/find-python';
import { heading, meanAndCount, table } from './support/report';
import { geometricMean } from './support/statistics';

const SEEDS = 11;
const BUDGET = 1000;
/** Holmström's table 2: the mean trials of ARBFMIP's runs that came within 0.1% in 400, and how many of 10 did. */
const PAPER = { seeds: 10, budget: 400, share: 1e-3, results: ['70 (6)', '69 (7)', '72 (8)'] };

const CONTESTANTS: Record<string, Contestant> = {
  surrogate: { method: surrogateSearch },
  diagonal: { method: diagonalSearch },
  'Boxes alone': { method: diagonalSearch, settings: { localPhase: 'none' } },
  Automatic: { method: automatic },
  'Through Excel': { method: automatic, isRemote: true },
};

type Solver = (task: Task) => Promise<number>;

/** Infinite as soon as most of the runs have failed. */
async function medianTrials(solver: Solver, subject: TestFunction, shift: number): Promise<number> {
  const runs: number[] = [];
  for (let seed = 1; seed <= SEEDS; seed++) {
    runs.push(await solver(taskFor(subject, { share: 0.01, shift, seed, budget: BUDGET })));
    if (runs.filter((trials) => trials === Infinity).length > SEEDS / 2) return Infinity;
  }
  return median(runs)!;
}

function describeMean(medians: number[]): string {
  const value = geometricMean(medians.map((trials) => Math.min(trials, BUDGET)));
  return `${medians.includes(Infinity) ? 'over ' : ''}${Math.round(value)}`;
}

async function compare(solvers: Map<string, Solver>, subjects: TestFunction[], shift: number): Promise<void> {
  const columns: number[][] = [];
  for (const solver of solvers.values()) {
    const medians = [];
    for (const subject of subjects) medians.push(await medianTrials(solver, subject, shift));
    columns.push(medians);
  }
  table([
    ['Function', ...solvers.keys()],
    ...subjects.map(({ name }, row) => [
      name,
      ...columns.map((each) => (each[row] < Infinity ? each[row] : '-')),
    ]),
    ['Geometric mean', ...columns.map(describeMean)],
  ]);
}

async function compareWithPaper(): Promise<void> {
  heading(
    "The surrogate beside Holmström's figures",
    `Mean trials of the runs that came within 0.1% in ${PAPER.budget} (how many did, of ${PAPER.seeds}).`,
  );
  const rows = [];
  for (const [index, subject] of SHEKELS.entries()) {
    const runs = [];
    for (let seed = 1; seed <= PAPER.seeds; seed++)
      runs.push(await trialsNeeded(CONTESTANTS.surrogate, taskFor(subject, { ...PAPER, shift: 0, seed })));
    rows.push([subject.name, meanAndCount(runs.filter(Number.isFinite)), PAPER.results[index]]);
  }
  table([['Function', 'surrogate', 'Paper'], ...rows]);
}

export async function benchFewTrials(): Promise<void> {
  const solvers = new Map<string, Solver>(
    Object.entries(CONTESTANTS).map(([label, contestant]) => [
      label,
      (task) => trialsNeeded(contestant, task),
    ]),
  );
  const python = findPythonWithScipy();
  const direct = python === undefined ? undefined : startScipyDirect(python);
  if (direct) solvers.set('SciPy DIRECT', direct.trialsNeeded);
  else console.log(`DIRECT is left out: ${SCIPY_HINT}`);

  heading(
    'Few trials: the Dixon-Szegő functions',
    `Median trials to come within 1% of the minimum, over ${SEEDS} seeds. A dash is more than ${BUDGET}.\n` +
      'Boxes alone is diagonal with localPhase=none. Through Excel is Automatic as it searches there.',
  );
  await compare(solvers, DIXON_SZEGO, 0);
  heading('The same in shifted boxes', 'Each seed moves each range by up to a tenth of its width.');
  await compare(solvers, DIXON_SZEGO, 0.1);
  heading('Other functions', 'The methods were not tuned on these.');
  await compare(solvers, UNSEEN, 0);
  direct?.stop();
  await compareWithPaper();
  await benchArithmetic();
}
