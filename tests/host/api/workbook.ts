import { areaOf, firstCell } from '../../../src/workbook/address';
import type { Area } from '../../../src/workbook/cells';
import { CALCULATION_MODES, type CalculationMode } from '../../../src/workbook/workbook';
import type { ExcelState } from '../excel-state';
import { flag, kind, oneOf, Refusal, text, whole } from './kind';
import { namesObject } from './names';
import { rangeAreasObject, rangeObject } from './range';
import { tablesObject } from './table';
import { worksheetsObject } from './worksheet';

const DAY = 86_400_000;

const iterationObject = kind<ExcelState['iteration']>('IterativeCalculation', {
  Enabled: { get: ({ enabled }) => enabled },
  MaxIteration: { get: ({ maxIteration }) => maxIteration },
  MaxChange: { get: ({ maxChange }) => maxChange },
});

const applicationObject = kind<ExcelState>('Application', {
  IterativeCalculation: { since: '1.9', get: ({ iteration }) => iterationObject(iteration) },
  CalculationMode: {
    get: ({ calculationMode, quirks }) =>
      quirks.misreadsCalculationMode && calculationMode !== 'Manual' ? 'Automatic' : calculationMode,
    setSince: '1.8',
    takes: [oneOf(...CALCULATION_MODES)],
    set: (excel, mode: CalculationMode) => excel.setCalculationMode(mode),
  },
  Calculate: { takes: [oneOf('Recalculate')], call: (excel) => excel.spreadsheet.calculate() },
});

const runtimeObject = kind<ExcelState>('Runtime', {
  EnableEvents: { since: '1.8', takes: [flag], set: (excel, on: boolean) => void (excel.eventsEnabled = on) },
});

const resultObject = kind<number>('FunctionResult', { Value: { get: (value) => value } });

const functionsObject = kind<ExcelState>('Functions', {
  Date: {
    takes: [whole, whole, whole],
    call(excel, year: number, month: number, day: number) {
      const dayZero = excel.date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
      return resultObject((Date.UTC(year, month - 1, day) - dayZero) / DAY);
    },
  },
});

function selectionOf({ selection, inFront }: ExcelState): Area[] {
  if (inFront) throw new Refusal('InvalidSelection', 'No cells are selected.');
  return selection;
}

export const workbookObject = kind<ExcelState>('Workbook', {
  Application: { get: applicationObject },
  _Runtime: { since: '1.5', get: runtimeObject },
  Functions: { since: '1.2', get: functionsObject },
  Worksheets: { get: (excel) => worksheetsObject(excel) },
  Names: { get: (excel) => namesObject({ excel }) },
  Tables: { get: (excel) => tablesObject(excel) },
  UsePrecisionAsDisplayed: { since: '1.9', get: (excel) => excel.precisionAsDisplayed },
  AutoSave: { since: '1.9', get: (excel) => excel.autoSave },
  GetActiveCell: {
    since: '1.7',
    call: (excel) => rangeObject({ excel, area: areaOf(firstCell(selectionOf(excel)[0])) }),
  },
  GetSelectedRange: {
    call(excel) {
      if (selectionOf(excel).length > 1) throw new Refusal('InvalidSelection', 'Several areas are selected.');
      return rangeObject({ excel, area: excel.selection[0] });
    },
  },
  GetSelectedRanges: {
    since: '1.9',
    call: (excel) => rangeAreasObject({ excel, areas: selectionOf(excel) }),
  },
  _RemoveReference: { takes: [text], call: (excel, id: string) => void excel.references.delete(id) },
});

/** office.js calls this by itself as it starts. */
export const internalServiceObject = kind<null>('AddinInternalService', {
  NotifyActionHandlerReady: { call: () => undefined },
});
