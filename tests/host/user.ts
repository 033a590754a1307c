import { areaOf, firstCell } from '../../src/workbook/address';
import { COLUMN_COUNT, type Area } from '../../src/workbook/cells';
import type { CalculationMode } from '../../src/workbook/workbook';
import { asTyped } from './api/enter';
import { area } from './area';
import type { ExcelState } from './excel-state';

/** The person at the keyboard. An address without a sheet is on the active one, and rows count from 1. */
export class User {
  /** Present while a cell is being edited, and resolves when that ends. */
  editing?: Promise<void>;
  private endEditing?: () => void;

  constructor(
    private readonly excel: ExcelState,
    /** Runs an action between two syncs, then delivers its events. */
    private readonly act: (action: () => unknown) => Promise<void>,
  ) {}

  select(...addresses: string[]): Promise<void> {
    return this.act(() => this.excel.select(addresses.map((address) => this.area(address))));
  }

  activate(sheet: string): Promise<void> {
    return this.act(() => this.excel.activate(this.excel.sheet(sheet)));
  }

  /** Types into cells, beginning at the address: `'=A1*2'` is a formula and `''` empties a cell. */
  type(address: string, rows: (string | number | boolean)[][]): Promise<void> {
    return this.act(async () => {
      const corner = this.area(address);
      await this.excel.spreadsheet.write(
        firstCell(corner),
        rows.map((row) => row.map(asTyped)),
      );
      this.excel.changed(corner, 'RangeEdited');
    });
  }

  startEditing(): void {
    this.editing ??= new Promise((resolve) => (this.endEditing = resolve));
  }

  stopEditing(): void {
    this.editing = undefined;
    this.endEditing?.();
  }

  addSheet(name: string): Promise<void> {
    return this.act(() => this.excel.addSheet(name));
  }

  renameSheet(nameBefore: string, nameAfter: string): Promise<void> {
    return this.act(async () => {
      const { excel } = this;
      const sheet = excel.sheet(nameBefore);
      await excel.spreadsheet.renameSheet(sheet.name, nameAfter);
      if (sheet === excel.activeSheet)
        excel.selection = excel.selection.map((old) => ({ ...old, sheet: nameAfter }));
      sheet.name = nameAfter;
      excel.announce('renamed', sheet, { nameBefore, nameAfter });
    });
  }

  deleteSheet(name: string): Promise<void> {
    return this.act(async () => {
      const { excel } = this;
      const sheet = excel.sheet(name);
      const others = excel.sheets.filter((other) => other !== sheet);
      if (sheet === excel.activeSheet) excel.activate(others[0]);
      await excel.spreadsheet.deleteSheet(sheet.name);
      excel.sheets = others;
      excel.announce('deleted', sheet);
    });
  }

  insertRows(sheet: string, firstRow: number, count = 1): Promise<void> {
    return this.changeRows('insertRows', sheet, firstRow - 1, count);
  }

  deleteRows(sheet: string, firstRow: number, count = 1): Promise<void> {
    return this.changeRows('deleteRows', sheet, firstRow - 1, count);
  }

  protect(sheet: string, unlocked: string[] = []): Promise<void> {
    return this.act(async () => {
      for (const address of unlocked) await this.excel.spreadsheet.unlock(area(address, sheet));
      await this.excel.spreadsheet.setProtected(sheet, true);
    });
  }

  unprotect(sheet: string): Promise<void> {
    return this.act(() => this.excel.spreadsheet.setProtected(sheet, false));
  }

  merge(address: string): Promise<void> {
    return this.act(() => this.excel.spreadsheet.merge(this.area(address)));
  }

  /** Until cells are selected again. */
  bringToFront(what: ExcelState['inFront']): Promise<void> {
    return this.act(() => (this.excel.inFront = what));
  }

  /** Hides the rows of these addresses with a filter, and shows all others. */
  filterOut(...addresses: string[]): Promise<void> {
    const wholeRows = (address: string) => ({ ...this.area(address), left: 0, right: COLUMN_COUNT - 1 });
    return this.act(() => (this.excel.filteredRows = addresses.map(wholeRows)));
  }

  undo(): Promise<void> {
    return this.act(() => this.excel.undoStack.undo());
  }

  setCalculationMode(mode: CalculationMode): Promise<void> {
    return this.act(() => this.excel.setCalculationMode(mode));
  }

  private changeRows(change: 'insertRows' | 'deleteRows', sheet: string, row: number, count: number) {
    return this.act(async () => {
      await this.excel.spreadsheet[change](sheet, row, count);
      const rows = { ...areaOf({ sheet, row, column: 0 }), bottom: row + count - 1, right: COLUMN_COUNT - 1 };
      this.excel.changed(rows, change === 'insertRows' ? 'RowInserted' : 'RowDeleted');
    });
  }

  private area(address: string): Area {
    return area(address, this.excel.activeSheet.name);
  }
}
