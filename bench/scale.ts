import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { insertExample, type SheetWithModel } from '../src/examples/example';
import { buildPortfolio } from '../src/examples/financial-planning';
import { emptyModel } from '../src/model/model';
import { FileWorkbook } from '../src/xlsx/file-workbook';
import { heading, rounded, table } from './support/report';
import { scratchPath } from './support/scratch-path';
import type { Cost } from './scale/measure-cost';

/** Each cell reads the one above. `distinct` puts another constant into each, so that no two are alike. */
function chain(length: number, distinct: boolean): SheetWithModel {
  const links = Array.from({ length }, (_, row) => ({
    row: row + 1,
    column: 0,
    formula: `A${row + 1}*0.5+SIN($A$1+${distinct ? row : 1})`,
  }));
  return {
    design: { name: 'Chain', columnWidths: [], cells: [{ row: 0, column: 0, value: 1 }, ...links] },
    model: {
      ...emptyModel('Chain'),
      targets: [{ cell: `A${length + 1}`, goal: 'min', value: '' }],
      changing: 'A1',
      low: '0',
      high: '6',
      method: 'de',
    },
  };
}

async function costOf(definition: SheetWithModel, evaluations: number): Promise<Cost> {
  const workbook = FileWorkbook.create();
  await insertExample(workbook, definition);
  const file = scratchPath('model.xlsx');
  writeFileSync(file, workbook.toBytes());
  const args = ['--expose-gc', '--import', 'tsx', 'bench/scale/measure-cost.ts', file, String(evaluations)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as Cost;
}

export async function benchScale(): Promise<void> {
  heading(
    'Large workbooks',
    'Each in a process of its own: read the file, compile, and search (20,000 evaluations; 100 on the chains).\nMemory is the peak of the process; "added" is without what it took before it read the file.',
  );
  const costs = {
    'Portfolio, 2,000 formulas': await costOf(buildPortfolio(100), 20_000),
    'Ten times that': await costOf(buildPortfolio(1000), 20_000),
    'Portfolio, 50,000 formulas': await costOf(buildPortfolio(2500), 20_000),
    'Chain 50,000 deep': await costOf(chain(50_000, false), 100),
    'The same, no two alike': await costOf(chain(50_000, true), 100),
  };
  const figures = ({ preparing, searching, peak, added }: Cost): number[] => [
    preparing,
    searching,
    peak,
    added,
  ];
  const [small, large] = Object.values(costs).map(figures);
  table([
    ['', 'Read and compile, s', 'Search, s', 'Peak, MB', 'Added, MB'],
    ...Object.entries(costs).map(([name, cost]) => [name, ...figures(cost).map(rounded)]),
    ['Ten times the portfolio costs', ...large.map((figure, index) => `${rounded(figure / small[index])}x`)],
  ]);
}
