import { METHODS } from '../src/optimize/methods/catalog';
import {
  BUDGET,
  PROBLEMS,
  runsOn,
  SEEDS,
  successesOf,
  titleOf,
  type Runs,
} from './support/published-problems';
import { heading, meanAndCount, table, whole } from './support/report';

/** These problems have one target, and the methods for a few hundred trials have a section of their own. */
const LEFT_OUT = ['pareto', 'surrogate', 'diagonal'];
const CONTESTANTS = [
  ...METHODS.filter(({ name }) => !LEFT_OUT.includes(name)).map(({ name }) => ({
    label: name,
    method: name,
    settings: {},
  })),
  { label: 'long anneal', method: 'anneal', settings: { coolingSteps: '20000', stepFactor: '0.1' } },
];

const describe = (runs: Runs | undefined): string => (runs ? meanAndCount(successesOf(runs)) : 'refused');

export async function benchMethods(): Promise<void> {
  heading(
    'Methods side by side',
    `Mean evaluations of the runs that reached the known optimum within ${whole(BUDGET)} ` +
      `(how many did, of ${SEEDS.length}). Default settings; the values in the sheet are ignored.\n` +
      'Long anneal has coolingSteps=20000 and stepFactor=0.1.',
  );
  const results: (Runs | undefined)[][] = [];
  for (const entry of PROBLEMS) {
    const row = [];
    for (const { method, settings } of CONTESTANTS) row.push(await runsOn(entry, method, settings));
    results.push(row);
  }
  const totals = CONTESTANTS.map((_, column) => {
    const runs = results.flatMap((row) => row[column] ?? []);
    return `${successesOf(runs).length} of ${runs.length}`;
  });
  table([
    ['Problem (variables)', ...CONTESTANTS.map(({ label }) => label)],
    ...PROBLEMS.map((entry, index) => [titleOf(entry), ...results[index].map(describe)]),
    ['Runs that reached it', ...totals],
  ]);
}
