import { boundarySearch } from '../../src/optimize/methods/boundary/boundary-search';
import type { SettingValues } from '../../src/optimize/settings';
import { heading, table, whole } from '../support/report';
import { costToReach, fromFile, fromFormulas, runOnceEach, type Subject } from './subjects';

const RUNS = 5;
const BUDGET = 300_000;
/** By the paper's numbers. */
const STRATEGIES = [
  'rand/1',
  'target-to-best/1',
  'best/1-jitter',
  'rand/1-dither',
  'rand/1-generation-dither',
  'either-or',
];

const WEIGHTED = '(A1+A2/2+A3/3+A4/4+A5/5)';
const P6 =
  '14*A1^2+14*A2^2+10*A3^2+14*A5^2+2*(15*A1*A2+16*A1*A3+12.5*A2*A3+22.5*A2*A4+15*A2*A5+26.5*A3*A4+16*A3*A5)';

/** The name, the problem, its optimum, γ, then the paper's best and worst strategy with their evaluations. */
const ROWS: [string, () => Promise<Subject>, number, number, ...[number, number][]][] = [
  [
    'P4, n=5',
    () => fromFormulas(5, [0, 1], `-${WEIGHTED}*LN(1+${WEIGHTED})`),
    -2.714563,
    0.5,
    [3, 2300],
    [5, 13_300],
  ],
  ['P4, n=10', () => fromFile('concave-log-10'), -4.00793, 0.5, [2, 9600], [4, 203_100]],
  ['P5', () => fromFile('g01'), -15, 0.4, [1, 79_430], [6, 281_520]],
  ['P6', () => fromFormulas(5, [0, 1], P6, '1-SUM(A1:A5)'), 0, 0.5, [3, 2300], [4, 9050]],
  ['P7', () => fromFile('g07'), 24.306209, 0.6, [3, 17_100], [5, 239_600]],
];

export async function benchSpadoni(): Promise<void> {
  heading(
    'Boundary search beside Spadoni and Stefanini, P4 to P7',
    `Mean evaluations to come within 0.0001 of the optimum (runs that did, of ${RUNS}, within ${whole(BUDGET)}), at the paper's F.`,
  );
  const rows = [['Problem', 'Strategy', 'F', 'Paper', 'Ours', 'Unit directions', 'Cr=1']];
  for (const [name, load, optimum, f, ...reported] of ROWS) {
    const subject = await load();
    const limits = { maxEvaluations: BUDGET, reach: optimum + 1e-4 };
    for (const [number, evaluations] of reported) {
      const strategy = STRATEGIES[number - 1];
      const row = [name, strategy, String(f), whole(evaluations)];
      for (const change of [{}, { directions: 'unit' }, { cr: 1 }] as SettingValues[])
        row.push(
          costToReach(await runOnceEach(RUNS, subject, boundarySearch, { f, strategy, ...change }, limits)),
        );
      rows.push(row);
    }
  }
  table(rows, 2);
}
