import { Labels } from '../../model/labels';
import { describeValue } from '../../model/wording';
import { readCodes, type CodeOf } from '../../report/numbers/cell-codes';
import { cellKey, firstCell, totalCells, valuesByKey } from '../../workbook/address';
import { isErrorValue, type Area, type Cell, type CellValue } from '../../workbook/cells';
import type { Workbook, WorkbookReader } from '../../workbook/workbook';
import { RELATION_WORDS } from './relation-words';
import type { Relation } from '../../model/model';
import { spellValue } from '../../report/numbers/spell-number';

export type WordSource = WorkbookReader & Pick<Workbook, 'readNumberFormats'>;

/** A field with more goes by its address alone, since reading it would keep Excel busy. */
const MOST_CELLS_READ = 10_000;

export const isReadable = (areas: Area[]): boolean => totalCells(areas) <= MOST_CELLS_READ;

const lastCell = ({ sheet, bottom, right }: Area): Cell => ({ sheet, row: bottom, column: right });

/** Some cells as their sheet shows them: with labels, values and number formats. */
export class SheetWords {
  private constructor(
    readonly labels: Labels,
    private readonly values: Map<string, CellValue | undefined>,
    readonly codeOf: CodeOf,
    private readonly date1904?: boolean,
  ) {}

  /** In one round trip. Each list of areas is a field's. */
  static async read(source: WordSource, fields: Area[][], date1904?: boolean): Promise<SheetWords> {
    const areas = fields.filter(isReadable).flat();
    const [labels, contents, codeOf] = await Promise.all([
      Labels.read(source, areas),
      source.readCells(areas),
      readCodes(source, areas),
    ]);
    const values = valuesByKey(contents);
    return new SheetWords(labels, values, codeOf, date1904);
  }

  /** Undefined for a formula whose result was never saved. */
  valueOf(cell: Cell): CellValue | undefined {
    return this.values.has(cellKey(cell)) ? this.values.get(cellKey(cell)) : null;
  }

  spell(value: CellValue, ...cells: (Cell | undefined)[]): string {
    if (typeof value === 'number') return spellValue(value, this.codeOf(...cells), this.date1904);
    return value === null ? 'empty' : isErrorValue(value) ? value.error : describeValue(value);
  }

  /** What all the cells are called, such as "Advertising", or else from where to where they run. */
  nameOf(areas: Area[]): string {
    const common = this.commonParts(areas);
    if (common.length > 0) return common.join(', ');
    const spans = this.endParts(areas).flatMap(([first, last]) =>
      first && last ? `${first} to ${last}` : [],
    );
    return spans.join(' by ');
  }

  /** Such as "Total cost ≤ Budget". The limit is named only by what sets it apart. */
  titleOf(left: Area[], relation: Relation, right: Area[]): string {
    const name = this.nameOf(left);
    const known = this.commonParts(left);
    const limit = this.commonParts(right).filter((part) => !known.includes(part));
    if (name === '' || limit.length === 0) return name || limit.join(', ');
    return `${name} ${RELATION_WORDS[relation].short} ${limit.join(', ')}`;
  }

  private commonParts(areas: Area[]): string[] {
    return [
      ...new Set(this.endParts(areas).flatMap(([first, last]) => (first && first === last ? first : []))),
    ];
  }

  /** The row's label at the first cell and at the last, and likewise the column's. */
  private endParts(areas: Area[]): (string | undefined)[][] {
    if (areas.length === 0 || !isReadable(areas)) return [];
    const ends = [firstCell(areas[0]), lastCell(areas[areas.length - 1])].map((cell) =>
      this.labels.partsOf(cell),
    );
    return [0, 1].map((part) => ends.map((parts) => parts[part]));
  }
}
