import { areaOf, cellsOf, height, width } from '../../workbook/address';
import { type Area, type Cell, type CellContent, isErrorValue, type Snapshot } from '../../workbook/cells';
import type { Output } from '../compiled-model';
import { linkedSheetName } from '../syntax/links';
import { Parser } from '../syntax/parser';
import { tableAround } from '../syntax/references';
import { shapeKey } from '../syntax/shape-key';
import { areaAt, intersectWith } from '../syntax/syntax';
import { CannotCompute } from '../values';
import { describeDataTable, inputsOf, readDataTable } from './data-table';
import { DATABASE_FUNCTIONS, describeFormula, type Formula, type Takes, unreadableFormula } from './formula';
import { Line } from './line';
import type { RandomStreams } from './random-streams';
import { Vertex } from './vertex';

const DATABASE_CALL = new RegExp(`\\b(${[...DATABASE_FUNCTIONS].join('|')})\\(`, 'i');

/** A snapshot's cells as vertices, with their formulas parsed on demand. */
export class Book {
  readonly parser: Parser;
  readonly inputs: Vertex[];
  readonly cells: Vertex[] = [];
  /** Beyond these, every sheet is blank. */
  rowCount = 0;
  columnCount = 0;
  /** Without these, a formula that draws random numbers is refused. */
  streams?: RandomStreams;
  /** By sheet, column and row. */
  private readonly sheets = new Map<string, (Vertex | undefined)[][]>();
  private readonly lines = { row: new Map<string, Line[]>(), column: new Map<string, Line[]>() };
  private readonly formulas = new Map<string, Formula>();

  /** Without `takes`, a range in a function's argument counts as read in full. */
  constructor(
    readonly snapshot: Snapshot,
    inputs: readonly Cell[],
    private readonly takes: Takes = () => 'array',
  ) {
    this.parser = new Parser(snapshot);
    for (const content of snapshot.cells) {
      const vertex = this.ensure(content);
      vertex.value = content.value;
      if (!isComputed(content)) continue;
      vertex.content = content;
      vertex.isSettled = false;
      for (const cell of content.filled ? cellsOf(content.filled) : []) {
        const filled = this.ensure(cell);
        if (filled !== vertex) Object.assign(filled, { anchor: vertex, isSettled: false });
      }
      const table = readDataTable(content);
      if (table) for (const cell of inputsOf(table)) this.ensure(cell).isTableInput = true;
    }
    snapshot.links?.forEach(({ sheets }, index) => {
      for (const cell of sheets.flatMap(({ cells }) => cells))
        this.ensure({ ...cell, sheet: linkedSheetName(index, cell.sheet) }).value = cell.value;
    });
    this.inputs = inputs.map((cell) =>
      Object.assign(this.ensure(cell), {
        role: 'input',
        content: undefined,
        anchor: undefined,
        isSettled: true,
        readsInputs: true,
        varies: true,
      }),
    );
  }

  /** Enough to follow references, and far smaller where most cells are data. */
  static ofFormulas(snapshot: Snapshot, inputs: readonly Cell[]): Book {
    const cells = snapshot.cells.filter(isComputed);
    // What a database function reads depends on the labels of its fields and criteria.
    const needsLabels = [...cells, ...snapshot.names].some(({ formula = '' }) => DATABASE_CALL.test(formula));
    return new Book(needsLabels ? snapshot : { ...snapshot, cells }, inputs);
  }

  find(sheet: string, row: number, column: number): Vertex | undefined {
    return this.sheets.get(sheet)?.[column]?.[row];
  }

  /** A blank cell or an expression gets a vertex of its own, which no reference leads to. */
  vertexOf(output: Output): Vertex {
    if ('row' in output) {
      const { sheet, row, column } = output;
      return this.find(sheet, row, column) ?? new Vertex('cell', sheet, row, column);
    }
    const vertex = new Vertex('expression', output.sheet, 0, 0);
    return Object.assign(vertex, { content: { formula: output.formula }, isSettled: false });
  }

  formulaOf(vertex: Vertex): Formula | undefined {
    if (vertex.formula || !vertex.content) return vertex.formula;
    const { formula: text = '', formulaKind } = vertex.content;
    if (formulaKind === 'data-table')
      return (vertex.formula = describeDataTable(readDataTable(vertex.content)));
    const table = text.includes('[') ? tableAround(vertex, this.snapshot)?.name : '';
    const key = `${vertex.sheet}\0${table}\0${formulaKind}\0${shapeKey(text, vertex)}`;
    vertex.formula = this.formulas.get(key) ?? this.parse(text, vertex.cell, formulaKind === 'legacy');
    this.formulas.set(key, vertex.formula);
    return vertex.formula;
  }

  /** The areas that a cell reads for certain, without those that its locators pick. */
  areasRead(vertex: Vertex): Area[] {
    const areas = vertex.anchor ? [areaOf(vertex.anchor)] : [];
    for (const { area, isIntersected } of this.formulaOf(vertex)?.reads ?? []) {
      const whole = areaAt(area, vertex);
      const cell = isIntersected ? intersectWith(whole, vertex) : undefined;
      if (cell || !isIntersected) areas.push(cell ? areaOf(cell) : whole);
    }
    return areas;
  }

  /** Adds vertices that cover the area's formulas, inputs and errors. Other constants need no edge. */
  cover(area: Area, into: Vertex[]): void {
    const { sheet, top, left, bottom, right } = area;
    if (top === bottom && left === right) {
      const vertex = this.find(sheet, top, left);
      if (vertex && needsEdge(vertex)) into.push(vertex);
    } else if (height(area) >= width(area)) {
      for (const line of this.linesOf(sheet, 'column').slice(left, right + 1)) line?.cover(top, bottom, into);
    } else {
      for (const line of this.linesOf(sheet, 'row').slice(top, bottom + 1)) line?.cover(left, right, into);
    }
  }

  private parse(text: string, at: Cell, isLegacy: boolean): Formula {
    try {
      return describeFormula(this.parser.parse(text, at), isLegacy, this.takes);
    } catch (error) {
      if (error instanceof CannotCompute) return unreadableFormula(error.message);
      throw error;
    }
  }

  private ensure({ sheet, row, column }: Cell): Vertex {
    if (!this.sheets.has(sheet)) this.sheets.set(sheet, []);
    const cells = (this.sheets.get(sheet)![column] ??= []);
    let vertex = cells[row];
    if (!vertex) {
      vertex = cells[row] = new Vertex('cell', sheet, row, column);
      this.cells.push(vertex);
      this.rowCount = Math.max(this.rowCount, row + 1);
      this.columnCount = Math.max(this.columnCount, column + 1);
    }
    return vertex;
  }

  private linesOf(sheet: string, axis: 'row' | 'column'): (Line | undefined)[] {
    let lines = this.lines[axis].get(sheet);
    if (!lines) {
      const groups: Vertex[][] = [];
      this.sheets.get(sheet)?.forEach((cells) => {
        cells.forEach((vertex) => vertex && needsEdge(vertex) && (groups[vertex[axis]] ??= []).push(vertex));
      });
      lines = groups.map((cells) => new Line(cells, axis === 'row' ? 'column' : 'row'));
      this.lines[axis].set(sheet, lines);
    }
    return lines;
  }
}

function isComputed({ formula, formulaKind }: CellContent): boolean {
  return formula !== undefined || formulaKind === 'data-table';
}

function needsEdge({ role, content, anchor, value, isTableInput }: Vertex): boolean {
  return (
    role === 'input' || isTableInput || content !== undefined || anchor !== undefined || isErrorValue(value)
  );
}
