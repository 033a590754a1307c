import type { Example, SheetWithModel } from './example';
import { modelFor } from './layout/model-for';
import { CENTS, DOLLARS, WHOLE } from './layout/palette';
import { SheetLayout } from './layout/sheet-layout';

export const NEWSVENDOR_FIGURES = { price: 12, cost: 5, salvage: 2, meanDemand: 400, stdevOfDemand: 80 };

const OPTIMUM = { value: 2521.845901, point: [442] };

function build(): SheetWithModel {
  const figures = NEWSVENDOR_FIGURES;
  const sheet: SheetLayout = new SheetLayout({
    name: 'Newsvendor',
    title: 'Newsvendor',
    notes: [
      'Order magazines before the demand is known. Too few lose sales, and the rest go back for little.',
      'The demand is random, so the sheet shows one draw. The search maximizes the mean profit over many.',
      'The textbook orders enough to meet all demand with a chance of (price - cost) / (price - refund).',
    ],
    target: {
      label: 'Profit (maximize its mean)',
      formula: () => `${price}*${sold}+${salvage}*${unsold}-${cost}*${order}`,
      numberFormat: DOLLARS,
      optimum: OPTIMUM.value,
      optimumLabel: 'Known highest mean profit',
    },
    columns: { labelWidth: 34, count: 5, width: 13 },
  });

  sheet.table('Decision', ['']);
  const [order] = sheet.line('Copies ordered', [250], WHOLE, { style: 'changing' });

  sheet.table('One draw', ['']);
  const [draw] = sheet.line('Random number', [() => 'RAND()'], '0.000');
  const [demand] = sheet.line('Demand', [() => `MAX(0,NORM.INV(${draw},${mean},${stdev}))`], WHOLE);
  const [sold] = sheet.line('Copies sold', [() => `MIN(${order},${demand})`], WHOLE);
  const [unsold] = sheet.line('Copies left over', [() => `${order}-${sold}`], WHOLE);

  sheet.table('Assumptions', ['']);
  const [price] = sheet.line('Price of a copy', [figures.price], CENTS);
  const [cost] = sheet.line('Cost of a copy', [figures.cost], CENTS);
  const [salvage] = sheet.line('Refund for a copy left over', [figures.salvage], CENTS);
  const [mean] = sheet.line('Mean demand', [figures.meanDemand], WHOLE);
  const [stdev] = sheet.line('Standard deviation of demand', [figures.stdevOfDemand], WHOLE);

  sheet.table('Bounds and known optimum', ['']);
  const [low] = sheet.line('Copies ordered, low', [0], WHOLE);
  const [high] = sheet.line('Copies ordered, high', [1000], WHOLE);
  sheet.line('Copies ordered at the optimum', OPTIMUM.point, WHOLE, { style: 'known' });

  const constraints = [{ left: order, relation: 'int' as const, right: '' }];
  return {
    design: sheet.design(),
    model: modelFor(sheet, 'max', { changing: order, low, high, constraints }),
  };
}

export const newsvendor: Example = {
  id: 'newsvendor',
  title: 'Newsvendor',
  summary: 'Order before a random demand is known: a model with RAND.',
  ...build(),
  optimum: OPTIMUM,
};
