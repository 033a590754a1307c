import { compileModel } from '../src/formula/compile-model';
import { readFormulas } from '../src/model/problem-structure';
import type { DirectEvaluator } from '../src/optimize/evaluator';
import { automatic } from '../src/optimize/methods/auto/automatic';
import type { Point, Problem } from '../src/optimize/problem';
import { createRandom, randomIndex } from '../src/optimize/random';
import { runSearch } from '../src/optimize/run/run-search';
import { incrementalEvaluator } from '../src/solve/incremental-evaluator';
import type { CellContent } from '../src/workbook/cells';
import { heading, rounded, table } from './support/report';
import { microsecondsEach } from './support/timing';

const EVALUATIONS = 20_000;
const ROUNDS = 2;

/** The changing cells are column A of Model, the target is the sum of column B, and random numbers fill Data. */
interface Case {
  title: string;
  count: number;
  /** The most that a cell may hold. With none, the cells are all different. */
  high?: number;
  dataColumns: number;
  /** Columns B, C and so on. */
  columns: string[][];
}

const numbered = (count: number, formula: (n: number) => string): string[] =>
  Array.from({ length: count }, (_, i) => formula(i + 1));

const CASES: Case[] = [
  {
    title: '300 jobs on 20 machines',
    count: 300,
    high: 20,
    dataColumns: 1,
    columns: [numbered(20, (machine) => `SUMIF(A1:A300,${machine},Data!A1:A300)^2`)],
  },
  {
    title: '60 departments in 60 rooms',
    count: 60,
    dataColumns: 60,
    columns: [
      numbered(
        60,
        (a) =>
          numbered(a - 1, (b) => `Data!B${((a * b) % 60) + 1}*INDEX(Data!A1:BH60,A${a},A${b})`).join('+') ||
          '0',
      ),
    ],
  },
  {
    title: '100 jobs in order, by lateness',
    count: 100,
    dataColumns: 2,
    columns: [
      numbered(100, (n) => `MAX(0,C${n}-50*INDEX(Data!B1:B100,A${n}))`),
      numbered(100, (n) => `${n > 1 ? `C${n - 1}` : 0}+INDEX(Data!A1:A100,A${n})`),
    ],
  },
];

function build({ count, high, dataColumns, columns }: Case): { problem: Problem; whole: DirectEvaluator } {
  const random = createRandom(1);
  const inputs = Array.from({ length: count }, (_, row) => ({ sheet: 'Model', row, column: 0 }));
  const cells: CellContent[] = inputs.flatMap((input) => [
    { ...input, value: 1 },
    ...Array.from({ length: dataColumns }, (_, column) => ({
      sheet: 'Data',
      row: input.row,
      column,
      value: 1 + randomIndex(random, 99),
    })),
  ]);
  columns.forEach((formulas, i) =>
    formulas.forEach((formula, row) => cells.push({ sheet: 'Model', row, column: i + 1, formula })),
  );
  const sheets = ['Model', 'Data'].map((name) => ({ name, rowCount: count, columnCount: dataColumns + 2 }));
  const compiled = compileModel(
    { sheets, cells, names: [], tables: [], precisionAsDisplayed: false, date1904: false },
    { inputs, outputs: [{ sheet: 'Model', formula: `SUM(B1:B${columns[0].length})` }] },
  );
  const variables = inputs.map(() => ({ low: 1, high: high ?? count, integer: true }));
  const { formulas } = readFormulas(
    compiled.formulas,
    { targets: [{ source: 'output', index: 0 }], constraints: [] },
    variables,
  );
  const allDifferent = high ? [] : [[...inputs.keys()]];
  const evaluate = (point: Point): number[] => {
    const values = [NaN];
    compiled.evaluate(point, values);
    return values;
  };
  return {
    problem: {
      variables,
      allDifferent,
      goals: [{ kind: 'min' }],
      constraints: [],
      tolerance: 1e-6,
      formulas,
    },
    whole: { kind: 'direct', evaluate },
  };
}

async function measure(each: Case): Promise<string[]> {
  const { problem, whole } = build(each);
  const points: Point[] = [];
  await runSearch(
    { problem, method: automatic, seed: 1, provers: [], limits: { maxEvaluations: EVALUATIONS } },
    { kind: 'direct', evaluate: (point) => (points.push(point), whole.evaluate(point)) },
  );
  const evaluators = [whole, incrementalEvaluator(problem.formulas!, problem.variables, whole)];
  const least = [Infinity, Infinity];
  const totals = new Set<number>();
  for (let round = 0; round < ROUNDS; round++) {
    evaluators.forEach((evaluator, i) => {
      let total = 0;
      const time = microsecondsEach(points.length, (k) => (total += evaluator.evaluate(points[k])[0]));
      least[i] = Math.min(least[i], time);
      totals.add(total);
    });
  }
  if (totals.size > 1) throw new Error(`The two evaluators differ on ${each.title}.`);
  return [each.title, ...[problem.formulas!.graph.nodes.length, ...least, least[0] / least[1]].map(rounded)];
}

export async function benchIncremental(): Promise<void> {
  heading(
    'Computing only what a move touches',
    `Processor microseconds for a point, over the first ${rounded(EVALUATIONS)} points of Automatic's search, best of ${ROUNDS}.`,
  );
  const rows = [['', 'Nodes', 'Whole', 'Incremental', 'Gain']];
  for (const each of CASES) rows.push(await measure(each));
  table(rows);
}
