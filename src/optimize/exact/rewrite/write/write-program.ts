/** From a model's terms to columns and rows. */
import type { Interval } from '../../../../expression/enclosure';
import type { Graph, NodeId } from '../../../../expression/graph';
import { OPERATORS } from '../../../../expression/operators/table';
import { WHOLE } from '../../program/implied-bounds';
import { type Affine, type LinearProgram, sizeOf } from '../../program/linear-program';
import { type Budget, TooLarge } from '../budget';
import { sumOf, type TermId, termForm } from '../form';
import type { Model } from '../read/read-model';
import { rangeOfDefinition, rangeOfForm, type Term } from '../terms';
import { type Brink, Draft, type Placement, ProgramWriter } from './program-writer';
import { BOTH_WAYS, DOWN, through } from './push';
import { writeFunctions } from './write-functions';
import { writeLargest, writeOrder } from './write-order';

/** Columns, rows and factors together. Beyond this, HiGHS would take longer to start than the search to end. */
const LARGEST_PROGRAM = 400_000;

/** A node that is left as a column, which only its range ties down. */
export interface NonlinearColumn {
  node: NodeId;
  column: number;
  /** One for each of the node's operands; none for an opaque node. Where one is an error, it is some number here. */
  operands: Affine[];
}

/**
 * A relaxation of a problem: each feasible point, within the ranges that it was written for, is a point of the program
 * at the same cost. Its first columns are the variables, and its first rows the constraints.
 */
export interface Rewriting {
  model: Model;
  program: LinearProgram;
  /** A candidate's objective less the program's cost. */
  offset: number;
  /** Operands come before their users. */
  nonlinear: NonlinearColumn[];
  /** Terms for want of whose bounds some row is left out, so that the program allows more than the problem. */
  unbounded: TermId[];
  /** For each term. */
  ranges: readonly Interval[];
  columnOfTerm: ReadonlyMap<TermId, number>;
  brinks: Brink[];
  placements: ReadonlyMap<TermId, Placement>;
}

export interface WriteOptions {
  /** In place of the model's own. */
  known?: Model['known'];
  /** See `ProgramWriter`. Above 0 the program is no relaxation, and serves only to find points. */
  margin?: number;
}

function rangesOf({ terms }: Model, known: Model['known']): Interval[] {
  const ranges: Interval[] = [];
  terms.forEach((term, id) => {
    const own = term.kind === 'function' || (term.kind === 'sum' && term.isBlurred);
    const implied = own ? undefined : rangeOfDefinition(terms, term, (each) => ranges[each]);
    const all = [term.range, implied ?? term.range, (!own && known.get(id)) || term.range];
    const [low, high] = [Math.max(...all.map((each) => each.low)), Math.min(...all.map((each) => each.high))];
    const range =
      term.grain === 1 ? { low: Math.ceil(low - WHOLE) + 0, high: Math.floor(high + WHOLE) } : { low, high };
    // Ranges that contradict each other are left for the solver to find.
    ranges.push(range.low <= range.high ? range : term.range);
  });
  return ranges;
}

/** McCormick's rows, which are exact where one factor is 0 or 1. */
function writeProduct(
  writer: ProgramWriter,
  id: TermId,
  { condition, amount }: Term & { kind: 'product' },
): void {
  const { down, up } = writer.pushOn(id);
  for (const sign of [...(down ? [1] : []), ...(up ? [-1] : [])]) {
    const [result, factor] = [termForm(id, sign), termForm(amount, sign)];
    const [least, most] = [writer.endOf(factor, 'low'), writer.endOf(factor, 'high')];
    if (least !== undefined) writer.require(sumOf([condition, result], [least, -1]), -Infinity, 0);
    if (most !== undefined)
      writer.require(sumOf([factor, condition, result], [1, most, -1]), -Infinity, most);
  }
}

function writeFloor(writer: ProgramWriter, id: TermId, { operand, gap }: Term & { kind: 'floor' }): void {
  const push = writer.pushOn(id);
  const fraction = writer.draftOf(operand, push).add(writer.columnOf(id), -1);
  writer.addRow(fraction, 0, 1 - (gap || (push.down ? writer.margin : 0)));
  if (gap > 0) return;
  if (push.up) writer.brinks.push({ sum: fraction, sign: -1, limit: 0, isOpen: false });
  if (push.down) writer.brinks.push({ sum: fraction, sign: 1, limit: 1, isOpen: true });
}

function draftOperands(
  writer: ProgramWriter,
  id: TermId,
  term: Term & { kind: 'nonlinear' },
  graph: Graph,
): Draft[] {
  const node = graph.nodes[term.node];
  const ranges = term.operands.map((form) => rangeOfForm(writer.terms, form));
  const mayFail = writer.terms.at(id + 1)?.kind === 'failure';
  return term.operands.map((form, index) => {
    const course =
      node.kind === 'operator' && !mayFail ? OPERATORS[node.name].monotonicity(ranges, index) : 'unknown';
    const push =
      course === 'unknown' ? BOTH_WAYS : through(writer.pushOn(id), course === 'increasing' ? 1 : -1);
    return writer.draftOf(form, push);
  });
}

/** It throws `TooLarge` where the program is, or when the budget is spent. */
export function writeProgram(model: Model, budget: Budget, options: WriteOptions = {}): Rewriting {
  const { terms, problem } = model;
  const ranges = rangesOf(model, options.known ?? model.known);
  const writer = new ProgramWriter(terms, ranges, budget, options.margin ?? 0);
  problem.variables.forEach((_, j) => writer.columnOf(j));
  for (const { form, low, high } of model.limits) writer.require(form, low, high);
  const cost = writer.draftOf(model.objective, DOWN);

  const left: (Omit<NonlinearColumn, 'operands'> & { operands: Draft[] })[] = [];
  for (let id = terms.length - 1; id >= 0; id--) {
    const [term, column] = [terms[id], writer.columnOfTerm.get(id)];
    if (column === undefined) continue;
    writeFunctions(writer, id);
    const push = writer.pushOn(id);
    if (term.kind === 'sum') writer.addRow(writer.draftOf(term.form, push).add(column, -1), 0, 0);
    else if (term.kind === 'product') writeProduct(writer, id, term);
    else if (term.kind === 'order') writeOrder(writer, id, term);
    else if (term.kind === 'largest') writeLargest(writer, id, term);
    else if (term.kind === 'floor') writeFloor(writer, id, term);
    else if (term.kind === 'nonlinear')
      left.push({
        node: term.node,
        column,
        operands: draftOperands(writer, id, term, problem.formulas!.graph),
      });
  }
  const program = writer.finish(cost.finish());
  if (sizeOf(program) > LARGEST_PROGRAM) throw new TooLarge();
  const { columnOfTerm, brinks, placements } = writer;
  return {
    model,
    program,
    offset: cost.constant,
    nonlinear: left
      .reverse()
      .map((each) => ({ ...each, operands: each.operands.map((draft) => draft.finish()) })),
    unbounded: [...writer.unbounded],
    ranges,
    columnOfTerm,
    brinks,
    placements,
  };
}
