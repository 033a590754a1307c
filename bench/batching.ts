import { setTimeout as sleep } from 'node:timers/promises';
import { hotelAdvertising } from '../src/examples/hotel';
import { ExcelWorkbook } from '../src/excel/excel-workbook';
import type { Plan } from '../src/model/plan';
import { RunControl } from '../src/optimize/run/run-control';
import { runSearch } from '../src/optimize/run/run-search';
import { ExcelEvaluator } from '../src/solve/live/excel-evaluator';
import { InProcessSpreadsheet } from '../tests/host/in-process-spreadsheet';
import { startOfficeInNode } from '../tests/host/start-office-in-node';
import { TestHost } from '../tests/host/test-host';
import { solve } from '../tests/support/solve-plan';
import { planOf } from './support/plan-of';
import { heading, rounded, table } from './support/report';

const SYNC_MILLISECONDS = 50;
const PAUSES = 10;

async function rateOf(
  workbook: ExcelWorkbook,
  plan: Plan,
  batching: boolean,
  generations: number,
): Promise<number> {
  const evaluator = await ExcelEvaluator.create(workbook, plan);
  evaluator.batching = batching;
  const { evaluations, seconds } = await runSearch(
    { ...plan, settings: { ...plan.settings, generations }, seed: 1 },
    evaluator,
  );
  await evaluator.release();
  return evaluations / seconds;
}

/** From the wish until the sheet shows the best point. */
async function pauseSeconds(workbook: ExcelWorkbook, plan: Plan): Promise<number[]> {
  const control = new RunControl();
  let onPaused = (): void => undefined;
  const run = solve(workbook, plan, { control, onPause: () => onPaused() });
  const waits: number[] = [];
  await sleep(1500);
  for (let pause = 0; pause < PAUSES; pause++) {
    // At a different moment of a round trip each time.
    await sleep(400 + 17 * pause);
    const askedAt = performance.now();
    control.pause();
    await new Promise<void>((resolve) => (onPaused = resolve));
    waits.push((performance.now() - askedAt) / 1000);
    control.resume();
  }
  control.stop();
  await run;
  return waits;
}

export async function benchBatching(): Promise<void> {
  heading(
    'Driving Excel in batches',
    `A simulation, not Excel: Microsoft's office.js against a host that recalculates in this process and adds ${SYNC_MILLISECONDS} ms\nto each sync. Hotel advertising, population 100.`,
  );
  const host = await TestHost.create(new InProcessSpreadsheet());
  const stopOffice = await startOfficeInNode(host);
  const workbook = new ExcelWorkbook();
  const sheet = await workbook.addSheet(hotelAdvertising.design);
  const plan = await planOf(workbook, { ...hotelAdvertising.model, sheet, settings: { population: '100' } });
  host.delayMs = SYNC_MILLISECONDS;

  const single = await rateOf(workbook, plan, false, 1);
  const batched = await rateOf(workbook, plan, true, 50);
  const waits = await pauseSeconds(workbook, plan);
  stopOffice();
  table([
    ['', 'Evaluations a second', 'Ratio'],
    ['One sync a candidate', rounded(single), 1],
    ['Batched', rounded(batched), rounded(batched / single)],
  ]);
  console.log(`\nThe slowest of ${PAUSES} pauses took effect in ${rounded(Math.max(...waits))} s.`);
}
