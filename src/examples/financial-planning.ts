import seedrandom from 'seedrandom';
import type { Example, KnownOptimum, SheetWithModel } from './example';
import { boundLines } from './layout/bound-lines';
import { modelFor } from './layout/model-for';
import { decimals, FINE_PERCENT, PERCENT } from './layout/palette';
import { across, fixed, SheetLayout, span, type Line } from './layout/sheet-layout';

// The sizes and the range of returns are those of Yu's thesis, section 5.3.2.
const ASSETS = Array.from({ length: 9 }, (_, index) => `Asset ${index + 1}`);
const YEARS = 20;
const SCENARIOS = 100;
const RETURNS = { low: -0.07, high: 0.1 };
const BETA = 0.2;

const START = [0.6, 0.4, 0, 0, 0, 0, 0, 0, 0];

const OPTIMUM: KnownOptimum = {
  value: 0.2610002454,
  point: [0.098182, 0.124627, 0.129151, 0.07413, 0.147411, 0.195801, 0.103661, 0.127037, 0],
};

export interface Portfolio extends SheetWithModel {
  /** By scenario, year and asset. */
  returns: number[][][];
  beta: number;
}

/** In whole basis points, so that the sheet shows every digit. */
function drawReturns(scenarios: number): number[][][] {
  const random = seedrandom.xor4096('financial-planning');
  // Adding 0 turns -0 into 0.
  const draw = (): number =>
    Math.round((RETURNS.low + (RETURNS.high - RETURNS.low) * random()) * 1e4) / 1e4 + 0;
  return Array.from({ length: scenarios }, () => Array.from({ length: YEARS }, () => ASSETS.map(draw)));
}

/** A row for each year of each scenario, year by year. Returns the range of the last year's wealth. */
function addWealthPaths(sheet: SheetLayout, returns: number[][][], mix: Line, firstWealth: string): string {
  const formats = [...ASSETS.map(() => FINE_PERCENT), decimals(4)];
  sheet.table('Returns', [...ASSETS, 'Wealth']);
  let wealth = returns.map(() => fixed(firstWealth));
  for (let year = 0; year < YEARS; year++) {
    wealth = wealth.map((before, scenario) => {
      const after = (): string => `${before}*(1+SUMPRODUCT(${fixed(span(mix))},${span(line.slice(0, -1))}))`;
      const label = `Year ${year + 1}, scenario ${scenario + 1}`;
      const line: Line = sheet.line(label, [...returns[scenario][year], after], formats);
      return line[ASSETS.length];
    });
  }
  return span(wealth);
}

/** The model at any size. With weights `w`, the mix is `w / sum(w)` and wealth starts at 1. */
export function buildPortfolio(scenarios: number, optimum?: KnownOptimum): Portfolio {
  const returns = drawReturns(scenarios);
  const sheet: SheetLayout = new SheetLayout({
    name: 'Financial planning',
    title: 'Financial planning',
    notes: [
      `Choose one mix of assets, restored every year for ${YEARS} years, to maximize beta × mean − (1 − beta) × variance of the final wealth.`,
      `The model follows Yu's thesis, chapter 5. The ${scenarios} scenarios are our own draws from its range of returns, −7% to 10%.`,
      'The weights are divided by their sum, so the mix always adds up to 100%, and only their ratios matter.',
    ],
    target: {
      label: 'Trade-off (maximize)',
      formula: () => `${beta}*${mean}-(1-${beta})*${variance}`,
      numberFormat: decimals(6),
      optimum: optimum?.value,
    },
    columns: { labelWidth: 28, count: 10, width: 10.5 },
  });

  sheet.table('Decisions', [...ASSETS, 'Total']);
  const weights = sheet.line('Weight', START, decimals(4), { style: 'changing', total: true });
  const shareOf = (asset: number): string => `${weights[asset]}/SUM(${fixed(span(weights))})`;
  const mix = sheet.line('Mix', across(ASSETS, shareOf), PERCENT, { total: true });

  sheet.table(`Wealth after ${YEARS} years`, ['Value']);
  const [mean] = sheet.line('Mean', [() => `AVERAGE(${finalWealth})`], decimals(6));
  const [variance] = sheet.line('Variance', [() => `VARP(${finalWealth})`], decimals(6));

  sheet.table('Assumptions', ['Value']);
  const [beta] = sheet.line('Beta (1 ignores risk)', [BETA], decimals(2));
  const [firstWealth] = sheet.line('Wealth at the start', [1], decimals(2));

  sheet.table(optimum ? 'Bounds and known optimum' : 'Bounds', ASSETS);
  const bounds = boundLines(sheet, 'Weight', ASSETS, [0, 1], decimals(4));
  if (optimum) sheet.line('Mix at the optimum', optimum.point, PERCENT, { style: 'known' });

  const finalWealth = addWealthPaths(sheet, returns, mix, firstWealth);
  const model = modelFor(sheet, 'max', { changing: span(weights), ...bounds, method: 'de' });
  return { design: sheet.design(), model, returns, beta: BETA };
}

const { design, model } = buildPortfolio(SCENARIOS, OPTIMUM);

export const financialPlanning: Example = {
  id: 'financial-planning',
  title: 'Financial planning',
  summary: `Choose a mix of nine assets for ${YEARS} years, across ${SCENARIOS} scenarios.`,
  design,
  model,
  optimum: OPTIMUM,
};
