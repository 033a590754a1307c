import { readFileSync } from 'node:fs';
import { limitGarbage } from '../../src/cli/limit-garbage';
import { findModel } from '../../src/model/find-model';
import '../../src/solve/compiled-engine';
import { solve } from '../../src/solve/solve';
import { FileWorkbook } from '../../src/xlsx/file-workbook';
import { planOf } from '../support/plan-of';
import { secondsOf } from '../support/timing';

/** Seconds and megabytes. */
export interface Cost {
  preparing: number;
  searching: number;
  peak: number;
  added: number;
}

limitGarbage();
const [file, maxEvaluations] = process.argv.slice(2);
globalThis.gc?.();
const idle = process.memoryUsage.rss() / 2 ** 20;
const [whole, { seconds: searching }] = await secondsOf(async () => {
  const workbook = await FileWorkbook.open(readFileSync(file));
  const outline = await workbook.readOutline();
  const { model } = findModel(outline, outline.sheets[0].name)!;
  return solve(workbook, await planOf(workbook, { ...model, seed: '1', maxEvaluations }));
});
const peak = process.resourceUsage().maxRSS / 1024;
const cost: Cost = { preparing: whole - searching, searching, peak, added: peak - idle };
console.log(JSON.stringify(cost));
