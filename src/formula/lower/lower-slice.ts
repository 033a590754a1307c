import type { Callee, Graph, NodeId } from '../../expression/graph';
import { GraphBuilder } from '../../expression/graph-builder';
import { formatCell, height, width } from '../../workbook/address';
import type { Vertex } from '../dependencies/vertex';
import { computeFormula, filledValue } from '../interpreter/compute-cell';
import { Ranges } from '../interpreter/ranges';
import { isRefusal } from '../interpreter/refusals';
import { firstItem, isGrid, CannotLower, CANNOT_LOWER } from '../interpreter/results';
import type { Slice } from '../interpreter/slice';
import { type Item, Term } from '../interpreter/term';
import type { Grid } from '../values';
import { isExact } from './items';
import { Offsets } from './offsets';
import { TermAlgebra } from './term-algebra';
import { TermBuilder, TEXT_CAUSE } from './term-builder';

export interface LoweredSlice {
  /** An output that is blank is 0, and one that is no number is an error. */
  graph: Graph;
  callees: Callee[];
  /** What the opaque nodes stand for: a cell's value if it has that type, and else an error. */
  opaqueCells: { cell: Vertex; type: 'number' | 'boolean' }[];
  /** For each input and lowered cell: its Term, or the constant that it turned out to be. */
  items: Map<Vertex, Item>;
}

/** Interprets the slice once with Terms for the inputs, which leaves its arithmetic as a graph. */
export function lowerSlice(slice: Slice, outputs: Vertex[]): LoweredSlice {
  return new Lowerer(slice).lower(outputs);
}

const nameOf = (vertex: Vertex): string =>
  vertex.role === 'expression' ? `=${vertex.content?.formula}` : formatCell(vertex);

class Lowerer {
  private readonly graph: GraphBuilder;
  private readonly terms: TermBuilder;
  private readonly algebra: TermAlgebra;
  private readonly ranges: Ranges;
  private readonly items: Map<Vertex, Item>;
  private readonly spills = new Map<Vertex, Grid<Item>>();
  private readonly opaqueCells: LoweredSlice['opaqueCells'] = [];
  private everything?: NodeId[];
  private allInputs?: NodeId;

  constructor(private readonly slice: Slice) {
    const { book } = slice;
    this.graph = new GraphBuilder(book.inputs.map(nameOf));
    this.terms = new TermBuilder(this.graph, book.snapshot.date1904);
    this.algebra = new TermAlgebra(this.terms, new Offsets(slice, this.terms));
    this.items = new Map(book.inputs.map((input, index) => [input, new Term(index, { isInput: true })]));
    this.ranges = new Ranges(book, {
      algebra: this.algebra,
      read: (vertex) => {
        if (!vertex.isSettled || vertex.problem) throw CANNOT_LOWER;
        return vertex.varies ? found(this.items.get(vertex)) : (vertex.value ?? null);
      },
      spill: (anchor) => found(this.spills.get(anchor)),
    });
  }

  lower(outputs: Vertex[]): LoweredSlice {
    // A copy, since the table of an OFFSET settles cells that no output needs.
    for (const vertex of [...this.slice.order]) {
      const item = vertex.problem || vertex.role === 'block' ? undefined : this.lowerCell(vertex);
      if (item !== undefined) this.items.set(vertex, item);
    }
    const graph = this.graph.finish(outputs.map((output) => this.outputNode(output)));
    return { graph, callees: this.algebra.callees, opaqueCells: this.opaqueCells, items: this.items };
  }

  /** A cell that may read any other gets no node unless it has an attempt. */
  private lowerCell(vertex: Vertex): Item | undefined {
    this.graph.origin = nameOf(vertex);
    this.terms.cause = '';
    try {
      const item = this.interpret(vertex);
      if (!(item instanceof Term) || item.isExact) return item;
      const node = this.opaque(vertex, this.precedentNodes(vertex), this.terms.cause, item);
      return new Term(node, { isBoolean: item.isBoolean, isExact: false, cases: item.cases });
    } catch (error) {
      if (!isRefusal(error) && !(error instanceof CannotLower)) throw error;
      if (vertex.isOpen) return undefined;
      const cause =
        (error instanceof CannotLower && error.message) ||
        this.terms.cause ||
        (vertex.formula ? (vertex.formula.calls.at(0)?.name ?? TEXT_CAUSE) : '');
      return new Term(this.opaque(vertex, this.precedentNodes(vertex), cause), { isExact: false });
    }
  }

  private interpret(vertex: Vertex): Item {
    if (!vertex.content) return filledValue(vertex, this.ranges);
    const result = computeFormula(vertex, this.ranges);
    if (isGrid(result)) {
      const filled = vertex.content.filled!;
      // A call that is not lowered stands for one value, though it may give an array.
      const isShort = result.height !== height(filled) || result.width !== width(filled);
      if (isShort && !result.values.every(isExact)) throw CANNOT_LOWER;
      this.spills.set(vertex, result);
    }
    return firstItem(result);
  }

  private outputNode(output: Vertex): NodeId {
    this.graph.origin = nameOf(output);
    const item = output.varies || output.problem ? this.items.get(output) : (output.value ?? 0);
    if (item instanceof Term && !item.isBoolean) return item.node;
    if (item instanceof Term && !item.isExact) return this.opaque(output, [item.node], '');
    if (item !== undefined)
      return this.graph.constant(item === null ? 0 : typeof item === 'number' ? item : NaN);
    // It may read any cell, so all are computed first.
    this.everything ??= [
      ...new Set([...this.items.values()].flatMap((each) => (each instanceof Term ? each.node : []))),
    ];
    return this.opaque(
      output,
      this.everything,
      output.isOpen ? 'a reference that varies' : 'what only Excel can compute',
    );
  }

  private opaque(cell: Vertex, precedents: NodeId[], name: string, attempt?: Term): NodeId {
    const index = this.opaqueCells.push({ cell, type: attempt?.isBoolean ? 'boolean' : 'number' }) - 1;
    const operands = attempt ? [attempt.node, ...precedents] : precedents;
    return this.graph.add({ kind: 'opaque', operands, index, hasAttempt: attempt !== undefined, name });
  }

  /** Those of the cells that a formula reads, or one that depends on every input if it may read any. */
  private precedentNodes(vertex: Vertex): NodeId[] {
    if (vertex.isOpen) return [(this.allInputs ??= this.graph.sum([...this.slice.book.inputs.keys()]))];
    const nodes = new Set<NodeId>();
    const read = new Set(vertex.precedents);
    for (const precedent of read) {
      const item = this.items.get(precedent);
      if (item instanceof Term) nodes.add(item.node);
      // The first cell of an array stands for one item, and not for all that its formula reads.
      const standsForMore = precedent.role === 'block' || precedent.content?.filled;
      if (precedent.varies && standsForMore) for (const next of precedent.precedents) read.add(next);
    }
    return [...nodes];
  }
}

function found<T>(value: T | undefined): T {
  if (value === undefined) throw CANNOT_LOWER;
  return value;
}
