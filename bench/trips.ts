import { hotelPriceAndAdvertising } from '../src/examples/hotel';
import { insertExample } from '../src/examples/example';
import { connectToExcel } from '../src/excel/excel-host';
import { ModelStore } from '../src/taskpane/model-store';
import { RunStore } from '../src/taskpane/run-store';
import { InProcessSpreadsheet } from '../tests/host/in-process-spreadsheet';
import { startOfficeInNode } from '../tests/host/start-office-in-node';
import { TestHost } from '../tests/host/test-host';
import { heading, rounded, table } from './support/report';

const SYNC_MILLISECONDS = 150;

export async function benchTrips(): Promise<void> {
  heading(
    'Round trips from Solve to the answer',
    `A simulation, not Excel: the pane's own code on Microsoft's office.js, against a host that adds ${SYNC_MILLISECONDS} ms to each sync.\nHotel price and advertising, on compiled formulas.`,
  );
  // Node 20 has none, and the pane asks it for the number of cores.
  if (!('navigator' in globalThis)) Object.assign(globalThis, { navigator: {} });
  const host = await TestHost.create(new InProcessSpreadsheet());
  const stopOffice = await startOfficeInNode(host);
  const excel = await connectToExcel();
  if (!excel) throw new Error('office.js did not start.');
  await insertExample(excel.workbook, hotelPriceAndAdvertising);
  const [models, runs] = [new ModelStore(excel), new RunStore(excel.workbook)];
  await models.refresh();
  await runs.recovery.lookOnce();

  host.delayMs = SYNC_MILLISECONDS;
  const before = host.syncCount;
  const plans = await models.plan('solve');
  if (plans) await runs.start(plans);
  const syncs = host.syncCount - before;
  stopOffice();
  if (runs.state.study?.best.outcome.evaluator.kind !== 'compiled')
    throw new Error(runs.state.failure ?? 'There is no compiled answer.');
  table([
    ['Syncs', 'Seconds of waiting for them'],
    [syncs, rounded((syncs * SYNC_MILLISECONDS) / 1000)],
  ]);
}
