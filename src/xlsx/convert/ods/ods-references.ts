import { allowedSheetName, unusedSheetName } from '../../../workbook/sheet-design';
import type { LinkedBook } from '../book-data';
import { sheetPrefix } from '../spelling';
import { UnreadableFormula } from '../untranslated';

export const QUOTED = String.raw`'(?:[^']|'')*'`;
const END = String.raw`(?:\$?(${QUOTED}|[^.'\s]+))?\.(\$?[A-Z]+\$?\d+|\$?[A-Z]+|\$?\d+)`;
/** `$Sheet1.A1:.B2`, perhaps after the address of another file. OpenFormula, 5.8. */
const REFERENCE = new RegExp(String.raw`^(?:(${QUOTED})#)?${END}(?::(?:${QUOTED}#)?${END})?$`, 'i');
/** The name of a hidden sheet that holds the values last seen in another file. */
const LINKED_SHEET = new RegExp(String.raw`^(${QUOTED})#(.*)$`, 's');

/** The sheet that a formula or a name belongs to. The references of a name must spell it out. */
export interface Home {
  sheet: string;
  isSpelledOut: boolean;
}

export function unquote(name: string): string {
  return name.startsWith("'") ? name.slice(1, -1).replaceAll("''", "'") : name;
}

/** Turns the references of an .ods file into Excel's, and collects the files that they link to. */
export class OdsReferences {
  readonly links: LinkedBook[] = [];
  private readonly newNames = new Map<string, string>();

  /** Excel allows fewer names for a sheet, and shorter ones. */
  constructor(sheetNames: string[]) {
    for (const name of sheetNames.filter((each) => !LINKED_SHEET.test(each))) {
      this.newNames.set(
        name.toLowerCase(),
        unusedSheetName(allowedSheetName(name), [...this.newNames.values()]),
      );
    }
  }

  sheetName(name: string): string | undefined {
    return this.newNames.get(name.toLowerCase());
  }

  private linkedSheet(file: string, name: string): { link: number; sheet: LinkedBook['sheets'][number] } {
    // In an .ods file, a relative path starts inside the file itself.
    const path = unquote(file).replace(/^\.\.\//, '');
    if (!this.links.some((link) => link.path === path)) this.links.push({ path, sheets: [], names: [] });
    const index = this.links.findIndex((link) => link.path === path);
    const { sheets } = this.links[index];
    if (!sheets.some((sheet) => sheet.name === name)) sheets.push({ name, cells: [] });
    return { link: index + 1, sheet: sheets.find((sheet) => sheet.name === name)! };
  }

  /** Undefined for one of the workbook's own sheets. */
  asLinkedSheet(sheetName: string): LinkedBook['sheets'][number] | undefined {
    const match = LINKED_SHEET.exec(sheetName);
    return match ? this.linkedSheet(match[1], match[2]).sheet : undefined;
  }

  private prefix(file: string | undefined, sheets: string[]): string | undefined {
    if (file)
      return sheetPrefix(sheets[0], sheets[1], sheets.map((name) => this.linkedSheet(file, name))[0].link);
    const [first, last] = sheets.map((name) => this.sheetName(name));
    return first && last && sheetPrefix(first, last);
  }

  /** Of a reference that starts with no sheet. It may still end on another: `.A1:Other.B2`. */
  private homePrefix(home: Home | undefined, lastSheet: string | undefined): string | undefined {
    if (lastSheet === undefined) return home?.isSpelledOut ? sheetPrefix(home.sheet) : '';
    if (!home) throw new UnreadableFormula('starts on whichever sheet uses it');
    const last = this.sheetName(unquote(lastSheet));
    return last && sheetPrefix(home.sheet, last);
  }

  translate(reference: string, home?: Home): string {
    if (reference.replace(new RegExp(QUOTED, 'g'), '').includes('#REF!')) return '#REF!';
    const match = REFERENCE.exec(reference);
    if (!match) throw new UnreadableFormula(`has a reference that Excel does not have, ${reference}`);
    const [, file, firstSheet, start, lastSheet = firstSheet, end] = match as (string | undefined)[];
    const range = end === undefined ? start! : `${start}:${end}`;
    const prefix =
      firstSheet === undefined
        ? this.homePrefix(home, lastSheet)
        : this.prefix(file, [unquote(firstSheet), unquote(lastSheet!)]);
    return prefix === undefined ? '#REF!' : prefix + range;
  }
}
