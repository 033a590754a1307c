import type { Outline, SheetOutline, Table } from '../workbook/cells';
import { ExcelError, isOfficeError } from './excel-error';
import { definedNames, NAME_FIELDS } from './read-names';
import { areaOfRange, BOUNDS, loadUsedRange, supports, type Session } from './session';

function extentOf(name: string, used: Excel.Range): SheetOutline {
  if (used.isNullObject) return { name, rowCount: 0, columnCount: 0 };
  return { name, rowCount: used.rowIndex + used.rowCount, columnCount: used.columnIndex + used.columnCount };
}

/** Returns the function that gives the table after the next sync. */
function loadTable(table: Excel.Table): () => Table {
  table.load(['name', 'showHeaders', 'showTotals']);
  const sheet = table.worksheet.load('name');
  const range = table.getRange().load(BOUNDS).untrack();
  const columns = table.columns.load('items/name');
  return () => ({
    name: table.name,
    area: areaOfRange(sheet.name, range),
    columns: columns.items.map(({ name }) => name),
    hasHeaderRow: table.showHeaders,
    hasTotalsRow: table.showTotals,
  });
}

function loadSheet(sheet: Excel.Worksheet): { used: Excel.Range; names: Excel.NamedItemCollection } {
  return { used: loadUsedRange(sheet), names: sheet.names.load(NAME_FIELDS) };
}

function syncSheets(session: Session): Promise<void> {
  return session.sync().catch((error: unknown) => {
    // This is how a Mac refuses a sheet's names while another workbook is in front.
    const isBehind = isOfficeError(error) && error.code === 'InvalidSelection';
    throw isBehind ? new ExcelError({ code: 'InactiveWorkbook', message: error.message }) : error;
  });
}

/**
 * Two syncs, however many sheets and tables there are, and one if an `earlier` outline has them all.
 * Fails with `ItemNotFound` if one of those is gone.
 */
export async function readOutline(
  session: Session,
  withDateSystem: boolean,
  earlier?: Outline,
): Promise<Outline> {
  const { workbook } = session.context;
  const worksheets = workbook.worksheets.load('items/name');
  const names = workbook.names.load(NAME_FIELDS);
  const tables = workbook.tables.load('items/name');
  // Office.js has no flag for the date system, but this date is day 1 only in the 1904 one.
  const day = withDateSystem ? workbook.functions.date(1904, 1, 2).load('value') : undefined;
  const tellsSettings = supports('1.9');
  if (tellsSettings) workbook.load('usePrecisionAsDisplayed');
  const iteration = tellsSettings
    ? workbook.application.iterativeCalculation.load(['enabled', 'maxIteration', 'maxChange'])
    : undefined;
  const loadedSheets = new Map(earlier?.sheets.map(({ name }) => [name, loadSheet(session.sheet(name))]));
  const loadedTables = new Map(
    earlier?.tables.map(({ name }) => [name, loadTable(workbook.tables.getItem(name))]),
  );
  await syncSheets(session);

  const sheets = worksheets.items.map((sheet) => ({
    name: sheet.name,
    ...(loadedSheets.get(sheet.name) ?? loadSheet(sheet)),
  }));
  const tableReaders = tables.items.map((table) => loadedTables.get(table.name) ?? loadTable(table));
  const hasNews =
    sheets.some(({ name }) => !loadedSheets.has(name)) ||
    tables.items.some(({ name }) => !loadedTables.has(name));
  if (hasNews) await syncSheets(session);

  return {
    sheets: sheets.map(({ name, used }) => extentOf(name, used)),
    names: definedNames([{ names }, ...sheets.map(({ name, names }) => ({ names, sheet: name }))]),
    tables: tableReaders.map((read) => read()),
    precisionAsDisplayed: tellsSettings && workbook.usePrecisionAsDisplayed,
    date1904: day?.value === 1,
    ...(iteration?.enabled && {
      iteration: { maxIterations: iteration.maxIteration, maxChange: iteration.maxChange },
    }),
  };
}
