import type { Example, KnownOptimum, SheetWithModel } from './example';
import { boundLines } from './layout/bound-lines';
import { modelFor } from './layout/model-for';
import { decimals, FINE_PERCENT, PERCENT } from './layout/palette';
import { ruleLine } from './layout/rule-line';
import { across, fixed, SheetLayout, span } from './layout/sheet-layout';

const ASSETS = [
  'Treasuries',
  'Corporate',
  'High yield',
  'Home shares',
  'World shares',
  'Emerging',
  'Property',
  'Gold',
];
const SHARES = { from: 3, to: 6 };

/** Yearly figures, asset by asset. They are made up. */
export const PORTFOLIO_FIGURES = {
  expectedReturn: [0.03, 0.042, 0.056, 0.08, 0.077, 0.095, 0.068, 0.035],
  volatility: [0.045, 0.065, 0.1, 0.16, 0.17, 0.23, 0.15, 0.16],
  correlation: [
    [1, 0.65, 0.1, -0.1, -0.1, -0.1, 0.1, 0.2],
    [0.65, 1, 0.5, 0.25, 0.25, 0.2, 0.3, 0.15],
    [0.1, 0.5, 1, 0.6, 0.6, 0.55, 0.5, 0.05],
    [-0.1, 0.25, 0.6, 1, 0.8, 0.65, 0.55, 0],
    [-0.1, 0.25, 0.6, 0.8, 1, 0.75, 0.5, 0.1],
    [-0.1, 0.2, 0.55, 0.65, 0.75, 1, 0.45, 0.2],
    [0.1, 0.3, 0.5, 0.55, 0.5, 0.45, 1, 0.1],
    [0.2, 0.15, 0.05, 0, 0.1, 0.2, 0.1, 1],
  ],
  leastReturn: 0.06,
  mostInShares: 0.35,
  mostInOne: 0.25,
};

const START = [0, 0.05, 0.25, 0, 0.15, 0.2, 0.25, 0.1];

const OPTIMUM: KnownOptimum = {
  value: 0.08638699856,
  point: [0.1576532714, 0.25, 0.1133986949, 0.2398927565, 0, 0.1101072435, 0.1289480337, 0],
};

function build(): SheetWithModel {
  const figures = PORTFOLIO_FIGURES;
  const sheet: SheetLayout = new SheetLayout({
    name: 'Constrained portfolio',
    title: 'Constrained portfolio',
    notes: [
      'Find the least risky mix of eight assets that is fully invested, earns enough, and keeps within its limits.',
      'The rules are constraints of the model, so the target needs no penalty. The figures are made up.',
    ],
    target: {
      label: 'Volatility (minimize)',
      formula: () => `SQRT(SUM(${span(variance)}))`,
      numberFormat: '0.000%',
      optimum: OPTIMUM.value,
    },
    columns: { labelWidth: 28, count: 8, width: 13 },
  });

  sheet.table('Decisions', ASSETS);
  const weights = sheet.line('Weight', START, FINE_PERCENT, { style: 'changing' });

  sheet.table('Constraints', ['Portfolio', 'Must be', 'Limit']);
  const constraints = [
    ruleLine(sheet, 'Invested', FINE_PERCENT, () => `SUM(${span(weights)})`, '=', 1),
    ruleLine(
      sheet,
      'Expected return',
      FINE_PERCENT,
      () => `SUMPRODUCT(${span(weights)},${span(returns)})`,
      '>=',
      figures.leastReturn,
    ),
    ruleLine(
      sheet,
      'Shares, with emerging',
      FINE_PERCENT,
      () => `SUM(${span(weights.slice(SHARES.from, SHARES.to))})`,
      '<=',
      figures.mostInShares,
    ),
  ];

  sheet.table('Risk', ASSETS);
  const exposure = sheet.line(
    'Weight × volatility',
    across(ASSETS, (a) => `${weights[a]}*${volatility[a]}`),
    FINE_PERCENT,
  );
  const varianceOf = (a: number): string =>
    `${exposure[a]}*SUMPRODUCT(${fixed(span(exposure))},${span(correlation[a])})`;
  const variance = sheet.line('Part of the variance', across(ASSETS, varianceOf), decimals(6));

  sheet.table('Assumptions', ASSETS);
  const returns = sheet.line('Expected return', figures.expectedReturn, PERCENT);
  const volatility = sheet.line('Volatility', figures.volatility, PERCENT);

  sheet.table('Correlations', ASSETS);
  const correlation = ASSETS.map((asset, a) => sheet.line(asset, figures.correlation[a], decimals(2)));

  sheet.table('Bounds and known optimum', ASSETS);
  const bounds = boundLines(sheet, 'Weight', ASSETS, [0, figures.mostInOne], FINE_PERCENT);
  sheet.line('Weight at the optimum', OPTIMUM.point, FINE_PERCENT, { style: 'known' });

  const model = modelFor(sheet, 'min', {
    changing: span(weights),
    ...bounds,
    constraints,
  });
  return { design: sheet.design(), model };
}

export const constrainedPortfolio: Example = {
  id: 'constrained-portfolio',
  title: 'Constrained portfolio',
  summary: 'Find the least risky mix that earns 6% within its limits.',
  ...build(),
  optimum: OPTIMUM,
};
