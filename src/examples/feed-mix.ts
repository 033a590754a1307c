import type { Example, KnownOptimum, SheetWithModel } from './example';
import { boundLines } from './layout/bound-lines';
import { modelFor } from './layout/model-for';
import { CENTS, DOLLARS, FINE_PERCENT, PERCENT, WHOLE } from './layout/palette';
import { ruleLine } from './layout/rule-line';
import { across, fixed, SheetLayout, span } from './layout/sheet-layout';

const INGREDIENTS = [
  'Maize',
  'Barley',
  'Wheat bran',
  'Soya meal',
  'Rape meal',
  'Peas',
  'Linseed',
  'Fish meal',
];

/** Ingredient by ingredient. They are made up. */
export const FEED_FIGURES = {
  price: [215, 190, 165, 440, 300, 265, 520, 1250],
  nutrients: [
    {
      name: 'Protein',
      relation: '>=',
      limit: 0.2,
      content: [0.085, 0.11, 0.155, 0.46, 0.34, 0.22, 0.23, 0.65],
    },
    {
      name: 'Fat',
      relation: '>=',
      limit: 0.045,
      content: [0.04, 0.02, 0.035, 0.018, 0.03, 0.012, 0.36, 0.09],
    },
    { name: 'Fibre', relation: '<=', limit: 0.06, content: [0.022, 0.05, 0.1, 0.055, 0.12, 0.055, 0.09, 0] },
  ] as const,
  leastDose: 0.08,
  mostInOne: 0.6,
  mostIngredients: 4,
};

const START = [0.5, 0, 0, 0.3, 0, 0, 0.1, 0.1];

const OPTIMUM: KnownOptimum = {
  value: 267.2856729378,
  point: [0, 0.5905065123, 0.1145007236, 0.2149927641, 0, 0, 0.08, 0],
};

function build(): SheetWithModel {
  const figures = FEED_FIGURES;
  const sheet: SheetLayout = new SheetLayout({
    name: 'Feed mix',
    title: 'Feed mix',
    notes: [
      'Find the cheapest feed of at most four ingredients. Each is either left out or makes up at least the smallest dose.',
      'The rules use IF and COUNTIF as they stand, and need no binary cells. The figures are made up.',
    ],
    target: {
      label: 'Cost of a tonne (minimize)',
      formula: () => `SUMPRODUCT(${span(shares)},${span(prices)})`,
      numberFormat: CENTS,
      optimum: OPTIMUM.value,
    },
    columns: { labelWidth: 28, count: 8, width: 13 },
  });

  sheet.table('Decisions', INGREDIENTS);
  const shares = sheet.line('Share', START, FINE_PERCENT, { style: 'changing' });
  const shortOfDose = sheet.line(
    'Short of the dose',
    across(INGREDIENTS, (i) => `IF(${shares[i]}>0,MAX(0,${fixed(dose)}-${shares[i]}),0)`),
    FINE_PERCENT,
  );

  sheet.table('Constraints', ['Mix', 'Must be', 'Limit']);
  const constraints = [
    ruleLine(sheet, 'All shares', FINE_PERCENT, () => `SUM(${span(shares)})`, '=', 1),
    ...figures.nutrients.map(({ name, relation, limit }, n) =>
      ruleLine(
        sheet,
        name,
        FINE_PERCENT,
        () => `SUMPRODUCT(${span(shares)},${span(contents[n])})`,
        relation,
        limit,
      ),
    ),
    ruleLine(
      sheet,
      'Ingredients used',
      WHOLE,
      () => `COUNTIF(${span(shares)},">0")`,
      '<=',
      figures.mostIngredients,
    ),
    ruleLine(sheet, 'Short of the doses', FINE_PERCENT, () => `SUM(${span(shortOfDose)})`, '<=', 0),
  ];

  sheet.table('Assumptions', INGREDIENTS);
  const prices = sheet.line('Price of a tonne', figures.price, DOLLARS);
  const contents = figures.nutrients.map(({ name, content }) => sheet.line(name, [...content], PERCENT));
  const [dose] = sheet.line('Smallest dose, for all', [figures.leastDose], PERCENT);

  sheet.table('Bounds and known optimum', INGREDIENTS);
  const bounds = boundLines(sheet, 'Share', INGREDIENTS, [0, figures.mostInOne], FINE_PERCENT);
  sheet.line('Share at the optimum', OPTIMUM.point, FINE_PERCENT, { style: 'known' });

  const model = modelFor(sheet, 'min', {
    changing: span(shares),
    ...bounds,
    constraints,
  });
  return { design: sheet.design(), model };
}

export const feedMix: Example = {
  id: 'feed-mix',
  title: 'Feed mix',
  summary: 'Blend at most four ingredients, each in at least a smallest dose.',
  ...build(),
  optimum: OPTIMUM,
};
