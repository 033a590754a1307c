import type { Area } from '../../../src/workbook/cells';
import type { Sheet } from '../excel-state';
import { kind, whole, type ApiObject } from './kind';
import { areaIn, isRange } from './range';

type Zoom = { horizontalFitToPages: number; verticalFitToPages: number };

/** How the add-in asked for each sheet to be printed. */
export const pageLayouts = new WeakMap<Sheet, { printArea?: Area; zoom?: Zoom }>();

export const pageLayoutObject = kind<Sheet>('PageLayout', {
  SetPrintArea: {
    since: '1.9',
    takes: [isRange],
    call: (sheet, range: ApiObject) =>
      void pageLayouts.set(sheet, { ...pageLayouts.get(sheet), printArea: areaIn(range) }),
  },
  Zoom: {
    since: '1.9',
    takes: [(zoom) => whole((zoom as Zoom).horizontalFitToPages) && whole((zoom as Zoom).verticalFitToPages)],
    set: (sheet, zoom: Zoom) => void pageLayouts.set(sheet, { ...pageLayouts.get(sheet), zoom }),
  },
});
