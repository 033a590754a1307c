import { setImmediate as tick } from 'node:timers/promises';
import { needsDecision } from '../../src/solve/recovery/leftover';
import { area } from '../host/area';
import type { Fault, TestHost } from '../host/test-host';
import { contentsOf, openStores, recoveryNamesOf, withClock, withStores } from './store-driver';

interface Mishap {
  /** What the user does to the workbook, which must still be there at the end. */
  act?: (host: TestHost) => Promise<void>;
  /** What becomes of the sync. `atEnd` takes something to do once all is over. */
  strike?: (sync: {
    host: TestHost;
    actions: unknown[];
    atEnd: (late: () => void) => void;
  }) => Fault | void | Promise<void>;
  /** What the user reads where the run has no result, and may read where it has one. */
  words?: RegExp;
  /** A run that has begun comes to its result. */
  isOvercome?: boolean;
  /** Where B2, B3 and F3 are afterwards. */
  cells?: string[];
}

const READ_AGAIN = 'changed while the model was being read';
const FAILED = /Excel reported a problem|step was repeated/;

const MISHAPS: Record<string, Mishap> = {
  'a failed sync': { strike: () => ({ code: 'GeneralException' }), words: FAILED, isOvercome: true },
  'a sync that fails halfway': {
    strike: ({ actions }) => ({ code: 'GeneralException', afterActions: actions.length >> 1 }),
    words: FAILED,
    isOvercome: true,
  },
  'a payload refusal': {
    strike: () => ({ code: 'RequestPayloadSizeLimitExceeded' }),
    words: /more than Excel can exchange|step was repeated/,
    isOvercome: true,
  },
  'a sync that is carried out only when all is over': {
    strike: ({ atEnd }) => new Promise((resolve) => atEnd(resolve)),
    words: /Excel did not answer|slow/,
    isOvercome: true,
  },
  'a cell being edited for a while': {
    strike({ host: { user } }) {
      user.startEditing();
      setTimeout(() => user.stopEditing(), 2_000);
    },
    words: /cell is being edited|editing/,
    isOvercome: true,
  },
  'another sheet activated': { act: ({ user }) => user.activate('Other'), isOvercome: true },
  'the sheet protected': { act: ({ user }) => user.protect('Sheet1'), words: /protected/ },
  'the sheet renamed': {
    act: ({ user }) => user.renameSheet('Sheet1', 'New'),
    words: new RegExp(`renamed|new name|${READ_AGAIN}`),
    isOvercome: true,
    cells: ['New!B2', 'New!B3', 'New!F3'],
  },
  'the sheet deleted': {
    act: ({ user }) => user.deleteSheet('Sheet1'),
    words: new RegExp(`deleted|is gone|${READ_AGAIN}`),
    cells: [],
  },
  'rows inserted above': {
    act: ({ user }) => user.insertRows('Sheet1', 1, 2),
    words: new RegExp(`now B4:B5|${READ_AGAIN}`),
    isOvercome: true,
    cells: ['Sheet1!B4', 'Sheet1!B5', 'Sheet1!F5'],
  },
  'a row inserted among the changing cells': {
    act: ({ user }) => user.insertRows('Sheet1', 3),
    words: new RegExp(`inserted, moved or deleted in B2:B3|${READ_AGAIN}`),
    cells: ['Sheet1!B2', 'Sheet1!B4', 'Sheet1!F4'],
  },
  'a constant edited': {
    act: ({ user }) => user.type('Sheet1!F1', [[4]]),
    words: /F1 was changed from 3 to 4/,
  },
  'a bound edited': { act: ({ user }) => user.type('Sheet1!D2', [[2]]), words: /D2 was changed from 5 to 2/ },
};

const newWorkbook = withStores({ excelApi: '1.20' });

/** Plans, searches with a pause, puts the answer in once more, and keeps or restores. */
async function wholeRun(pane, keeps: boolean) {
  await pane.solve(() => undefined);
  const best = pane.runs.state.study?.best.outcome.best;
  if (best) {
    await pane.runs.choose(best);
    await (keeps ? pane.keep() : pane.runs.restore());
  }
  return best;
}

/** The user takes up whatever offer to restore there is. */
async function restoreWhatIsLeft(host: TestHost, { runs, recovery }) {
  if (host.excel.sheets.some(({ name }) => name === 'Sheet1')) await host.user.unprotect('Sheet1');
  await (runs.state.study ? runs.restore() : recovery.restore());
}

async function expectInOrder(host: TestHost, contents: object) {
  expect(await contentsOf(host)).toEqual(contents);
  expect(host.excel).toMatchObject({ calculationMode: 'Automatic', eventsEnabled: true });
  expect([...(await recoveryNamesOf(host)), ...host.refusedCalls]).toEqual([]);
}

describe.each(['excel', 'fastest'])('with the evaluator %s, at every sync of a run', (evaluator) => {
  /** The numbers of some syncs of a run that meets no mishap. */
  const syncs = { firstTrial: 0, last: 0, result: 0 };
  let answer;

  beforeAll(async () => {
    const host = await newWorkbook({ evaluator });
    const pane = await openStores();
    const before = host.syncCount;
    let hasResult = false;
    host.beforeSync = ({ number }) => {
      if (host.excel.writes.length === 0) syncs.firstTrial = number - before;
      hasResult ||= pane.runs.state.study !== undefined;
      if (!hasResult) syncs.result = number - before;
    };
    answer = await withClock(wholeRun(pane, true));
    expect(pane.told()).toBe('');
    syncs.last = host.syncCount - before;
  });

  async function atEverySync(check: (sync: number) => Promise<void>) {
    expect(syncs.last).toBeGreaterThan(syncs.result);
    // Up to the first trial the evaluators do the same.
    for (let sync = evaluator === 'excel' ? 1 : syncs.firstTrial; sync <= syncs.last; sync++) {
      await check(sync).catch((error) => {
        error.message = `At sync ${sync} of ${JSON.stringify(syncs)}: ${error.message}`;
        throw error;
      });
    }
  }

  test.each(Object.entries(MISHAPS))(
    '%s does no harm',
    async (_, { act, strike, words, isOvercome, cells = ['Sheet1!B2', 'Sheet1!B3', 'Sheet1!F3'] }) => {
      const untouched = await newWorkbook();
      await act?.(untouched);
      const original = await contentsOf(untouched);
      let timesTold = 0;

      await atEverySync(async (sync) => {
        const host = await newWorkbook({ evaluator });
        const pane = await openStores();
        const struckAt = host.syncCount + sync;
        let late;
        host.beforeSync = async ({ number, actions }) => {
          if (number !== struckAt) return undefined;
          await act?.(host);
          return strike?.({ host, actions, atEnd: (release) => (late = release) });
        };
        const keeps = sync % 2 === 0;
        const best = await withClock(wholeRun(pane, keeps));
        // Whatever else Excel refuses, events are on again before the user is asked to do anything.
        expect(host.excel).toMatchObject({ calculationMode: 'Automatic', eventsEnabled: true });
        await withClock(restoreWhatIsLeft(host, pane));
        if (late) {
          late();
          // A name that is added late asks for no decision, and can be dismissed when the pane next opens.
          const { recovery } = await openStores();
          expect(needsDecision(recovery.state.leftover)).toBe(false);
          await recovery.dismiss();
        }
        expect(host.syncCount).toBeGreaterThanOrEqual(struckAt);

        if (words?.test(pane.told())) timesTold++;
        if (!best) expect(pane.told()).toMatch(words);
        if (isOvercome && sync >= syncs.firstTrial) expect(best).toEqual(answer);
        if (!best || !keeps || cells.length === 0) return expectInOrder(host, original);
        // Before the model is read, a new row is simply one more changing cell.
        if (best.point.length > 2) return undefined;
        await expectInOrder(host, { ...original, [cells[0]]: best.point[0], [cells[1]]: best.point[1] });
        if (sync < syncs.result - 1 || isOvercome)
          expect(await host.spreadsheet.readValues(area(cells[2]))).toEqual([best.outputs]);
      });
      if (words) expect(timesTold).toBeGreaterThan((syncs.result - syncs.firstTrial) / 2);
    },
    120_000,
  );

  test('a pane that was closed offers to restore when it opens again', async () => {
    const original = await contentsOf(await newWorkbook());
    let offers = 0;
    await atEverySync(async (sync) => {
      const host = await newWorkbook({ evaluator });
      const first = await openStores();
      const closedAt = host.syncCount + sync;
      await new Promise<void>((closed) => {
        host.beforeSync = ({ number }) => {
          if (number < closedAt) return undefined;
          closed();
          return new Promise(() => {});
        };
        void wholeRun(first, false);
      });
      // office.js does not wait for its clean-up requests, so the run may get one sync further.
      await tick();
      jest.clearAllTimers();
      host.beforeSync = undefined;
      const { recovery } = await openStores();
      if (needsDecision(recovery.state.leftover)) offers++;
      await (recovery.state.leftover?.cells ? recovery.restore() : recovery.dismiss());
      await expectInOrder(host, original);
    });
    expect(offers).toBeGreaterThan(syncs.last / 3);
  }, 120_000);
});
