/** The composition rules of disciplined convex programming (Grant, Boyd and Ye, 2006), for one node. */
import { constantSum, type FlatSum, multipleOf, proportionOf, termSum } from '../../../../expression/flatten';
import type { NodeId, OperatorName } from '../../../../expression/graph';
import { OPERATORS } from '../../../../expression/operators/table';
import { EXPONENTIAL } from '../shapes';
import { shapeOf, withDerivatives } from './derived-shape';
import { plus, sumOver } from './flat-sums';
import type { GraphSums } from './graph-sums';
import { exponentOf, readLogarithm } from './logarithms';
import { type Monomial, monomialOf, multiplied, raised } from './monomials';
import { readMonomial } from './powers';
import type { Terms } from './program-builder';
import { compose, type Reader, signOf } from './reader';

/** The operand that a test of errors or a condition always gives. */
function settledBranchOf(sums: GraphSums, id: NodeId): NodeId | undefined {
  const [a, b, c] = sums.operandsOf(id);
  if (sums.operatorOf(id) === 'ifError') return sums.enclosures[a].mayFail ? undefined : a;
  const condition = sums.graph.nodes[id].kind === 'select' ? sums.constantOf(a) : undefined;
  return condition === undefined ? undefined : condition === 0 ? c : b;
}

/** A node that is no sum, times a `sign` of 1 or -1. */
export function readTerm(reader: Reader, id: NodeId, sign: number): Terms | undefined {
  const { sums } = reader;
  const constant = sums.constantOf(id);
  if (constant !== undefined) return constantSum(sign * constant);
  const branch = settledBranchOf(sums, id);
  if (branch !== undefined) return reader.convex(multipleOf(sign, sums.of(branch)));
  const exponent = exponentOf(sums, id);
  if (exponent)
    return (sign > 0 && compose(reader, EXPONENTIAL, exponent, 1)) || readProduct(reader, id, sign);
  const name = sums.operatorOf(id);
  if (!name) return undefined;
  const operands = sums.operandsOf(id).map((operand) => sums.of(operand));
  const [a] = operands;
  switch (name) {
    case 'abs':
      if (signOf(reader, a) !== 0) return reader.convex(multipleOf(sign * signOf(reader, a), a));
      return sign > 0 ? readGreatest(reader, [a, multipleOf(-1, a)], termSum(id)) : undefined;
    case 'max':
    case 'min':
      if (sign > 0 !== (name === 'max')) return undefined;
      return readGreatest(
        reader,
        operands.map((operand) => multipleOf(sign, operand)),
        termSum(id, sign),
      );
    case 'ln':
    case 'log10':
      return readLogarithm(reader, a, name === 'ln' ? sign : sign * Math.LOG10E);
    case 'log1p':
      return readLogarithm(reader, plus(a, constantSum(1)), sign);
    case 'multiply':
    case 'divide':
      return readProduct(reader, id, sign) ?? readExpanded(reader, operands, name === 'divide', sign);
    case 'power':
    case 'square':
    case 'sqrt':
      return readProduct(reader, id, sign);
    default:
      return operands.length === 1 ? readUnary(reader, name, sums.operandsOf(id)[0], sign) : undefined;
  }
}

function readGreatest(reader: Reader, operands: FlatSum[], greatest: FlatSum): Terms | undefined {
  const parts: Terms[] = [];
  for (const operand of operands) {
    const part = reader.convex(operand);
    if (!part) return undefined;
    parts.push(part);
  }
  return reader.build.above(parts, reader.sums.rangeOf(greatest));
}

function readProduct(reader: Reader, id: NodeId, sign: number): Terms | undefined {
  const monomial = monomialOf(reader, termSum(id, sign));
  // A power that is no monomial is its own base.
  return monomial.powers.some(({ base }) => base.terms.has(id)) ? undefined : readMonomial(reader, monomial);
}

/** A product or a quotient multiplied out. `x / (b + x)` is `1 - b / (b + x)`. */
function readExpanded(reader: Reader, [a, b]: FlatSum[], divides: boolean, sign: number): Terms | undefined {
  const eachTimes = (sum: FlatSum, other: Monomial): Terms | undefined => {
    const parts = [...sum.terms].map(([id, weight]) => termSum(id, sign * weight));
    return sumOver([...parts, constantSum(sign * sum.constant)], (part) =>
      readMonomial(reader, multiplied(monomialOf(reader, part), other)),
    );
  };
  if (!divides) return eachTimes(a, monomialOf(reader, b)) ?? eachTimes(b, monomialOf(reader, a));
  const whole = proportionOf(a, b) ?? 0;
  const rest = eachTimes(plus(a, b, -whole), raised(monomialOf(reader, b), -1));
  return rest && plus(rest, constantSum(sign * whole));
}

function readUnary(reader: Reader, name: OperatorName, operand: NodeId, sign: number): Terms | undefined {
  const operator = OPERATORS[name];
  const range = reader.sums.enclosures[operand];
  const isSmooth = operator.smoothness === 'smooth';
  if (!isSmooth || operator.curvature([range]) !== (sign > 0 ? 'convex' : 'concave')) return undefined;
  const course = { increasing: sign, decreasing: -sign, unknown: 0 }[operator.monotonicity([range], 0)];
  const graph = withDerivatives((make) => make.sum([make.apply(name, 0)], [sign]));
  return compose(reader, shapeOf(graph, range), reader.sums.of(operand), course);
}
