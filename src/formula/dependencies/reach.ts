import { areaOf, areaWithEdges, height } from '../../workbook/address';
import type { Area, Cell, CellValue } from '../../workbook/cells';
import { areaAt, boundingArea, type CallSyntax, type Syntax, THIS_ROW } from '../syntax/syntax';
import type { Book } from './book';
import { computedCriteria } from './computed-criteria';
import { DATABASE_FUNCTIONS } from './formula';
import type { Vertex } from './vertex';

export interface Reach {
  areas: Area[];
  /** False where the text sets no limit, and `areas` are whole sheets. */
  isBounded: boolean;
}

const NOWHERE: Reach = { areas: [], isBounded: true };
const PASS_REFERENCES_ON = new Set([
  'IF',
  'IFS',
  'CHOOSE',
  'SWITCH',
  'SINGLE',
  'XLOOKUP',
  'TAKE',
  'DROP',
  'TRIMRANGE',
  ',',
]);

/** The cells that a reference may turn out to mean, judged from the formula's text alone. */
export function reachOf(
  node: Syntax,
  vertex: Vertex,
  book: Book,
  passed: Syntax[] = vertex.formula?.passed ?? [],
): Reach {
  switch (node.kind) {
    case 'area':
      return { areas: [areaAt(node, vertex)], isBounded: true };
    case 'name':
    case 'let':
      return reachOf(node.body, vertex, book, passed);
    case 'variable':
      return node.value ? reachOf(node.value, vertex, book, passed) : reachOfPassed(passed, vertex, book);
    case 'apply':
      return reachOfPassed(passed, vertex, book);
    case 'call':
      return reachOfCall(node, vertex, book, passed);
    default:
      return NOWHERE;
  }
}

function union(parts: Reach[]): Reach {
  return { areas: parts.flatMap(({ areas }) => areas), isBounded: parts.every((part) => part.isBounded) };
}

/** A LAMBDA's parameter or result may be anything that the formula passes. A parameter in that adds nothing more. */
function reachOfPassed(passed: Syntax[], vertex: Vertex, book: Book): Reach {
  return union(passed.map((node) => reachOf(node, vertex, book, [])));
}

function reachOfCall({ name, args }: CallSyntax, vertex: Vertex, book: Book, passed: Syntax[]): Reach {
  const of = (nodes: Syntax[]): Reach => union(nodes.map((node) => reachOf(node, vertex, book, passed)));
  if (DATABASE_FUNCTIONS.has(name)) return reachOfCriteria(of(args.slice(0, 1)), of(args.slice(2)), book);
  switch (name) {
    case 'INDIRECT':
      return everywhere(book);
    case 'REDUCE':
      return reachOfPassed(passed, vertex, book);
    case 'OFFSET':
      return wholeSheets(of(args.slice(0, 1)).areas.map(({ sheet }) => sheet));
    case 'INDEX':
      return of(args.slice(0, 1));
    case ' ':
    case THIS_ROW:
      return of(args.slice(1));
    case 'ANCHORARRAY': {
      const { areas, isBounded } = of(args);
      const spilled = ({ sheet, top, left }: Area): Area =>
        book.find(sheet, top, left)?.content?.filled ?? areaOf({ sheet, row: top, column: left });
      return isBounded ? { areas: areas.map(spilled), isBounded } : { areas, isBounded };
    }
    case ':': {
      const { areas, isBounded } = of(args);
      const sheets = [...new Set(areas.map(({ sheet }) => sheet))];
      return { areas: sheets.map((s) => boundingArea(areas.filter(({ sheet }) => sheet === s))), isBounded };
    }
    default:
      return PASS_REFERENCES_ON.has(name) ? of(args) : NOWHERE;
  }
}

/** What a database function reads through the formulas among its criteria, from the first record to the last. */
export function reachOfCriteria(databases: Reach, criteria: Reach, book: Book): Reach {
  if (!databases.isBounded || !criteria.isBounded) return union([databases, criteria]);
  const valueAt = ({ sheet, row, column }: Cell): CellValue | undefined =>
    book.find(sheet, row, column)?.value;
  const parts = databases.areas.flatMap((database) => {
    const shift = Math.max(0, Math.min(height(database), book.rowCount) - 2);
    const cells = criteria.areas.flatMap((area) => computedCriteria(database, area, book, valueAt));
    return cells.map((cell): Reach => {
      const { reads, locators } = book.formulaOf(cell)!;
      const last = { row: cell.row + shift, column: cell.column };
      const areas = reads.map(({ area }) => boundingArea([areaAt(area, cell), areaAt(area, last)]));
      return locators.length > 0 ? everywhere(book) : { areas, isBounded: true };
    });
  });
  return union(parts);
}

function everywhere({ snapshot }: Book): Reach {
  return wholeSheets(snapshot.sheets.map(({ name }) => name));
}

function wholeSheets(sheets: string[]): Reach {
  return { areas: sheets.map((sheet) => areaWithEdges(sheet, {})), isBounded: false };
}
