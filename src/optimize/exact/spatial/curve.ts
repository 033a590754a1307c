import type { Enclosure, Interval } from '../../../expression/enclosure';
import { compareNumbers, relationHolds } from '../../../expression/excel-arithmetic';
import type { Node, NodeFactory, NodeId } from '../../../expression/graph';
import type { Curvature } from '../../../expression/operators/operator';
import { OPERATORS } from '../../../expression/operators/table';
import type { Work } from '../../work';
import { encloseWith } from './shave';

/** Computes where a builder would make nodes, so that the table's derivatives give numbers. */
const CALCULATOR: NodeFactory = {
  constant: (value) => value,
  sum: (terms, weights) => terms.reduce((total, term, i) => total + term * (weights?.[i] ?? 1), 0),
  apply: (name, ...operands) => OPERATORS[name].value(...operands),
  compare: (relation, left, right) => Number(relationHolds(relation, compareNumbers(left, right))),
  select: (condition, ifTrue, ifFalse) => (condition === 0 ? ifFalse : ifTrue),
  constantOf: (value) => value,
};
const OPERATIONS_PER_TANGENT = 300;

/** A node as a function of the one operand that is not fixed. */
export class Curve {
  constructor(
    private readonly node: Node,
    readonly operand: NodeId,
    private readonly ranges: Enclosure[],
    private readonly work: Work,
  ) {}

  get domain(): Enclosure {
    return this.ranges[this.operand];
  }

  enclose(over: Interval): Enclosure {
    return encloseWith(this.node, this.operand, over, this.ranges, this.work);
  }

  curvature(over: Interval): Curvature {
    const { node, operand, ranges } = this;
    if (node.kind !== 'operator') return 'unknown';
    return OPERATORS[node.name].curvature(node.operands.map((id) => (id === operand ? over : ranges[id])));
  }

  /** Only where the curvature is known. Either may be other than finite. */
  valueAndSlope(x: number): [number, number] {
    const { node, operand, ranges } = this;
    if (node.kind !== 'operator') return [NaN, NaN];
    this.work.operations += OPERATIONS_PER_TANGENT;
    const operator = OPERATORS[node.name];
    const values = node.operands.map((id) => (id === operand ? x : ranges[id].low));
    const value = operator.value(...values);
    return [value, operator.partials(CALCULATOR, values, value)(node.operands.indexOf(operand))];
  }
}
