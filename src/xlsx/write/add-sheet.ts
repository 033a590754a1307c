import { Element } from '@borgar/simple-xml';
import { InputError } from '../../workbook/input-error';
import {
  allowedSheetName,
  unusedSheetName,
  type DesignedCell,
  type SheetDesign,
} from '../../workbook/sheet-design';
import type { OpenedPackage } from '../package/open-package';
import type { Contents } from '../read/contents';
import { addCharts } from './add-charts';
import { addStyles } from './add-styles';
import { addPart, mainNamespace, unusedTarget } from './book-parts';
import { checkFits, setConstant, setFormula } from './cell-xml';
import { toFileFormula } from './file-formula';
import { patchSheet, type CellEdit } from './patch-sheet';
import { appendTab, setPrintArea } from './workbook-part';
import { calculateSheet } from './write-cells';

/** A file's column widths include the cell's margins, 5 pixels beside characters of 7. */
const COLUMN_MARGINS = 0.7109375;
/** Excel's usual ones, in inches. */
const PAGE_MARGINS = { left: 0.7, right: 0.7, top: 0.75, bottom: 0.75, header: 0.3, footer: 0.3 };

function emptySheet(book: OpenedPackage, { columnWidths, rowHeights = {}, printArea }: SheetDesign): Element {
  const root = new Element('worksheet', { xmlns: mainNamespace(book) });
  if (printArea) root.createChild('sheetPr').createChild('pageSetUpPr', { fitToPage: 1 });
  root.createChild('dimension', { ref: 'A1' });
  root.createChild('sheetViews').createChild('sheetView', { showGridLines: 0, workbookViewId: 0 });
  if (columnWidths.length > 0) {
    const columns = root.createChild('cols');
    columnWidths.forEach((width, index) => {
      columns.createChild('col', {
        min: index + 1,
        max: index + 1,
        width: width + COLUMN_MARGINS,
        customWidth: 1,
      });
    });
  }
  const rows = root.createChild('sheetData');
  for (const [row, ht] of Object.entries(rowHeights))
    rows.createChild('row', { r: Number(row) + 1, ht, customHeight: 1 });
  if (printArea) {
    root.createChild('pageMargins', PAGE_MARGINS);
    root.createChild('pageSetup', { fitToWidth: 1, fitToHeight: 0, orientation: 'portrait' });
  }
  return root;
}

function layDown({ row, column, value, formula }: DesignedCell, style: number | undefined): CellEdit {
  const apply = (cell: Element): void => {
    cell.setAttrValues({ s: style });
    if (formula !== undefined) setFormula(cell, toFileFormula(formula));
    else if (value !== undefined && value !== '') setConstant(cell, value);
  };
  return { row, column, apply };
}

/** Formulas are saved as ordinary ones, so arithmetic on whole ranges belongs inside SUMPRODUCT. */
export function addSheet(book: OpenedPackage, contents: Contents, design: SheetDesign): string {
  const name = unusedSheetName(design.name, contents.tabNames());
  if (name === '' || name !== allowedSheetName(name)) {
    throw new InputError(
      `A sheet cannot be named "${name}". Use a name without \\ / ? * : [ ] or outer apostrophes.`,
    );
  }
  for (const cell of design.cells) checkFits({ ...cell, sheet: name }, cell.value);

  const target = unusedTarget(book, 'worksheets/sheet');
  const { id, path } = addPart(book, { kind: 'worksheet', target, xml: emptySheet(book, design).print() });
  addCharts(book, path, { ...design, name });
  const styles = addStyles(
    book,
    design.cells.map(({ format }) => format),
  );
  patchSheet(
    book.parts,
    path,
    design.cells.map((cell, index) => layDown(cell, styles[index])),
  );
  if (design.printArea) setPrintArea(book, contents.tabNames().length, { ...design.printArea, sheet: name });
  appendTab(book, name, id);
  contents.rereadIndex();
  contents.rereadSheets([name]);
  calculateSheet(book, contents, name);
  return name;
}
