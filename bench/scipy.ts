import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plan } from '../src/model/plan';
import { height, width } from '../src/workbook/address';
import type { Area } from '../src/workbook/cells';
import type { Workbook } from '../src/workbook/workbook';
import { solve } from '../tests/support/solve-plan';
import { findPythonWithScipy, SCIPY_HINT } from './support/find-python';
import { openModel } from './support/open-model';
import { planOf } from './support/plan-of';
import { readIndex } from './support/read-index';
import { heading, rounded, table } from './support/report';
import { processorSeconds } from './support/timing';

const SHEET = 'Model';
/** An area that begins in row 4. */
function block(left: number, rows: number, columns: number): Area {
  return { sheet: SHEET, top: 3, left, bottom: 2 + rows, right: left + columns - 1 };
}

/** The data that SciPy's version of each model takes. */
const MODELS = {
  // OM4:WD203 and GT4:OK4
  'least-variance': [block(402, 200, 200), block(201, 1, 200)],
  // AP4:CC2003 and CE4:CE2003
  scorecard: [block(41, 2000, 40), block(82, 2000, 1)],
};

interface Timed {
  method: string;
  seconds: number;
  target: number;
}

async function readTable(workbook: Workbook, area: Area): Promise<number[][]> {
  const rows = Array.from({ length: height(area) }, () => new Array<number>(width(area)).fill(0));
  for (const { row, column, value } of await workbook.readCells([area]))
    rows[row - area.top][column - area.left] = Number(value);
  return rows;
}

async function timed(method: string, workbook: Workbook, plan: Plan): Promise<Timed> {
  const before = processorSeconds();
  const { best } = await solve(workbook, { ...plan, seed: 1 });
  return {
    method,
    seconds: processorSeconds() - before,
    target: best?.violation === 0 ? best.outputs[0] : NaN,
  };
}

export async function benchScipy(folder: string): Promise<void> {
  heading(
    'Large smooth models beside SciPy',
    'Processor seconds, without reading the file. Those of evosheet include compiling the formulas and their derivatives.\nSciPy is given each model in NumPy, with its exact gradient, and descends once from the same start.',
  );
  const suite = [folder, join(folder, 'large')].find((each) => existsSync(join(each, 'scorecard.xlsx')));
  const python = findPythonWithScipy();
  if (!suite) return console.log('Skipped: give --workbooks the folder that holds the large models.');
  if (!python) return console.log(`Skipped: ${SCIPY_HINT}`);
  const entries = readIndex<{ file: string; best: number; reach: number }>(suite);
  const rows: string[][] = [];
  for (const [name, areas] of Object.entries(MODELS)) {
    const { best, reach } = entries.find(({ file }) => file === `${name}.xlsx`)!;
    const { workbook, model } = await openModel(join(suite, `${name}.xlsx`), SHEET);
    const plan = await planOf(workbook, model);
    const tables = await Promise.all(areas.map((area) => readTable(workbook, area)));
    const peer = spawnSync(python, [fileURLToPath(new URL('scipy/peer.py', import.meta.url))], {
      input: JSON.stringify({ name, tables }),
      encoding: 'utf8',
      env: { ...process.env, OPENBLAS_NUM_THREADS: '1' },
    });
    if (peer.status !== 0) throw new Error(peer.stderr);
    const results = [
      await timed('evosheet, to the optimum', workbook, { ...plan, limits: { reach } }),
      await timed('evosheet, until it ends', workbook, plan),
      ...(JSON.parse(peer.stdout) as Timed[]).map((result) => ({
        ...result,
        method: `SciPy ${result.method}`,
      })),
    ];
    for (const { method, seconds, target } of results) {
      const isSolved = Math.abs(target - best) <= Math.abs(reach - best);
      rows.push([name, method, isSolved ? 'yes' : 'no', rounded(seconds), target.toPrecision(10)]);
    }
  }
  table([['Model', 'Solver', 'Solved', 'Seconds', 'Target'], ...rows], 3);
}
