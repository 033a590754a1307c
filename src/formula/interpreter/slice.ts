import { contains } from '../../workbook/address';
import type { Area, Cell, Snapshot } from '../../workbook/cells';
import type { UncompilableError } from '../compiled-model';
import { FUNCTIONS } from '../functions/registry';
import { Book } from '../dependencies/book';
import { cutCircle } from '../dependencies/cut-circle';
import { DependenceAnalysis } from '../dependencies/dependence-analysis';
import { DATABASE_FUNCTIONS, type Takes } from '../dependencies/formula';
import { reachOf, reachOfCriteria } from '../dependencies/reach';
import { fillsOthers, type Vertex } from '../dependencies/vertex';
import { volatileCall } from '../dependencies/volatile';
import type { CallSyntax, Syntax } from '../syntax/syntax';
import { CannotCompute, type Grid } from '../values';
import { causeOf } from './callee';
import { computeFormula, updateVertex } from './compute-cell';
import { addTablePrecedents, isDataTable } from './compute-data-table';
import { dropIdleBranches } from './idle-branches';
import { parameterAt } from '../invoke';
import { Ranges } from './ranges';
import { asRefusal, circleRefusal, isRefusal, refusal } from './refusals';
import { Reference } from './results';
import { FormulaScope } from './formula-scope';
import type { Mode } from './scope';
import { splitArray } from './split-array';

const NOT_CONSTANT = new CannotCompute('reads a cell that varies');

const takes: Takes = (name, index) => {
  if (name === 'IF') return index === 0 ? 'scalar' : 'range';
  if (name === 'IFERROR' || name === 'IFNA') return 'scalar';
  const declaration = FUNCTIONS.get(name);
  const taken = declaration && parameterAt(declaration, index)?.takes;
  return taken === 'scalar' || taken === 'range' ? taken : 'array';
};

/**
 * Finds what varies with the inputs, and an order to compute it in. Constants keep their saved value,
 * or are computed here if they have none. Problems are left on the vertices, not thrown.
 */
export class Slice {
  readonly book: Book;
  /** The settled vertices that vary, precedents first, without the inputs. */
  readonly order: Vertex[] = [];
  private readonly constants: Ranges;
  private readonly analysis: DependenceAnalysis;
  private readonly circleRefusals = new WeakMap<Vertex[], UncompilableError>();

  /** With `volatileVaries`, RAND varies even where it has a saved value. */
  constructor(
    snapshot: Snapshot,
    inputs: readonly Cell[],
    private readonly volatileVaries: boolean,
  ) {
    this.book = new Book(snapshot, inputs, takes);
    const read = (vertex: Vertex): Exclude<Vertex['value'], undefined> => {
      if (vertex.varies || !vertex.isSettled) throw NOT_CONSTANT;
      if (vertex.problem) throw vertex.problem;
      return vertex.value ?? null;
    };
    this.constants = new Ranges(this.book, { read, spill: (anchor) => this.constantSpill(anchor) });
    this.analysis = new DependenceAnalysis(this.book, {
      locate: (locator, vertex) => this.locate(locator, vertex),
      extend: (vertex) => isDataTable(vertex) && addTablePrecedents(vertex, this.book),
      untangle: (circle) => this.untangle(circle),
      arrange: (circle) => this.arrange(circle),
      finish: (vertex, circle) => this.finish(vertex, circle),
    });
  }

  /** Settles a vertex and everything that it depends on. */
  settle(start: Vertex): void {
    this.analysis.settle(start);
  }

  /** The cells that a locator picks, or else all that it may pick. */
  locate(locator: CallSyntax, vertex: Vertex): Area[] | undefined {
    if (DATABASE_FUNCTIONS.has(locator.name)) return this.readByCriteria(locator, vertex);
    const picked = this.pickedByConstants(locator, vertex);
    if (picked) return picked;
    const { areas, isBounded } = reachOf(locator, vertex, this.book);
    return isBounded && !areas.some((area) => contains(area, vertex)) ? areas : undefined;
  }

  private readByCriteria({ args }: CallSyntax, vertex: Vertex): Area[] | undefined {
    const [database, criteria] = [args[0], args[2]].map((arg) => {
      const areas = this.pickedByConstants(arg, vertex);
      return areas ? { areas, isBounded: true } : reachOf(arg, vertex, this.book);
    });
    const { areas, isBounded } = reachOfCriteria(database, criteria, this.book);
    return isBounded ? areas : undefined;
  }

  private pickedByConstants(locator: Syntax, vertex: Vertex): Reference['areas'] | undefined {
    try {
      // In a legacy formula, the mode depends on the calls around the locator: allow for each.
      const modes: Mode[] =
        vertex.content?.formulaKind === 'legacy' ? ['intersect', 'forced', 'arrays'] : ['arrays'];
      return modes.flatMap((mode) => {
        const result = new FormulaScope(this.constants, vertex, mode).evaluate(locator);
        return result instanceof Reference ? result.areas : [];
      });
    } catch (error) {
      if (isRefusal(error)) return undefined;
      throw error;
    }
  }

  /** Looks closer at what only seems a circle while arrays and IFs count as reading all that they name. */
  private untangle(circle: Vertex[]): boolean {
    const arrays = circle.filter(
      (cell) => fillsOthers(cell) && cell.content?.formulaKind === 'array' && cell.formula?.syntax,
    );
    for (const anchor of arrays) splitArray(anchor, this.book, takes);
    if (arrays.length > 0 || this.book.snapshot.iteration) return arrays.length > 0;
    return circle.filter((cell) => dropIdleBranches(cell, this.constants, takes)).length > 0;
  }

  private arrange(circle: Vertex[]): Vertex[] {
    const isIterationOn = this.book.snapshot.iteration !== undefined;
    if (isIterationOn && !circle.some((cell) => fillsOthers(cell) || isDataTable(cell)))
      return cutCircle(circle);
    this.circleRefusals.set(circle, circleRefusal(circle, isIterationOn));
    return circle;
  }

  private finish(vertex: Vertex, circle: Vertex[] | undefined): void {
    const { readsInputs, isOpen, readsUnreadable, volatileSource } = vertex;
    vertex.varies =
      readsInputs || isOpen || readsUnreadable || (this.volatileVaries && volatileSource !== undefined);
    if (!vertex.varies && vertex.value !== undefined) return;
    vertex.problem = (circle && this.circleRefusals.get(circle)) ?? this.problemOf(vertex);
    if (volatileSource) this.book.streams?.enrol(vertex);
    if (vertex.varies) this.order.push(vertex);
    else if (!vertex.problem && vertex.role !== 'block') this.compute(vertex);
  }

  /** Why the random functions that the cell calls can have no streams. */
  private causeInDraws({ formula, circle, isSplit }: Vertex): string | undefined {
    const name = volatileCall(formula);
    if (name === undefined) return undefined;
    if (circle || isSplit) return `uses ${name} within a circle of references: draw in a cell of its own`;
    if (this.book.streams) return undefined;
    return (
      `uses ${name}, which gives another value at each recalculation. ` +
      'If only an OFFSET or INDIRECT leads to it, refer to it directly or with INDEX'
    );
  }

  private problemOf(vertex: Vertex): UncompilableError | undefined {
    if (vertex.volatileSource && isDataTable(vertex))
      return refusal(
        vertex,
        'is part of a data table that draws new random numbers for each of its cells. ' +
          'Point the model at the random result itself: evosheet makes the draws, and takes their mean',
      );
    for (const cell of vertex.circle?.feedback.includes(vertex) ? vertex.circle.cells : [vertex]) {
      const cause = cell.formula && (causeOf(cell.formula) ?? this.causeInDraws(cell));
      if (cause) return refusal(cell, cause);
    }
    return vertex.precedents.find(({ problem }) => problem)?.problem;
  }

  private compute(vertex: Vertex): void {
    try {
      updateVertex(vertex, this.constants);
    } catch (error) {
      vertex.problem = asRefusal(vertex, error);
    }
  }

  private constantSpill(anchor: Vertex): Grid {
    const problem = this.problemOf(anchor);
    if (problem) throw problem;
    return (anchor.spill ??= computeFormula(anchor, this.constants) as Grid);
  }
}
