import { newsvendor } from '../src/examples/newsvendor';
import { compileModel } from '../src/formula/compile-model';
import { searchDraws } from '../src/solve/uncertainty/draws';
import { Sampler } from '../src/solve/uncertainty/sampler';
import type { CellContent } from '../src/workbook/cells';
import { solve } from '../tests/support/solve-plan';
import { planInNewWorkbook } from './support/plan-of';
import { heading, rounded, table } from './support/report';
import { microsecondsEach } from './support/timing';

const SEEDS = 100;
const PRODUCTS = 20;
const DRAWS = 1000;
const TRIALS = 500;

async function accuracy(): Promise<(string | number)[][]> {
  const { workbook, plan } = await planInNewWorkbook(newsvendor);
  const { point, value } = newsvendor.optimum;
  let [farthest, covered] = [0, 0];
  for (let seed = 1; seed <= SEEDS; seed++) {
    const { best, measurement } = await solve(workbook, { ...plan, seed });
    const fresh = measurement!.target!;
    farthest = Math.max(farthest, Math.abs(best!.point[0] / point[0] - 1));
    covered += Number(Math.abs(fresh.value - value) <= 2 * fresh.standardError);
  }
  return [
    ["Farthest order from the textbook's, in percent", rounded(100 * farthest)],
    ['Seeds with the true mean within two standard errors', covered],
  ];
}

function microsecondsOf(trial: (point: number[]) => void): number {
  return microsecondsEach(TRIALS, (order) => trial(Array<number>(PRODUCTS).fill(order)));
}

function speed(): string[][] {
  const inputs = Array.from({ length: PRODUCTS }, (_, row) => ({ sheet: 'Model', row, column: 0 }));
  const cells = inputs.flatMap((input, row): CellContent[] => [
    { ...input, value: 0 },
    { ...input, column: 1, formula: `NORM.INV(RAND(),${100 + 10 * row},${15 + row})` },
    { ...input, column: 2, formula: `12*MIN(A${row + 1},B${row + 1})-5*A${row + 1}` },
  ]);
  const sheets = [{ name: 'Model', rowCount: PRODUCTS, columnCount: 3 }];
  const compiled = compileModel(
    { sheets, cells, names: [], tables: [], precisionAsDisplayed: false, date1904: false },
    { inputs, outputs: [{ sheet: 'Model', formula: `SUM(C1:C${PRODUCTS})` }] },
    { allowsRandom: true },
  );
  const variables = inputs.map(() => ({ low: 0, high: TRIALS, integer: false }));
  const sampler = new Sampler(compiled, [0], variables, searchDraws(compiled.streams, DRAWS, 1), DRAWS);
  const whole = microsecondsOf((point) => {
    for (let draw = 0; draw < DRAWS; draw++) compiled.evaluate(sampler.inputsAt(point, draw), []);
  });
  const staged = microsecondsOf((point) => void sampler.sample(point));
  return [
    ['Microseconds for a trial, computing every formula', rounded(whole)],
    ['The same, with the draws computed beforehand', rounded(staged)],
  ];
}

export async function benchUncertainty(): Promise<void> {
  heading(
    'Random models',
    `The newsvendor example with ${SEEDS} seeds, and processor time for ${PRODUCTS} newsvendors on ${rounded(DRAWS)} draws.`,
  );
  table([...speed(), ...(await accuracy())]);
}
