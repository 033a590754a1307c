import { ExcelWorkbook } from '../../src/excel/excel-workbook';
import { absoluteAddress } from '../../src/workbook/address';
import type { Area } from '../../src/workbook/cells';
import { InProcessSpreadsheet } from '../host/in-process-spreadsheet';
import { startLibreOffice, type LibreOffice } from '../host/libreoffice';
import type { Spreadsheet } from '../host/spreadsheet';
import { startOfficeInNode } from '../host/start-office-in-node';
import { TestHost, type HostOptions } from '../host/test-host';
import { describeWith } from '../support/tools';

let current: { host: TestHost; stop(): void } | undefined;

afterEach(() => {
  const refused = current?.host.refusedCalls ?? [];
  current?.stop();
  current = undefined;
  expect(refused).toEqual([]);
});

/** A new workbook behind the real Office.js, for one test, which fails if the host did not know a call. */
export async function startExcel(
  options?: HostOptions,
  spreadsheet: Spreadsheet = new InProcessSpreadsheet(),
) {
  const host = await TestHost.create(spreadsheet, options);
  current = { host, stop: await startOfficeInNode(host) };
  return { host, user: host.user, workbook: new ExcelWorkbook() };
}

/** Anchors the areas as a run does, and keeps the fencing token at hand. */
export async function startTrials({ live }: ExcelWorkbook, inputs: Area[], outputs: Area[]) {
  const anchors = [...inputs, ...outputs].map((area, index) => ({ name: `anchor_${index}`, area }));
  const add = anchors.map(({ name, area }) => ({ name, formula: absoluteAddress(area) }));
  await live.changeNames({ add: [...add, { name: 'token', formula: '"token"' }], remove: [] });
  const trials = live.trials(anchors.slice(0, inputs.length), anchors.slice(inputs.length));
  return { evaluate: (points) => trials.evaluate(points, 'token'), capacity: () => trials.capacity };
}

type Start = (options?: HostOptions) => ReturnType<typeof startExcel>;

export function describeOnLibreOffice(
  title: string,
  body: (start: Start, office: () => LibreOffice) => void,
) {
  describeWith(['libreoffice'], `${title}, on LibreOffice`, () => {
    let office: LibreOffice;
    beforeAll(() => void (office = startLibreOffice()));
    afterAll(() => office.stop());
    body(
      async (options) => startExcel(options, await office.create()),
      () => office,
    );
  });
}

export function describeOnBoth(title: string, body: (start: Start) => void) {
  describe(`${title}, in process`, () => body(startExcel));
  describeOnLibreOffice(title, body);
}
