import {
  BUDGET,
  PROBLEMS,
  runsOn,
  SEEDS,
  successesOf,
  titleOf,
  type Runs,
} from './support/published-problems';
import { heading, rounded, table, whole } from './support/report';
import { geometricMean, mean } from './support/statistics';

const meanCost = (runs: Runs): number => mean(runs.map((run) => run ?? BUDGET));
const describe = (runs: Runs): string => `${whole(meanCost(runs))} (${successesOf(runs).length})`;

export async function benchProblems(): Promise<void> {
  heading(
    "Automatic beside SciPy's recorded results",
    `Mean evaluations to reach the known optimum (runs that did, of ${SEEDS.length}). A failed run counts as ${whole(BUDGET)}.\nThe values in the sheet are ignored.`,
  );
  const rows = [];
  for (const entry of PROBLEMS) rows.push({ ...entry, ours: (await runsOn(entry, 'auto'))! });
  table([
    ['Problem (variables)', 'Automatic', 'SciPy DE', 'SciPy SLSQP'],
    ...rows.map((row) => [titleOf(row), ...[row.ours, row.scipyDe, row.scipySlsqp].map(describe)]),
  ]);
  const all = rows.flatMap(({ ours }) => ours);
  const costs = rows.map(({ ours, scipyDe, scipySlsqp, variables }) => ({
    variables,
    ours: meanCost(ours),
    de: meanCost(scipyDe),
    better: Math.min(meanCost(scipyDe), meanCost(scipySlsqp)),
  }));
  // Less than one gradient means that an exact solver did the work, in arithmetic that is not counted.
  const searched = costs.filter(({ ours, variables }) => ours > variables);
  const ratioTo = (peer: 'de' | 'better'): string =>
    rounded(geometricMean(searched.map((cost) => cost[peer] / cost.ours)));
  const wins = searched.filter(({ ours, better }) => ours < better);
  console.log(`\nRuns that reached it: ${successesOf(all).length} of ${all.length}.`);
  console.log(`Solved from the formulas alone, and left out below: ${costs.length - searched.length}.`);
  console.log(
    `Times fewer evaluations than the better SciPy method, as a geometric mean: ${ratioTo('better')}.`,
  );
  console.log(`The same against SciPy's DE alone: ${ratioTo('de')}.`);
  console.log(`Fewer than the better SciPy method on ${wins.length} of ${searched.length} problems.`);
}
