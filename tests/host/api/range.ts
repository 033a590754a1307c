import {
  areaOf,
  cellCount,
  cellsOf,
  contains,
  firstCell,
  height,
  width,
} from '../../../src/workbook/address';
import { isErrorValue, type Area, type CellValue } from '../../../src/workbook/cells';
import type { ExcelState } from '../excel-state';
import { enter, requireSize } from './enter';
import { formatObject, restyle } from './format';
import { ApiObject, grid, kind, listObject, Refusal, whole, type Check } from './kind';

export interface RangeSelf {
  excel: ExcelState;
  area: Area;
}

export const isRange: Check = (value) => value instanceof ApiObject && value.kind === 'Range';
export const areaIn = (range: ApiObject): Area => (range.self as RangeSelf).area;

const MOST_MERGED_AREAS = 512;

function plain(value: CellValue): unknown {
  return isErrorValue(value) ? value.error : (value ?? '');
}

function typeOf(value: CellValue): string {
  if (value === null) return 'Empty';
  if (isErrorValue(value)) return 'Error';
  return typeof value === 'number' ? 'Double' : typeof value === 'string' ? 'String' : 'Boolean';
}

/** An array is a spill if only its first cell has the formula. */
async function spillsIn({ excel: { spreadsheet }, area }: RangeSelf): Promise<Area[]> {
  const spills: Area[] = [];
  for (const array of await spreadsheet.arrayAreas(area)) {
    if ((await spreadsheet.readFormulas(array)).flat().includes(null)) spills.push(array);
  }
  return spills;
}

/** True if the blocks cover the area, false if they miss it, and otherwise null. */
function coverage(area: Area, blocks: Area[]): boolean | null {
  if (blocks.length === 0) return false;
  return cellsOf(area).every((cell) => blocks.some((block) => contains(block, cell))) || null;
}

async function formulasOf(self: RangeSelf): Promise<unknown[][]> {
  const { excel, area } = self;
  const formulas = await excel.spreadsheet.readFormulas(area);
  const spills = await spillsIn(self);
  return (await excel.readValues(area)).map((row, y) =>
    row.map((value, x) => {
      if (formulas[y][x] !== null) return `=${formulas[y][x]}`;
      const cell = { sheet: area.sheet, row: area.top + y, column: area.left + x };
      return spills.some((spill) => contains(spill, cell)) ? '' : plain(value);
    }),
  );
}

async function followSpill(self: RangeSelf, from: 'formula' | 'filled'): Promise<ApiObject | null> {
  const [spill] = cellCount(self.area) === 1 ? await spillsIn(self) : [];
  if (!spill || contains(self.area, firstCell(spill)) !== (from === 'formula')) return null;
  return rangeObject({ ...self, area: from === 'formula' ? spill : areaOf(firstCell(spill)) });
}

export const rangeObject: (self: RangeSelf) => ApiObject = kind<RangeSelf>('Range', {
  RowIndex: { get: ({ area }) => area.top },
  ColumnIndex: { get: ({ area }) => area.left },
  RowCount: { get: ({ area }) => height(area) },
  ColumnCount: { get: ({ area }) => width(area) },
  Values: {
    get: async ({ excel, area }) => (await excel.readValues(area)).map((row) => row.map(plain)),
    takes: [grid],
    set: enter,
  },
  ValueTypes: {
    get: async ({ excel, area }) => (await excel.readValues(area)).map((row) => row.map(typeOf)),
  },
  Formulas: { get: formulasOf, takes: [grid], set: enter },
  NumberFormat: {
    get: ({ excel, area }) => excel.spreadsheet.readNumberFormats(area),
    takes: [(codes) => grid(codes) && new Set((codes as string[][]).flat()).size === 1],
    set(self, codes: string[][]) {
      requireSize(self.area, codes.length, codes[0].length);
      return restyle(self, { numberFormat: codes[0][0] });
    },
  },
  Format: { get: (self) => formatObject(self) },
  Select: { call: ({ excel, area }) => excel.select([area]) },
  GetCell: {
    takes: [whole, whole],
    call: ({ excel, area }, y: number, x: number) =>
      rangeObject({ excel, area: areaOf({ sheet: area.sheet, row: area.top + y, column: area.left + x }) }),
  },
  GetRowProperties: {
    since: '1.9',
    takes: [(options) => JSON.stringify(options) === '{"rowHidden":true}'],
    call: ({ excel, area }) =>
      cellsOf({ ...area, right: area.left }).map((cell) => ({
        rowHidden: [...excel.hiddenRows, ...excel.filteredRows].some((rows) => contains(rows, cell)),
      })),
  },
  HasSpill: { since: '1.12', get: async (self) => coverage(self.area, await spillsIn(self)) },
  SavedAsArray: {
    since: '1.12',
    get: async ({ excel, area }) => coverage(area, await excel.spreadsheet.arrayAreas(area)),
  },
  GetSpillParentOrNullObject: { since: '1.12', call: (self) => followSpill(self, 'filled') },
  GetSpillingToRangeOrNullObject: { since: '1.12', call: (self) => followSpill(self, 'formula') },
  GetMergedAreasOrNullObject: {
    since: '1.13',
    async call({ excel, area }) {
      const areas = (await excel.spreadsheet.mergedAreas(area)).filter((block) =>
        contains(area, firstCell(block)),
      );
      if (areas.length > MOST_MERGED_AREAS) throw new Refusal('GeneralException', 'Too many merged areas.');
      return areas.length > 0 ? rangeAreasObject({ excel, areas }) : null;
    },
  },

  // office.js uses these three to split a large write.
  _ValidateArraySize: {
    takes: [whole, whole],
    call: ({ area }, rows: number, columns: number) => requireSize(area, rows, columns),
  },
  GetRow: {
    takes: [whole],
    call: ({ excel, area }, y: number) =>
      rangeObject({ excel, area: { ...area, top: area.top + y, bottom: area.top + y } }),
  },
  GetBoundingRect: {
    takes: [isRange],
    call({ excel, area }, other: ApiObject) {
      const { top, left, bottom, right } = areaIn(other);
      const corner = { top: Math.min(area.top, top), left: Math.min(area.left, left) };
      const opposite = { bottom: Math.max(area.bottom, bottom), right: Math.max(area.right, right) };
      return rangeObject({ excel, area: { ...area, ...corner, ...opposite } });
    },
  },
});

export const rangeAreasObject = kind<{ excel: ExcelState; areas: Area[] }>('RangeAreas', {
  AreaCount: { get: ({ areas }) => areas.length },
  Areas: { get: ({ excel, areas }) => listObject(areas.map((area) => rangeObject({ excel, area }))) },
});
