import {
  addMultiple,
  constantSum,
  type FlatSum,
  proportionOf,
  termSum,
} from '../../../../expression/flatten';
import type { NodeId } from '../../../../expression/graph';
import { SQUARE } from '../shapes';
import type { GraphSums } from './graph-sums';
import { argumentOf, convexShapeOf } from './one-argument';
import type { ProgramBuilder, Terms } from './program-builder';
import { readTerm } from './read-term';
import type { Reader } from './reader';
import { separateDiagonal } from './separate-diagonal';
import { completeSquares, factorsOf, formOf } from './squares';

/** Reads sums from the outside in, so that it gives up at the first term that is not convex. */
export class ConvexReader implements Reader {
  /** By `sign * id`. */
  private readonly known = new Map<number, Terms | undefined>();

  constructor(
    readonly sums: GraphSums,
    readonly build: ProgramBuilder,
    private readonly hasIntegers: boolean,
  ) {}

  convex(sum: FlatSum): Terms | undefined {
    if (!Number.isFinite(sum.constant)) return undefined;
    return this.sums.isAffine(sum) ? sum : this.read(sum);
  }

  private read(sum: FlatSum): Terms | undefined {
    const total = constantSum(sum.constant);
    const left = new Map(sum.terms);
    this.takeQuadratic(left, total);
    const read = new Map<NodeId, Terms>();
    for (const [id, weight] of left) {
      const terms = this.term(id, Math.sign(weight));
      if (terms) read.set(id, terms);
      else if (!this.takeFunctionOfOneSum(id, left, total)) return undefined;
    }
    for (const [id, weight] of left) addMultiple(total, Math.abs(weight), read.get(id)!);
    return total;
  }

  private term(id: NodeId, sign: number): Terms | undefined {
    if (id < this.sums.graph.inputCount) return termSum(id, sign);
    if (!this.known.has(sign * id)) this.known.set(sign * id, readTerm(this, id, sign));
    return this.known.get(sign * id);
  }

  /** Moves all terms of degree two into the total, if their matrix is convex. Squares that need no matrix are left. */
  private takeQuadratic(left: Map<NodeId, number>, total: Terms): void {
    const { sums } = this;
    const terms = new Map([...left].filter(([id]) => sums.degrees[id] === 2));
    const areSquares = [...terms].every(([id, weight]) => weight > 0 && sums.operatorOf(id) === 'square');
    const separates =
      this.hasIntegers &&
      (!areSquares || [...terms.keys()].some((id) => factorsOf(sums, id)[0].terms.size > 1));
    const form = (separates || !areSquares) && formOf(sums, { constant: 0, terms });
    const single = form && separates ? separateDiagonal(form) : undefined;
    const completed = form && (single || !areSquares) && completeSquares(form);
    if (!completed) return;
    for (const [base, weight] of [...(single ?? []), ...completed[0]])
      addMultiple(total, weight, this.build.curve(SQUARE, base));
    addMultiple(total, 1, completed[1]);
    for (const id of terms.keys()) left.delete(id);
  }

  /** Moves a term into the total, alone or with the others that have the same argument, if that makes a convex shape. */
  private takeFunctionOfOneSum(id: NodeId, left: Map<NodeId, number>, total: Terms): boolean {
    const { sums } = this;
    const argument = argumentOf(sums, id);
    if (!argument) return false;
    let group: [NodeId, number][] = [[id, left.get(id)!]];
    let shape = convexShapeOf(sums, group, argument);
    if (!shape) {
      group = [...left].filter(([other]) => {
        const own = sums.degrees[other] > 1 && argumentOf(sums, other);
        return own && proportionOf(own, argument) !== undefined;
      });
      if (group.length > 1) shape = convexShapeOf(sums, group, argument);
    }
    if (!shape) return false;
    addMultiple(total, 1, this.build.curve(shape, argument));
    for (const [member] of group) left.delete(member);
    return true;
  }
}
