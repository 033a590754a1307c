/** A monotone function around a target or a constraint's side changes neither the best point nor the feasible ones. */
import { enclosure } from '../../../../expression/enclosure';
import { type FlatSum, multipleOf, termSum } from '../../../../expression/flatten';
import { OPERATORS } from '../../../../expression/operators/table';
import { shapeOf, withDerivatives } from './derived-shape';
import { onlyTerm } from './flat-sums';
import { readLogarithm } from './logarithms';
import type { Terms } from './program-builder';
import { type Reader, signOf } from './reader';

/** Turns a lower bound on what is inside into one on the whole. It never falls. */
export type Outer = (inner: number) => number;

export interface OuterFunction {
  outer: Outer;
  /** Its derivative, for prices. */
  slopeAt: (inner: number) => number;
}

export interface Layer extends OuterFunction {
  sum: FlatSum;
}

export const NO_OUTER: Outer = (inner) => inner;

function within({ sums }: Reader, { sum, outer, slopeAt }: Layer): Layer | undefined {
  const [id, weight] = onlyTerm(sum) ?? [0, 0];
  const name = weight !== 0 && sums.operatorOf(id);
  if (!name || OPERATORS[name].smoothness !== 'smooth') return undefined;
  const operands = sums.operandsOf(id);
  const varying = operands.filter((operand) => sums.constantOf(operand) === undefined);
  if (varying.length !== 1) return undefined;
  const index = operands.indexOf(varying[0]);
  const ranges = operands.map((operand) => sums.enclosures[operand]);
  const course = OPERATORS[name].monotonicity(ranges, index);
  if (course === 'unknown') return undefined;
  const side = weight > 0 === (course === 'increasing') ? 1 : -1;
  const { low, high } = ranges[index];
  return {
    sum: multipleOf(side, sums.of(varying[0])),
    outer(inner) {
      const part = side > 0 ? enclosure(Math.max(low, inner), high) : enclosure(low, Math.min(high, -inner));
      if (part.low > part.high) return Infinity;
      const value = OPERATORS[name].enclose(ranges.map((range, i) => (i === index ? part : range)));
      return outer(sum.constant + weight * (weight > 0 ? value.low : value.high));
    },
    slopeAt(inner) {
      const graph = withDerivatives((make) =>
        make.apply(name, ...ranges.map((range, i) => (i === index ? 0 : make.constant(range.low)))),
      );
      const [value, slope] = shapeOf(graph, ranges[index]).at(side * inner);
      return slopeAt(sum.constant + weight * value) * weight * slope * side;
    },
  };
}

/** The sum, and what lies within each of its monotone outer functions, with the innermost first. */
export function layersOf(reader: Reader, sum: FlatSum): Layer[] {
  const layers: Layer[] = [{ sum, outer: NO_OUTER, slopeAt: () => 1 }];
  for (let next = within(reader, layers[0]); next; next = within(reader, next)) layers.unshift(next);
  return layers;
}

/** A convex function that rises with the layers' sum: one of them, or the logarithm of a product. */
export function readLayers(reader: Reader, layers: Layer[]): (OuterFunction & { terms: Terms }) | undefined {
  for (const { sum, outer, slopeAt } of layers) {
    const terms = reader.convex(sum);
    if (terms) return { terms, outer, slopeAt };
  }
  const [{ sum, outer, slopeAt }] = layers;
  const [id, weight] = onlyTerm(sum) ?? [0, 0];
  const sign = Math.sign(weight);
  const terms = sign !== 0 && signOf(reader, termSum(id)) > 0 && readLogarithm(reader, termSum(id), sign);
  if (!terms) return undefined;
  const productAt = (inner: number): number => weight * Math.exp(sign * inner);
  return {
    terms,
    outer: (inner) => outer(sum.constant + productAt(inner)),
    slopeAt: (inner) => slopeAt(sum.constant + productAt(inner)) * sign * productAt(inner),
  };
}

/** A sum that is one quotient, with a divisor that is turned so that it is not negative. */
export function quotientOf(reader: Reader, sum: FlatSum): [numerator: FlatSum, divisor: FlatSum] | undefined {
  const { sums } = reader;
  const [id, weight] = onlyTerm(sum) ?? [0, 0];
  if (weight === 0 || sums.operatorOf(id) !== 'divide') return undefined;
  const [numerator, divisor] = sums.operandsOf(id).map((operand) => sums.of(operand));
  const sign = signOf(reader, divisor);
  return sign === 0 ? undefined : [multipleOf(sign * weight, numerator), multipleOf(sign, divisor)];
}
