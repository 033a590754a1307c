import { automatic } from '../../src/optimize/methods/auto/automatic';
import { electromagnetism } from '../../src/optimize/methods/em/electromagnetism';
import type { SearchResult } from '../../src/optimize/run/search-request';
import type { SettingValues } from '../../src/optimize/settings';
import { heading, meanAndCount, table, whole } from '../support/report';
import { mean } from '../support/statistics';
import {
  costToReach,
  financialPlan,
  fromFile,
  fromFormulas,
  runOnceEach,
  targetOf,
  type Subject,
} from './subjects';

const RUNS = 10;
const fixed = (value: number): string => value.toFixed(4);

function leastAndMean(results: SearchResult[]): string[] {
  const targets = results.map(targetOf);
  return [Math.min(...targets), mean(targets)].map(fixed);
}

export async function benchEmLin(): Promise<void> {
  heading(
    "EM-Lin beside Yu's tables 4.1 and 4.2",
    `${RUNS} runs of at most 10,000 evaluations, ended by the thesis's rule (4.1). Mean evaluations of those that met it (how many).`,
  );
  const rows = [['Problem', 'Run by', 'Evaluations', 'Best', 'Mean']];
  const reported: [string, number, string[]][] = [
    ['hs076', -4.6818, ['137', '-4.6816', '-4.6792']],
    ['hs044', -15, ['- (1 to 6)', '-14.9923', '-']],
  ];
  const ours: [string, SettingValues][] = [
    ['ours', {}],
    ['ours, closeness=1', { closeness: 1 }],
  ];
  for (const [name, optimum, figures] of reported) {
    const subject = await fromFile(name);
    const limits = { maxEvaluations: 10_000, reach: optimum + 1e-3 * Math.abs(optimum) + 1e-4 };
    rows.push([name, 'thesis', ...figures]);
    for (const [label, settings] of ours) {
      const results = await runOnceEach(RUNS, subject, electromagnetism, settings, limits);
      rows.push([name, label, costToReach(results), ...leastAndMean(results)]);
    }
  }
  table(rows, 2);
}

/** The name, the problem, then table 7.4's known best, minimum and average. */
const TABLE_7_4: [string, () => Promise<Subject>, ...number[]][] = [
  ['P.1', () => fromFormulas(2, [-20, 20], '(1-A1)^2', 'A1^2-A2'), 0, 0, 0],
  ['P.2 parabola', () => fromFile('parabola'), 16.5015, 16.5015, 16.5016],
  ['P.6 g07', () => fromFile('g07'), 24.306, 24.7657, 27.7197],
  ['P.7 g08', () => fromFile('g08'), -0.0958, -0.0958, -0.0958],
  ['P.8 g09-quadratic', () => fromFile('g09-quadratic'), 460.627, 461.7287, 463.4863],
  ['P.9 hexagon', () => fromFile('hexagon'), -0.866, -0.8657, -0.722],
  [
    'P.10',
    () =>
      fromFormulas(3, [0, 10], '-(100-(A1-5)^2-(A2-5)^2-(A3-5)^2)/100', '(A1-1)^2+(A2-2)^2+(A3-3)^2-0.0625'),
    -0.7383,
    -0.7383,
    -0.7383,
  ],
];

export async function benchEmCq(): Promise<void> {
  heading(
    "EM-CQ beside Yu's table 7.4",
    `${RUNS} runs of at most 30,000 evaluations. For the penalties: the mean of the runs that found a feasible point (how many).`,
  );
  const penalties = ['death', 'static', 'adaptive'];
  const rows = [['Problem', 'Known', 'Thesis best', 'mean', 'Our best', 'mean', 'evaluations', ...penalties]];
  for (const [name, load, ...reported] of TABLE_7_4) {
    const subject = await load();
    const run = (constraints: string): Promise<SearchResult[]> =>
      runOnceEach(RUNS, subject, electromagnetism, { constraints }, { maxEvaluations: 30_000 });
    const results = await run('inside');
    const cost = whole(mean(results.map(({ evaluations }) => evaluations)));
    const row = [name, ...reported.map(fixed), ...leastAndMean(results), cost];
    for (const penalty of penalties) {
      const feasible = (await run(penalty)).filter(({ best }) => best?.violation === 0);
      row.push(meanAndCount(feasible.map(targetOf), fixed));
    }
    rows.push(row);
  }
  table(rows);
}

/** Table 5.1, with the sign of a maximum: the optimum by branch and bound, and EM-Lin's average. */
const TABLE_5_1 = [
  [0.4476, 0.4102],
  [0.6577, 0.6173],
  [0.8678, 0.8678],
  [1.0779, 1.0779],
  [1.288, 1.2874],
  [1.498, 1.4803],
  [1.7082, 1.7082],
  [1.9183, 1.9183],
  [2.1284, 2.1284],
  [2.3384, 2.3384],
];

export async function benchFinancialPlan(): Promise<void> {
  heading(
    "The financial plan beside Yu's table 5.1",
    "EM-Lin's mean of 5 runs, on our own draws of the returns. Our optimum is Automatic's after 5,000 evaluations.",
  );
  const shortfall = (optimum: number, found: number): string =>
    `${(100 * (1 - found / optimum)).toFixed(2)}%`;
  const rows = [['Beta', 'Thesis optimum', 'short at 500', 'Our optimum', 'short at 500', 'at 5,000']];
  for (const [index, [reported, average]] of TABLE_5_1.entries()) {
    const beta = (index + 1) / 10;
    const subject = await financialPlan(beta);
    const optimum = targetOf((await runOnceEach(1, subject, automatic, {}, { maxEvaluations: 5000 }))[0]);
    const row = [beta.toFixed(1), fixed(reported), shortfall(reported, average), fixed(optimum)];
    for (const maxEvaluations of [500, 5000]) {
      const results = await runOnceEach(5, subject, electromagnetism, {}, { maxEvaluations });
      row.push(shortfall(optimum, mean(results.map(targetOf))));
    }
    rows.push(row);
  }
  table(rows);
}
