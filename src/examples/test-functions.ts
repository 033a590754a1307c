import type { Model } from '../model/model';
import type { Example } from './example';
import { modelFor } from './layout/model-for';
import { decimals } from './layout/palette';
import { across, SheetLayout, span } from './layout/sheet-layout';

interface TestFunction {
  name: string;
  summary: string;
  /** In a reader's notation. */
  definition: string;
  /** Every variable lies between minus and plus this. */
  bound: number;
  start: number[];
  /** Labels, and formulas for one variable. */
  terms: [label: string, formula: (x: string) => string][];
  /** From the range of each line of terms. */
  target: (...terms: string[]) => string;
  optimum: { value: number; everyVariable: number };
  settings?: Model['settings'];
}

const AT_THE_ORIGIN = { value: 0, everyVariable: 0 };

/** As defined in Ukhov (2016), appendix A. */
const TEST_FUNCTIONS: TestFunction[] = [
  {
    name: 'Rastrigin',
    summary: 'A bowl covered with a regular grid of local minima.',
    definition: 'sum of (x² − 10 cos(2πx) + 10)',
    bound: 5.12,
    start: [4, -3, 2, -4, 3],
    terms: [['x² − 10 cos(2πx) + 10', (x) => `${x}^2-10*COS(2*PI()*${x})+10`]],
    target: (terms) => `SUM(${terms})`,
    optimum: AT_THE_ORIGIN,
  },
  {
    name: 'Salomon',
    summary: 'Rings of local minima around the origin.',
    definition: '1 − cos(2πr) + 0.1 r, where r = √(sum of x²)',
    bound: 100,
    start: [60, -45, 80],
    terms: [['x²', (x) => `${x}^2`]],
    target: (squares) => `1-COS(2*PI()*SQRT(SUM(${squares})))+0.1*SQRT(SUM(${squares}))`,
    optimum: AT_THE_ORIGIN,
    // With the defaults, most runs end on the innermost ring.
    settings: { population: '100', f: '0.5', cr: '0.9', generations: '3000' },
  },
  {
    name: 'Schwefel',
    summary: 'The lowest valley lies near a corner, far from the next lowest.',
    definition: '−(mean of x sin √|x|)',
    bound: 500,
    start: [-300, 200, -120, 65, -300],
    terms: [['x sin √|x|', (x) => `${x}*SIN(SQRT(ABS(${x})))`]],
    target: (terms) => `-AVERAGE(${terms})`,
    optimum: { value: -418.9828872724, everyVariable: 420.968746 },
  },
  {
    name: 'Ackley',
    summary: 'A narrow funnel in a nearly flat, rippled plain.',
    definition: '20 + e − 20 exp(−0.2 √(mean of x²)) − exp(mean of cos(2πx))',
    bound: 32.768,
    start: [25, -18, 12, -30, 21],
    terms: [
      ['x²', (x) => `${x}^2`],
      ['cos(2πx)', (x) => `COS(2*PI()*${x})`],
    ],
    target: (squares, cosines) => `20+EXP(1)-20*EXP(-0.2*SQRT(AVERAGE(${squares})))-EXP(AVERAGE(${cosines}))`,
    optimum: AT_THE_ORIGIN,
  },
];

function testFunctionExample(test: TestFunction): Example {
  const { name, summary, start, bound, optimum } = test;
  const title = `${name} function`;
  const each = (value: number): number[] => start.map(() => value);
  const variables = start.map((_, index) => `x${index + 1}`);
  const format = decimals(6);
  const point = each(optimum.everyVariable);

  const sheet: SheetLayout = new SheetLayout({
    name,
    title,
    notes: [`A standard test for global optimizers. ${summary}`, `f = ${test.definition}`],
    target: {
      label: 'f (minimize)',
      formula: () => test.target(...terms.map((line) => span(line))),
      numberFormat: format,
      optimum: optimum.value,
    },
    columns: { labelWidth: 28, count: 5, width: 14 },
  });
  sheet.table('Variables', variables);
  const x = sheet.line('x', start, format, { style: 'changing' });
  const terms = test.terms.map(([label, formula]) =>
    sheet.line(
      label,
      across(x, (index) => formula(x[index])),
      format,
    ),
  );
  sheet.table('Bounds and known optimum', variables);
  const low = sheet.line('Low', each(-bound), 'General');
  const high = sheet.line('High', each(bound), 'General');
  sheet.line('x at the optimum', point, format, { style: 'known' });

  return {
    id: name.toLowerCase(),
    title,
    summary,
    design: sheet.design(),
    model: modelFor(sheet, 'min', {
      changing: span(x),
      low: span(low),
      high: span(high),
      method: 'de',
      settings: test.settings ?? {},
    }),
    optimum: { value: optimum.value, point },
  };
}

export const testFunctions: Example[] = TEST_FUNCTIONS.map(testFunctionExample);
