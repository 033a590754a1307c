import type { Example, KnownOptimum, SheetWithModel } from './example';
import { boundLines } from './layout/bound-lines';
import { modelFor } from './layout/model-for';
import { CENTS, DOLLARS, WHOLE } from './layout/palette';
import { across, fixed, SheetLayout, span } from './layout/sheet-layout';

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** They are made up. */
export const LOT_FIGURES = {
  demand: [90, 120, 60, 210, 170, 40, 30, 150, 260, 110, 80, 190],
  setUpCost: 700,
  holdingCost: 1.5,
};

const OPTIMUM: KnownOptimum = { value: 4675, point: [270, 0, 0, 450, 0, 0, 0, 520, 0, 0, 270, 0] };

function build(): SheetWithModel {
  const figures = LOT_FIGURES;
  const sheet: SheetLayout = new SheetLayout({
    name: 'Lot sizing',
    title: 'Lot sizing',
    notes: [
      'Decide how much to make in each month. Making anything costs a set-up, and stock costs money to hold.',
      'The set-up is a plain IF, and needs no binary cells. The figures are made up.',
    ],
    target: {
      label: 'Cost of the year (minimize)',
      formula: () => `SUM(${span(setUps, holding)})`,
      numberFormat: DOLLARS,
      optimum: OPTIMUM.value,
    },
    columns: { labelWidth: 32, count: MONTHS.length, width: 10 },
  });

  sheet.table('Decisions', MONTHS);
  const made = sheet.line('Units made', figures.demand, WHOLE, { style: 'changing' });

  sheet.table('Results', MONTHS);
  const stockAfter = (month: number): string =>
    `${month > 0 ? `${stock[month - 1]}+` : ''}${made[month]}-${demand[month]}`;
  const stock = sheet.line('Stock at the end, at least 0', across(MONTHS, stockAfter), WHOLE);
  const setUps = sheet.line(
    'Set-up cost',
    across(MONTHS, (month) => `IF(${made[month]}>0,${fixed(setUpCost)},0)`),
    DOLLARS,
  );
  const holding = sheet.line(
    'Holding cost',
    across(MONTHS, (month) => `${stock[month]}*${fixed(holdingCost)}`),
    DOLLARS,
  );

  sheet.table('Assumptions', MONTHS);
  const demand = sheet.line('Units wanted', figures.demand, WHOLE);
  const [setUpCost] = sheet.line('Cost of a set-up, in any month', [figures.setUpCost], DOLLARS);
  const [holdingCost] = sheet.line('Cost of holding a unit a month', [figures.holdingCost], CENTS);

  sheet.table('Bounds and known optimum', MONTHS);
  const yearsDemand = figures.demand.reduce((total, units) => total + units);
  const bounds = boundLines(sheet, 'Units made', MONTHS, [0, yearsDemand], WHOLE);
  sheet.line('Units made at the optimum', OPTIMUM.point, WHOLE, { style: 'known' });

  const model = modelFor(sheet, 'min', {
    changing: span(made),
    ...bounds,
    constraints: [{ left: span(stock), relation: '>=', right: '0' }],
  });
  return { design: sheet.design(), model };
}

export const lotSizing: Example = {
  id: 'lot-sizing',
  title: 'Lot sizing',
  summary: 'Plan a year of production, with a set-up cost whenever anything is made.',
  ...build(),
  optimum: OPTIMUM,
};
