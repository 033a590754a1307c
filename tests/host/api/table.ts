import type { Table } from '../../../src/workbook/cells';
import type { ExcelState } from '../excel-state';
import { autoFilterObject } from './filter';
import { kind, listObject, Refusal, text } from './kind';
import { rangeObject } from './range';
import { worksheetObject } from './worksheet';

const columnObject = kind<string>('TableColumn', { Name: { get: (name) => name } });

const tableObject = kind<{ excel: ExcelState; table: Table }>('Table', {
  Id: { get: ({ table }) => table.name },
  Name: { get: ({ table }) => table.name },
  ShowHeaders: { get: ({ table }) => table.hasHeaderRow },
  ShowTotals: { get: ({ table }) => table.hasTotalsRow },
  Columns: { get: ({ table }) => listObject(table.columns.map(columnObject)) },
  Worksheet: {
    since: '1.2',
    get: ({ excel, table }) => worksheetObject({ excel, sheet: excel.sheet(table.area.sheet) }),
  },
  AutoFilter: {
    since: '1.9',
    get: ({ excel, table }) => autoFilterObject(excel.filteredTables.includes(table.name)),
  },
  GetRange: { call: ({ excel, table }) => rangeObject({ excel, area: table.area }) },
});

export const tablesObject = kind<ExcelState>('TableCollection', {
  Items: { get: (excel) => excel.tables.map((table) => tableObject({ excel, table })) },
  Item: {
    takes: [text],
    call(excel, name: string) {
      const table = excel.tables.find((other) => other.name === name);
      if (!table) throw new Refusal('ItemNotFound', `There is no table ${name}.`);
      return tableObject({ excel, table });
    },
  },
});
