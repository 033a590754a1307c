import { contains, formatCell } from '../../workbook/address';
import type { Cell, CellValue } from '../../workbook/cells';
import { InputError } from '../../workbook/input-error';
import { Store } from '../store';
import { messageOf } from '../../solve/message-of';
import { contentText, isPercentage } from './content-text';
import type { FileHost } from './file-host';
import { roleAt } from './model-roles';
import type { SheetCells } from './sheet-cells';
import { typedValue } from './typed-value';

export interface Draft {
  cell: Cell;
  text: string;
  /** Begun by typing over the cell, so that the arrow keys end it, as in Excel. */
  replaces: boolean;
  /** The sheet as it was then, since the user may leave the draft by a click on another tab. */
  cells: SheetCells;
  isChanging: boolean;
}

interface EntryState {
  draft?: Draft;
  mistake?: string;
}

/** What is being typed into the active cell. */
export class EntryStore extends Store<EntryState> {
  constructor(private readonly host: FileHost) {
    super({});
  }

  /** Why the active cell takes no entry, if it does not. */
  private refusal(): string | undefined {
    const { cells, picked, isLocked } = this.host.state;
    const { active } = picked;
    const name = formatCell(active, active.sheet);
    if (isLocked) return `${name} cannot be changed during a run. Wait for the answer, or click Stop.`;
    if (
      cells.at(active.row, active.column)?.formula === undefined &&
      !cells.arrays.some((area) => contains(area, active))
    )
      return undefined;
    return `${name} is computed by a formula, which only Excel can change. Type into a cell that the formula reads.`;
  }

  /** With `text` in place of the cell's content, if it is given. Returns whether the cell takes it. */
  begin(text?: string, replaces = false): boolean {
    const mistake = this.refusal();
    const { cells, picked, roles } = this.host.state;
    const cell = picked.active;
    const { numberFormat } = cells.styles.formatAt(cell.row, cell.column);
    // As in Excel, 5 in a cell of percentages is 5%, and the user sees that it is.
    const unit = replaces && text && isPercentage(numberFormat) ? '%' : '';
    const draft = {
      cell,
      text: (text ?? contentText(cells.at(cell.row, cell.column), numberFormat)) + unit,
      replaces,
      cells,
      isChanging: roleAt(roles, cell)?.name === 'Changing',
    };
    this.set({ mistake, draft: mistake ? undefined : draft });
    return !mistake;
  }

  change(text: string): void {
    const { draft } = this.state;
    if (draft) this.set({ draft: { ...draft, text }, mistake: undefined });
    else this.begin(text);
  }

  /** Returns false, and keeps the draft, where it cannot be understood. */
  commit(): boolean {
    const { draft } = this.state;
    if (!draft) return true;
    const { cell, cells, text, isChanging } = draft;
    const content = cells.at(cell.row, cell.column);
    try {
      // The bar shows 15 digits, so to write back what it shows would change the number.
      if (text !== contentText(content, cells.styles.formatAt(cell.row, cell.column).numberFormat)) {
        const held = content?.value ?? '';
        this.write(cell, typedValue(text, !isChanging && typeof held === 'string'));
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.fail(cell, error);
      return false;
    }
    this.cancel();
    return true;
  }

  /** When the focus goes elsewhere. A mistake stays on show. */
  leave(): void {
    if (!this.commit()) this.set({ draft: undefined });
  }

  cancel(): void {
    this.set({ draft: undefined, mistake: undefined });
  }

  clear(): void {
    if (this.begin('')) this.commit();
  }

  undo(): void {
    this.cancel();
    this.host.undoTyping().catch((error) => this.set({ mistake: messageOf(error) }));
  }

  private write(cell: Cell, value: CellValue): void {
    this.host.type({ ...cell, value }).catch((error) => this.fail(cell, error));
  }

  private fail(cell: Cell, error: unknown): void {
    this.set({ mistake: `${formatCell(cell, cell.sheet)} was not changed. ${messageOf(error)}` });
  }
}
