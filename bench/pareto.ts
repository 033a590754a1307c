import { paretoFront } from '../src/optimize/methods/pareto/pareto-front';
import { runSearch } from '../src/optimize/run/run-search';
import {
  invertedGenerationalDistance,
  SPHERE,
  WAVY_EDGE,
  ZDT,
} from '../tests/optimize/methods/pareto/front-problems';
import { heading, rounded, table } from './support/report';
import { mean } from './support/statistics';

const SEEDS = 10;
const EVALUATIONS = 25_000;

export async function benchPareto(): Promise<void> {
  heading(
    'Trade-off fronts',
    `Inverted generational distance to the true front after ${rounded(EVALUATIONS)} evaluations: default settings, seeds 1 to ${SEEDS}.`,
  );
  const rows = [];
  for (const { name, problem, evaluate, truth } of [...ZDT, WAVY_EDGE, SPHERE]) {
    const distances = [];
    for (let seed = 1; seed <= SEEDS; seed++) {
      const { front = [] } = await runSearch(
        { problem, method: paretoFront, seed, limits: { maxEvaluations: EVALUATIONS } },
        { kind: 'direct', evaluate },
      );
      distances.push(
        invertedGenerationalDistance(
          truth,
          front.map(({ outputs }) => outputs),
        ),
      );
    }
    const sizes = [problem.variables, problem.goals, problem.constraints].map(({ length }) => length);
    rows.push([name, ...sizes, rounded(mean(distances)), rounded(Math.max(...distances))]);
  }
  table([['Problem', 'Variables', 'Targets', 'Constraints', 'Mean', 'Worst'], ...rows]);
}
