import type { Example, KnownOptimum } from './example';
import { modelFor } from './layout/model-for';
import { CENTS, decimals, DOLLARS, PERCENT, WHOLE, type Style } from './layout/palette';
import { across, fixed, SheetLayout, span, type Line } from './layout/sheet-layout';

const MARKETS = ['City', 'Resort', 'Airport'];
/** The choice variables of Ukhov (2016), exhibit E1: prices, points earned and points redeemed. */
const CHOICES = [
  'Room price',
  'Service price',
  'Room points',
  'Service points',
  'Rooms redeemed',
  'Services redeemed',
];
const CHOICE_FORMATS = [CENTS, CENTS, decimals(2), decimals(2), PERCENT, PERCENT];

/** Market by market. A market's elasticities follow the order of the choices. */
export const LOYALTY_FIGURES = {
  today: [
    [260, 60, 3, 3, 0.03, 0.03],
    [200, 80, 3, 3, 0.03, 0.03],
    [170, 35, 3, 3, 0.03, 0.03],
  ],
  products: [
    {
      name: 'Rooms',
      soldToday: [40_000, 36_000, 26_000],
      variableCost: [75, 85, 55],
      fixedCost: [5_200_000, 3_000_000, 2_100_000],
      elasticities: [
        [-1.5, -0.04, 0.05, 0.004, 0.06, 0.004],
        [-1.7, -0.1, 0.02, 0.006, 0.22, 0.02],
        [-1.8, -0.03, 0.04, 0.002, 0.08, 0.003],
      ],
    },
    {
      name: 'Services',
      soldToday: [30_000, 48_000, 14_000],
      variableCost: [26, 34, 16],
      fixedCost: [600_000, 1_300_000, 150_000],
      elasticities: [
        [-0.7, -1.7, 0.02, 0.03, 0.02, 0.08],
        [-0.8, -1.8, 0.01, 0.02, 0.08, 0.16],
        [-0.6, -1.9, 0.01, 0.02, 0.02, 0.06],
      ],
    },
  ],
  costOfAPoint: 0.003,
  fixedProgrammeCost: 250_000,
};

const LOW = [100, 20, 1, 1, 0.01, 0.01];
const HIGH = [400, 120, 20, 20, 0.3, 0.3];

const OPTIMUM: KnownOptimum = {
  value: 6_043_276.4692,
  point: [
    [213.01, 57.5528, 10.6531, 9.2593, 0.0377532, 0.0513069],
    [177.631, 77.2697, 3.92966, 4.97949, 0.109381, 0.089338],
    [127.101, 30.98, 7.19109, 6.02728, 0.0422354, 0.0395633],
  ].flat(),
};

const sheet: SheetLayout = new SheetLayout({
  name: 'Loyalty programme',
  title: 'Loyalty programme',
  notes: [
    'In each market, set two prices, the points earned for each dollar paid, and the share of bills that guests redeem with points.',
    'Demand follows all six through constant elasticities. The model is after Ukhov (2016), appendix E; the numbers are our own.',
  ],
  target: {
    label: 'Total profit (maximize)',
    formula: () => `SUM(${span(profit)})-${fixedProgrammeCost}`,
    numberFormat: DOLLARS,
    optimum: OPTIMUM.value,
  },
  columns: { labelWidth: 32, count: 6, width: 18 },
});

function marketTable(
  title: string,
  values: (market: number) => number[],
  numberFormat: string | string[] = CHOICE_FORMATS,
  style?: Style,
): Line[] {
  sheet.table(title, CHOICES);
  return MARKETS.map((market, index) => sheet.line(market, values(index), numberFormat, { style }));
}

function summed(label: string, format: string, formula: (market: number) => string, style?: Style): Line {
  return sheet.line(label, across(MARKETS, formula), format, { total: true, style });
}

const changing = marketTable('Decisions', (m) => LOYALTY_FIGURES.today[m], CHOICE_FORMATS, 'changing');

sheet.table('Results for the year', [...MARKETS, 'Total']);
const results = LOYALTY_FIGURES.products.map(({ name }, product) => {
  const choice = (market: number, pair: number): string => changing[market][2 * pair + product];
  const sold = summed(`${name}: units sold`, WHOLE, (m) => {
    const effects = CHOICES.map(
      (_, c) => `(${changing[m][c]}/${today[m][c]})^${elasticities[product][m][c]}`,
    );
    return [assumptions[product].soldToday[m], ...effects].join('*');
  });
  const cash = summed(
    `${name}: cash revenue`,
    DOLLARS,
    (m) => `${sold[m]}*${choice(m, 0)}*(1-${choice(m, 2)})`,
  );
  const profit = summed(`${name}: profit`, DOLLARS, (m) => {
    const { variableCost, fixedCost } = assumptions[product];
    return `${cash[m]}-${variableCost[m]}*${sold[m]}-${fixedCost[m]}`;
  });
  return { profit, pointsIn: (m: number) => `${cash[m]}*${choice(m, 1)}` };
});
const points = summed('Points earned', WHOLE, (m) => results.map(({ pointsIn }) => pointsIn(m)).join('+'));
const pointCosts = summed('Cost of handling them', DOLLARS, (m) => `${points[m]}*${fixed(costOfAPoint)}`);
const profit = summed(
  'Profit before fixed programme cost',
  DOLLARS,
  (m) => `${results[0].profit[m]}+${results[1].profit[m]}-${pointCosts[m]}`,
  'result',
);

sheet.table('Assumptions', MARKETS);
const assumptions = LOYALTY_FIGURES.products.map(({ name, soldToday, variableCost, fixedCost }) => ({
  soldToday: sheet.line(`${name}: units sold today`, soldToday, WHOLE),
  variableCost: sheet.line(`${name}: variable cost of a unit`, variableCost, CENTS),
  fixedCost: sheet.line(`${name}: fixed costs`, fixedCost, DOLLARS),
}));
sheet.table('Programme costs', ['All markets']);
const [costOfAPoint] = sheet.line('Cost of handling a point', [LOYALTY_FIGURES.costOfAPoint], `${CENTS}0`);
const [fixedProgrammeCost] = sheet.line(
  'Fixed programme cost',
  [LOYALTY_FIGURES.fixedProgrammeCost],
  DOLLARS,
);

const today = marketTable("Today's terms", (m) => LOYALTY_FIGURES.today[m]);
const elasticities = LOYALTY_FIGURES.products.map(({ name, elasticities }) =>
  marketTable(`${name}: elasticities of demand`, (m) => elasticities[m], decimals(3)),
);
const low = marketTable('Low bounds', () => LOW);
const high = marketTable('High bounds', () => HIGH);
const bestIn = (market: number): number[] => OPTIMUM.point.slice(6 * market, 6 * market + 6);
marketTable('Decisions at the optimum', bestIn, CHOICE_FORMATS, 'known');

export const loyaltyProgramme: Example = {
  id: 'loyalty-programme',
  title: 'Loyalty programme',
  summary: 'Set prices and the rules for earning and redeeming points in three markets.',
  design: sheet.design(),
  model: modelFor(sheet, 'max', {
    changing: span(...changing),
    low: span(...low),
    high: span(...high),
    method: 'de',
    settings: { population: '60', f: '0.5' },
  }),
  optimum: OPTIMUM,
};
