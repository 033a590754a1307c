import { setImmediate as tick } from 'node:timers/promises';
import { connectToExcel } from '../../src/excel/excel-host';
import { emptyModel } from '../../src/model/model';
import { saveModel } from '../../src/model/stored-model';
import { ModelStore } from '../../src/taskpane/model-store';
import { RunStore } from '../../src/taskpane/run-store';
import { area } from '../host/area';
import { InProcessSpreadsheet } from '../host/in-process-spreadsheet';
import { startOfficeInNode } from '../host/start-office-in-node';
import { TestHost, type HostOptions } from '../host/test-host';

// Jest cannot load the worker's entry.
jest.mock('../../src/taskpane/worker/open-engine', () => ({
  openEngineInWorker: () => jest.requireActual('../../src/solve/local-engine').openEngineInThisThread(),
  workerCount: () => 1,
}));

const MODEL = {
  ...emptyModel('Sheet1'),
  targets: [{ cell: 'F3', goal: 'min', value: '' }],
  changing: 'B2:B3',
  low: 'C2:C3',
  high: 'D2:D3',
  method: 'de',
  settings: { population: '6', generations: '1' },
  seed: '1',
};

/** B2:B3 change, and B3 is blank. Every cell around them has something to lose. */
const CELLS = [
  ['Name', 'Value', 'Low', 'High', 'Centre', 3],
  ['Width', 1.25, -5, 5, 'Miss', '=(B2-F1)^2'],
  ['Depth', '', -5, 5, 'Cost', '=F2+(B3+2)^2+10'],
  ['Note', 77, 88, 99, 'End', 66],
];

/**
 * The pane's stores on one office.js, with a new workbook whenever asked. Timers run on a clock
 * that leaps whenever there is nothing else to do, so a minute's silence takes no time.
 */
export function withStores(options: HostOptions = {}) {
  let host: TestHost;
  let stopOffice;
  beforeAll(async () => {
    host = await TestHost.create(new InProcessSpreadsheet(), options);
    const current = {
      environment: host.environment,
      sync: (text, flags, customData) => host.sync(text, flags, customData),
      connect() {},
    };
    stopOffice = await startOfficeInNode(current as TestHost);
    jest.useFakeTimers({
      doNotFake: ['Date', 'performance', 'hrtime', 'nextTick', 'queueMicrotask', 'setImmediate'],
    });
  });
  afterAll(() => {
    jest.useRealTimers();
    stopOffice();
  });

  return async (changes = {}, cells: (string | number)[][] = CELLS) => {
    jest.clearAllTimers();
    host = await TestHost.create(new InProcessSpreadsheet(), options);
    await host.user.type('A1', cells);
    await host.user.addSheet('Other');
    await host.user.type('Other!A1', CELLS);
    await saveModel((await connectToExcel()).workbook, { ...MODEL, ...changes });
    return host;
  };
}

export async function withClock<Result>(work: Promise<Result>): Promise<Result> {
  let isDone = false;
  const finished = work.finally(() => (isDone = true));
  finished.catch(() => undefined);
  while (!isDone) {
    await tick();
    if (!isDone) jest.advanceTimersToNextTimer();
  }
  return finished;
}

/** As the pane when it opens. `told` gathers every failure, wait and warning that it would show. */
export async function openStores() {
  const excel = await connectToExcel();
  const [models, runs] = [new ModelStore(excel), new RunStore(excel.workbook)];
  const { recovery } = runs;
  const told = new Set<string>();
  for (const store of [models, runs, recovery]) {
    store.subscribe(() => {
      const { failure, wait, study } = store.state as RunStore['state'];
      for (const words of [failure, wait, ...(study?.best.outcome.warnings ?? [])])
        if (words) told.add(words);
    });
  }
  await models.refresh();
  await recovery.lookOnce();

  const whenRun = (isMet: (state: RunStore['state']) => unknown) =>
    new Promise<void>((resolve) => runs.subscribe(() => isMet(runs.state) && resolve()));
  return {
    models,
    runs,
    recovery,
    whenRun,
    told: () =>
      [
        ...told,
        ...models.state.findings.filter(({ severity }) => severity === 'error').map(({ message }) => message),
      ].join('\n'),
    /** With `inPause`, the search is paused at its first chance. */
    async solve(inPause?: () => unknown) {
      let plans = await models.plan('solve');
      if (models.state.unconfirmed) plans = await models.plan('solve', models.state.findings);
      if (!plans) return;
      const running = runs.start(plans);
      if (inPause) {
        runs.control.pause();
        void whenRun(({ paused }) => paused).then(async () => {
          await inPause();
          runs.control.resume();
        });
      }
      await running;
    },
    async keep() {
      const closed = whenRun(({ plan }) => !plan);
      runs.close();
      await closed;
      await recovery.lookOnce();
    },
  };
}

/** Every constant and formula of the workbook, by sheet and address. */
export async function contentsOf({ spreadsheet }: TestHost): Promise<Record<string, unknown>> {
  const contents = {};
  for (const sheet of await spreadsheet.sheetNames()) {
    const cells = area('A1:G8', sheet);
    const formulas = await spreadsheet.readFormulas(cells);
    (await spreadsheet.readValues(cells)).forEach((row, y) =>
      row.forEach((value, x) => {
        if (value !== null) contents[`${sheet}!${'ABCDEFG'[x]}${y + 1}`] = formulas[y][x] ?? value;
      }),
    );
  }
  return contents;
}

export async function recoveryNamesOf({ spreadsheet }: TestHost): Promise<string[]> {
  return (await spreadsheet.names()).flatMap(({ name, sheet }) => (sheet === undefined ? name : []));
}
