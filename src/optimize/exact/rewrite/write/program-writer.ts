import type { Interval } from '../../../../expression/enclosure';
import type { Affine, Column, LinearProgram } from '../../program/linear-program';
import type { Budget } from '../budget';
import { addTo, type Form, type TermId } from '../form';
import { plus } from '../near';
import { byArgument, rangeOfForm, type Term } from '../terms';
import { joined, type Push, through, UNPUSHED } from './push';
import type { Pushed, Region } from './regions';

/** A sum of columns that is still being added to. */
export class Draft {
  constant = 0;
  private readonly factors = new Map<number, number>();

  add(column: number, factor: number): this {
    addTo(this.factors, column, factor);
    return this;
  }

  addAffine({ columns, factors, constant }: Affine, weight: number): this {
    columns.forEach((column, k) => this.add(column, weight * factors[k]));
    this.constant = plus(this.constant, weight * constant);
    return this;
  }

  finish(): Affine {
    return {
      columns: [...this.factors.keys()],
      factors: [...this.factors.values()],
      constant: this.constant,
    };
  }
}

/** A function that is to be added to a draft, once the columns for its argument are made. */
export interface Use extends Pushed {
  into: Draft;
}

/** The real formulas jump for the worse where `sum` is above `limit`, or with a `sign` of -1 below it. */
export interface Brink {
  sum: Draft;
  sign: number;
  limit: number;
  /** They do so on the limit too, although the program allows it. */
  isOpen: boolean;
  /** It counts only where this is 1. */
  isActive?: Affine;
}

/** What the distance from a threshold is measured against. */
export const sizeAt = (threshold: number): number => Math.max(1, Math.abs(threshold));

/** The regions of a variable, each with the sum that is 1 where the variable lies in it. */
export type Placement = { region: Region; isActive: Affine }[];

/**
 * Gathers columns and rows. Terms are written from the last to the first, so that all the uses of one,
 * and the ways in which they push it, are known by then.
 */
export class ProgramWriter {
  readonly columns: Column[] = [];
  readonly columnOfTerm = new Map<TermId, number>();
  readonly uses = new Map<TermId, Use[]>();
  readonly brinks: Brink[] = [];
  readonly placements = new Map<TermId, Placement>();
  /** Terms for want of whose bounds some row is left out. */
  readonly unbounded = new Set<TermId>();
  private readonly pushes = new Map<TermId, Push>();
  private readonly rows: ({ draft: Draft } & Interval)[] = [];

  /** `margin` is the share of their size by which points keep clear of the open brinks. */
  constructor(
    readonly terms: readonly Term[],
    readonly ranges: readonly Interval[],
    readonly budget: Budget,
    readonly margin: number,
  ) {}

  addColumn(low: number, high: number, integer = false): number {
    return this.columns.push({ low, high, integer, cost: 0 }) - 1;
  }

  columnOf(id: TermId): number {
    if (!this.columnOfTerm.has(id)) {
      const { kind, grain } = this.terms[id];
      const integer =
        kind === 'floor' || kind === 'failure' || (kind === 'variable' && Number.isInteger(grain));
      this.columnOfTerm.set(id, this.addColumn(this.ranges[id].low, this.ranges[id].high, integer));
    }
    return this.columnOfTerm.get(id)!;
  }

  pushOn(id: TermId): Push {
    return this.pushes.get(id) ?? UNPUSHED;
  }

  addPush(id: TermId, push: Push): void {
    this.pushes.set(id, joined(this.pushOn(id), push));
  }

  /** A form that is pushed that way. Its functions join the draft later. */
  draftOf(form: Form, push: Push): Draft {
    const draft = new Draft();
    draft.constant = form.constant;
    const { functions, others } = byArgument(this.terms, form);
    this.budget.spend(form.factors.size);
    for (const [id, factor] of others) {
      draft.add(this.columnOf(id), factor);
      this.addPush(id, through(push, factor));
    }
    for (const [argument, shape] of functions) {
      this.columnOf(argument);
      if (!this.uses.has(argument)) this.uses.set(argument, []);
      this.uses.get(argument)!.push({ shape, push, into: draft });
    }
    return draft;
  }

  addRow(draft: Draft, low: number, high: number): Draft {
    this.rows.push({ draft, low, high });
    return draft;
  }

  /** A row, to which columns may still be added. Its limits say which way it pushes the form. */
  require(form: Form, low: number, high: number): Draft {
    return this.addRow(this.draftOf(form, { down: high < Infinity, up: low > -Infinity }), low, high);
  }

  /** One end of a form's range, for a big M. Undefined where there is none, which is noted. */
  endOf(form: Form, end: 'low' | 'high'): number | undefined {
    const value = rangeOfForm(this.terms, form, (id) => this.ranges[id])[end];
    if (Number.isFinite(value)) return value;
    const { functions, others } = byArgument(this.terms, form);
    for (const id of [...functions.keys(), ...others.keys()]) {
      if (this.ranges[id].high - this.ranges[id].low < Infinity) continue;
      this.unbounded.add(id);
      this.columnOf(id);
    }
    return undefined;
  }

  finish(cost: Affine): LinearProgram {
    cost.columns.forEach((column, k) => (this.columns[column].cost = cost.factors[k]));
    const rows = this.rows.map(({ draft, low, high }) => {
      const { constant, ...sum } = draft.finish();
      return { ...sum, low: plus(low, -constant), high: plus(high, -constant) };
    });
    return { columns: this.columns, rows };
  }
}
