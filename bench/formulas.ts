import { HyperFormula, type RawCellContent } from 'hyperformula';
import type { SheetWithModel } from '../src/examples/example';
import { buildPortfolio } from '../src/examples/financial-planning';
import { hotelAdvertising } from '../src/examples/hotel';
import type { Plan } from '../src/model/plan';
import type { SheetDesign } from '../src/workbook/sheet-design';
import type { SearchResult } from '../src/optimize/run/search-request';
import { runSearch } from '../src/optimize/run/run-search';
import { solve } from '../tests/support/solve-plan';
import { hotelByHand, portfolioByHand, type Target } from './formulas/hand-written';
import { planInNewWorkbook } from './support/plan-of';
import { heading, rounded, table } from './support/report';
import { secondsOf } from './support/timing';

const ROUNDS = 3;

function byHyperFormula({ cells }: SheetDesign, { inputs, targets: [target] }: Plan): Target {
  const grid: RawCellContent[][] = [];
  for (const { row, column, formula, value } of cells)
    (grid[row] ??= [])[column] = formula ? `=${formula}` : value;
  const rows = Array.from(grid, (row) => Array.from(row ?? []));
  const engine = HyperFormula.buildFromArray(rows, {
    licenseKey: 'gpl-v3',
    smartRounding: false,
    undoLimit: 0,
  });
  const corner = { sheet: 0, row: inputs[0].row, col: inputs[0].column };
  return (point) => {
    engine.setCellContents(corner, [point]);
    return engine.getCellValue({ sheet: 0, row: target.row, col: target.column }) as number;
  };
}

async function compare(
  title: string,
  example: SheetWithModel,
  byHand: Target,
  peerGenerations: number,
): Promise<string[]> {
  const { workbook, plan } = await planInNewWorkbook({ ...example, model: { ...example.model, seed: '1' } });
  const peer = byHyperFormula(example.design, plan);
  const search = (target: Target, settings = plan.settings): Promise<SearchResult> =>
    runSearch({ ...plan, settings, seed: 1 }, { kind: 'direct', evaluate: (point) => [target(point)] });
  const contenders = {
    compiled: () => solve(workbook, plan),
    byHand: () => search(byHand),
    peer: () => search(peer, { generations: peerGenerations }),
  };

  const rates = { compiled: 0, byHand: 0, peer: 0 };
  let compiling = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    for (const name of ['compiled', 'byHand', 'peer'] as const) {
      const [whole, { evaluations, seconds, best }] = await secondsOf(contenders[name]);
      if (Math.abs(best!.outputs[0] / byHand(best!.point) - 1) > 1e-9)
        throw new Error(`${name} computes another function.`);
      rates[name] = Math.max(rates[name], evaluations / seconds);
      if (name === 'compiled') compiling = Math.min(compiling, whole - seconds);
    }
  }
  const ratios = [rates.byHand / rates.compiled, rates.compiled / rates.peer];
  return [title, ...[...Object.values(rates), ...ratios, compiling].map(rounded)];
}

export async function benchFormulas(): Promise<void> {
  heading(
    'Compiled formulas',
    `Evaluations a second over whole DE runs at the default settings, best of ${ROUNDS}. hyperformula runs fewer generations.`,
  );
  const portfolio = buildPortfolio(100);
  table([
    ['', 'Compiled', 'By hand', 'hyperformula', 'Time / by hand', 'Speed / hyperformula', 'Compiling, s'],
    await compare('Hotel', hotelAdvertising, hotelByHand(), 300),
    await compare('Portfolio', portfolio, portfolioByHand(portfolio), 2),
  ]);
}
