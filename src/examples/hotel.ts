import type { Example, KnownOptimum } from './example';
import { modelFor } from './layout/model-for';
import { CENTS, DOLLARS, PERCENT, WHOLE } from './layout/palette';
import { across, SheetLayout, span, type Line } from './layout/sheet-layout';

export const HOTELS = ['Airport', 'Downtown', 'Harbour', 'Lakeside', 'University'];

/** A year's figures, hotel by hotel. Ukhov (2016) describes the model but gives no numbers. */
export const HOTEL_FIGURES = {
  price: [120, 210, 160, 220, 100],
  advertising: [10_000, 10_000, 10_000, 10_000, 10_000],
  fixedCost: [1_900_000, 4_400_000, 2_300_000, 1_400_000, 1_000_000],
  variableCost: [38, 62, 48, 55, 30],
  nightsIfFree: [52_000, 66_000, 44_000, 30_000, 36_000],
  nightsLostPerDollar: [200, 150, 125, 90, 180],
  largestLift: [0.3, 0.35, 0.45, 0.6, 0.25],
  halfLiftSpend: [60_000, 110_000, 80_000, 90_000, 40_000],
};

interface Decision {
  label: string;
  numberFormat: string;
  start: number[];
  low: number[];
  high: number[];
}

export const PRICE: Decision = {
  label: 'Room price',
  numberFormat: CENTS,
  start: HOTEL_FIGURES.price,
  low: HOTELS.map(() => 80),
  // Below the prices at which demand would run out.
  high: [240, 400, 320, 300, 180],
};

export const ADVERTISING: Decision = {
  label: 'Advertising',
  numberFormat: DOLLARS,
  start: HOTEL_FIGURES.advertising,
  low: HOTELS.map(() => 0),
  high: HOTELS.map(() => 600_000),
};

/** Adds the results and the assumptions behind them, and returns each hotel's profit and nights sold. */
export function addAccounts(
  sheet: SheetLayout,
  advertising: Line,
  chosenPrice?: Line,
): Record<'profit' | 'nights', Line> {
  const summed = (label: string, format: string, formula: (hotel: number) => string): Line =>
    sheet.line(label, across(HOTELS, formula), format, { total: true });

  sheet.table('Results for the year', [...HOTELS, 'Total']);
  const unaided = summed(
    'Nights sold without advertising',
    WHOLE,
    (h) => `${ifFree[h]}-${lost[h]}*${price[h]}`,
  );
  const liftAt = (h: number): string => `${largest[h]}*${advertising[h]}/(${advertising[h]}+${half[h]})`;
  const lift = sheet.line('Lift from advertising', across(HOTELS, liftAt), PERCENT);
  const nights = summed('Nights sold', WHOLE, (h) => `${unaided[h]}*(1+${lift[h]})`);
  const revenue = summed('Revenue', DOLLARS, (h) => `${price[h]}*${nights[h]}`);
  const variable = summed('Variable costs', DOLLARS, (h) => `${perNight[h]}*${nights[h]}`);
  const expenses = summed('All expenses', DOLLARS, (h) => `${fixedCost[h]}+${variable[h]}+${advertising[h]}`);
  const profitAt = (h: number): string => `${revenue[h]}-${expenses[h]}`;
  const profit = sheet.line('Profit', across(HOTELS, profitAt), DOLLARS, { style: 'result', total: true });

  sheet.table('Assumptions', HOTELS);
  const price = chosenPrice ?? sheet.line(PRICE.label, HOTEL_FIGURES.price, CENTS);
  const fixedCost = sheet.line('Fixed costs', HOTEL_FIGURES.fixedCost, DOLLARS);
  const perNight = sheet.line('Variable cost of a night', HOTEL_FIGURES.variableCost, CENTS);
  const ifFree = sheet.line('Nights sold at a price of $0', HOTEL_FIGURES.nightsIfFree, WHOLE);
  const lost = sheet.line('Nights lost for each $1 of price', HOTEL_FIGURES.nightsLostPerDollar, WHOLE);
  const largest = sheet.line('Largest possible lift', HOTEL_FIGURES.largestLift, PERCENT);
  const half = sheet.line('Advertising that gives half of it', HOTEL_FIGURES.halfLiftSpend, DOLLARS);
  return { profit, nights };
}

export function addDecisions(sheet: SheetLayout, decisions: Decision[]): Line[] {
  sheet.table('Decisions', HOTELS);
  return decisions.map(({ label, start, numberFormat }) =>
    sheet.line(label, start, numberFormat, { style: 'changing' }),
  );
}

export function addBounds(
  sheet: SheetLayout,
  decisions: Decision[],
  optimum: KnownOptimum,
  where = 'at the optimum',
): { low: string; high: string } {
  sheet.table('Bounds and known optimum', HOTELS);
  const [low, high] = (['low', 'high'] as const).map((end) =>
    decisions.map((decision) =>
      sheet.line(`${decision.label}, ${end}`, decision[end], decision.numberFormat),
    ),
  );
  decisions.forEach(({ label, numberFormat }, index) => {
    const best = optimum.point.slice(index * HOTELS.length, (index + 1) * HOTELS.length);
    sheet.line(`${label} ${where}`, best, numberFormat, { style: 'known' });
  });
  return { low: span(...low), high: span(...high) };
}

/** `decisions` ends with the advertising. */
function hotelExample(
  about: Pick<Example, 'id' | 'title' | 'summary'>,
  decisions: Decision[],
  optimum: KnownOptimum,
  evaluator: Example['model']['evaluator'],
): Example {
  const sheet: SheetLayout = new SheetLayout({
    name: about.title,
    title: about.title,
    notes: [
      `${about.summary} Demand falls with price and rises with advertising.`,
      'The model follows Ukhov (2016). The numbers are our own, as the report gives none.',
    ],
    target: {
      label: 'Total profit (maximize)',
      formula: () => `SUM(${span(profit)})`,
      numberFormat: DOLLARS,
      optimum: optimum.value,
    },
    columns: { labelWidth: 32, count: 6, width: 13 },
  });

  const changing = addDecisions(sheet, decisions);
  const { profit } = addAccounts(sheet, changing[changing.length - 1], changing.at(-2));
  const bounds = addBounds(sheet, decisions, optimum);

  const model = modelFor(sheet, 'max', { changing: span(...changing), ...bounds, method: 'de', evaluator });
  return { ...about, design: sheet.design(), model, optimum };
}

export const hotelAdvertising = hotelExample(
  {
    id: 'hotel-advertising',
    title: 'Hotel advertising',
    summary: 'Set the advertising of five hotels.',
  },
  [ADVERTISING],
  { value: 4_680_381.7144, point: [143_292.9, 333_374.6, 231_075.6, 211_466.4, 72_249.7] },
  // Through Excel, so that a class sees the cells move.
  'excel',
);

export const hotelPriceAndAdvertising = hotelExample(
  {
    id: 'hotel-price-and-advertising',
    title: 'Hotel price and advertising',
    summary: 'Set the prices and advertising of five hotels.',
  },
  [PRICE, ADVERTISING],
  {
    value: 5_602_934.135,
    point: [149.0, 251.0, 200.0, 194.1667, 115.0, 150_607.7, 344_190.2, 242_440.7, 216_798.6, 74_039.5],
  },
  'fastest',
);
