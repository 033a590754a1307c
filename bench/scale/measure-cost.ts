// Solves one file in a process of its own, and prints what that cost.
import { limitGarbage } from '../../src/cli/limit-garbage';
// `solve` would load it on demand, which is no cost of the workbook's.
import '../../src/solve/compiled-engine';
import { openModel } from '../support/open-model';
import { planOf } from '../support/plan-of';
import { secondsOf } from '../support/timing';
import { solve } from '../../tests/support/solve-plan';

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
  const { workbook, model } = await openModel(file);
  return solve(workbook, await planOf(workbook, { ...model, seed: '1', maxEvaluations }));
});
const peak = process.resourceUsage().maxRSS / 1024;
const cost: Cost = { preparing: whole - searching, searching, peak, added: peak - idle };
console.log(JSON.stringify(cost));
