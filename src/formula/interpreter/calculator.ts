import type { CellValue } from '../../workbook/cells';
import { NotConvergedError } from '../compiled-model';
import type { Vertex } from '../dependencies/vertex';
import { asExcelValue, Grid, NUM_ERROR } from '../values';
import { updateVertex } from './compute-cell';
import { Ranges } from './ranges';
import { asRefusal, CIRCULAR, refusal } from './refusals';
import type { Source } from './results';
import type { Slice } from './slice';

/** Beyond this many formulas inside one another, a formula is put aside and started again. */
const MAX_NESTING = 8;

class Postponed extends Error {
  constructor(readonly needed: Vertex) {
    super();
  }
}

/** Computes cells at one point with the interpreter, each once, when they are first asked for. */
export class Calculator implements Source {
  circleShift: Source['circleShift'];
  private readonly ranges: Ranges;
  private stamp = 0;
  private nesting = 0;
  private slots: Float64Array | undefined;

  constructor(private readonly slice: Slice) {
    this.ranges = new Ranges(slice.book, this);
  }

  moveTo(point: readonly CellValue[]): void {
    this.follow(undefined);
    this.slice.book.inputs.forEach((input, i) => {
      input.value = asExcelValue(point[i] ?? null);
      input.stamp = this.stamp;
    });
  }

  /** Starts a point for which generated code is filling `slots`. Their finite numbers are taken as they are. */
  follow(slots: Float64Array | undefined): void {
    this.stamp++;
    this.slots = slots;
    this.ranges.forget();
  }

  /** Throws UncompilableError. */
  read(vertex: Vertex): CellValue {
    this.slice.settle(vertex);
    if (vertex.problem) throw vertex.problem;
    if (!vertex.varies) return vertex.value ?? null;
    if (this.slots && vertex.folded !== undefined) return vertex.folded;
    if (this.hasSlot(vertex)) {
      const number = this.slots![vertex.slot];
      return vertex.slotIsBoolean ? number !== 0 : number + 0;
    }
    return this.compute(vertex);
  }

  /** As `read`, with #NUM! for a cell that depends on a circle which does not converge. No IFERROR can hide that. */
  readOrError(vertex: Vertex): CellValue {
    try {
      return this.read(vertex);
    } catch (error) {
      if (error instanceof NotConvergedError) return NUM_ERROR;
      throw error;
    }
  }

  /** A blank gives 0, and anything else that is no number NaN. */
  readOutput(vertex: Vertex): number {
    const value = this.readOrError(vertex) ?? 0;
    return typeof value === 'number' ? value : NaN;
  }

  /** As `read`, without a look at the vertex's own slot. */
  compute(vertex: Vertex): CellValue {
    if (vertex.stamp !== this.stamp) this.bringUpToDate(vertex);
    if (vertex.failure) throw vertex.failure;
    return vertex.value ?? null;
  }

  spill(anchor: Vertex): Grid {
    // A value put over a spilling formula empties the cells that it filled.
    if (anchor.role === 'input') return new Grid(0, 0, []);
    this.compute(anchor);
    return anchor.spill!;
  }

  isUpToDate(vertex: Vertex): boolean {
    return vertex.stamp === this.stamp && !vertex.failure;
  }

  private hasSlot({ slot }: Vertex): boolean {
    return slot >= 0 && this.slots !== undefined && Number.isFinite(this.slots[slot]);
  }

  private isStale(vertex: Vertex): boolean {
    if (!vertex.varies || vertex.stamp === this.stamp) return false;
    return !(this.slots && vertex.folded !== undefined) && !this.hasSlot(vertex);
  }

  private bringUpToDate(wanted: Vertex): void {
    if (wanted.isInProgress) throw refusal(wanted, CIRCULAR);
    if (this.nesting === MAX_NESTING) throw new Postponed(wanted);
    this.nesting++;
    const stack = [wanted];
    while (stack.length > 0) {
      const vertex = stack[stack.length - 1];
      if (vertex.stamp === this.stamp) {
        stack.pop();
      } else if (vertex.isInProgress) {
        const needed = this.attempt(vertex);
        if (needed) stack.push(needed);
      } else {
        vertex.isInProgress = true;
        for (let i = vertex.problem ? -1 : vertex.precedents.length - 1; i >= 0; i--) {
          const next = vertex.precedents[i];
          if (!next.isInProgress && this.isStale(next)) stack.push(next);
        }
      }
    }
    this.nesting--;
  }

  /** Returns the cell that must be computed first, if one turns up. */
  private attempt(vertex: Vertex): Vertex | undefined {
    vertex.failure = vertex.problem;
    try {
      if (vertex.role !== 'block' && !vertex.problem) updateVertex(vertex, this.ranges);
    } catch (error) {
      if (error instanceof Postponed) return error.needed;
      vertex.failure = asRefusal(vertex, error);
    }
    vertex.stamp = this.stamp;
    vertex.isInProgress = false;
    return undefined;
  }
}
