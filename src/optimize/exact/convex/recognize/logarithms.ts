/** Logarithms of products, of sums of exponentials, and of shares such as the logistic curve. */
import { ALL_NUMBERS, type Interval } from '../../../../expression/enclosure';
import { addMultiple, constantSum, type FlatSum, multipleOf, termSum } from '../../../../expression/flatten';
import type { NodeId } from '../../../../expression/graph';
import { EXPONENTIAL, MINUS_LOG_NORMAL_CDF, MINUS_LOGARITHM, SOFTPLUS } from '../shapes';
import { onlyTerm, plus, sumOver } from './flat-sums';
import type { GraphSums } from './graph-sums';
import { type Monomial, positiveMonomialOf } from './monomials';
import type { Terms } from './program-builder';
import { compose, type Reader, signOf } from './reader';

/** The natural logarithm of a node that is a fixed number to a varying power. */
export function exponentOf(sums: GraphSums, id: NodeId): FlatSum | undefined {
  const [a, b] = sums.operandsOf(id);
  if (sums.operatorOf(id) === 'exp') return sums.of(a);
  const base = sums.operatorOf(id) === 'power' ? sums.constantOf(a) : undefined;
  return base !== undefined && base > 0 ? multipleOf(Math.log(base), sums.of(b)) : undefined;
}

/** `weight * ln(sum)`, for the points at which the sum is positive. */
export function readLogarithm(reader: Reader, sum: FlatSum, weight: number): Terms | undefined {
  return readLogarithmOfMonomial(reader, positiveMonomialOf(reader, sum), weight);
}

/** No base may be negative. */
export function readLogarithmOfMonomial(
  reader: Reader,
  { factor, powers }: Monomial,
  weight: number,
): Terms | undefined {
  if (!(factor > 0 && factor < Infinity)) return undefined;
  const total = sumOver(powers, ({ base, exponent }) => ofBase(reader, base, weight * exponent));
  return total && addMultiple(total, weight, constantSum(Math.log(factor)));
}

/** Widened, so that it holds where the ends of the bases' ranges lose digits, vanish or overflow. */
export function rangeOfLogarithm({ sums }: Reader, { factor, powers }: Monomial): Interval {
  const range = { low: Math.log(factor) - 1, high: Math.log(factor) + 1 };
  for (const { base, exponent } of powers) {
    const { low, high } = sums.rangeOf(base);
    const ends = [low > 1e-300 ? low : 0, Math.max(high, 1e-300)].map((end) => exponent * Math.log(end));
    range.low += Math.min(...ends);
    range.high += Math.max(...ends);
  }
  return range.low <= range.high ? range : ALL_NUMBERS;
}

function ofBase(reader: Reader, base: FlatSum, weight: number): Terms | undefined {
  const { sums } = reader;
  // A constant is left as a base only where it has no logarithm.
  if (base.terms.size === 0) return undefined;
  const term = base.constant === 0 ? onlyTerm(base) : undefined;
  const exponent = term && term[1] > 0 && exponentOf(sums, term[0]);
  if (exponent) return reader.convex(multipleOf(weight, plus(exponent, constantSum(Math.log(term[1])))));
  const probit = weight < 0 ? minusLogOfNormal(reader, base) : undefined;
  if (probit) return multipleOf(-weight, probit);
  const fraction = term ? undefined : overOneDivisor(reader, base);
  const ofFraction =
    fraction && sumOver([0, 1], (i) => readLogarithm(reader, fraction[i], i === 0 ? weight : -weight));
  if (ofFraction) return ofFraction;
  const terms = weight < 0 ? compose(reader, MINUS_LOGARITHM, base, -1) : logSumExp(reader, base);
  return terms && multipleOf(Math.abs(weight), terms);
}

/** For a multiple of the normal distribution, or of 1 less that. */
function minusLogOfNormal(reader: Reader, sum: FlatSum): Terms | undefined {
  const { sums } = reader;
  const [id, weight] = onlyTerm(sum) ?? [0, 0];
  if (sums.operatorOf(id) !== 'normalCdf' || sum.constant !== Math.max(0, -weight)) return undefined;
  const argument = multipleOf(Math.sign(weight), sums.of(sums.operandsOf(id)[0]));
  const terms = compose(reader, MINUS_LOG_NORMAL_CDF, argument, -1);
  return terms && plus(terms, constantSum(-Math.log(Math.abs(weight))));
}

/** A constant and quotients with the same positive divisor, such as `1 - p`, as a numerator and that divisor. */
function overOneDivisor(reader: Reader, { constant, terms }: FlatSum): [FlatSum, FlatSum] | undefined {
  const { sums } = reader;
  const ids = [...terms.keys()];
  const divisor = sums.operandsOf(ids[0])[1];
  if (ids.some((id) => sums.operatorOf(id) !== 'divide' || sums.operandsOf(id)[1] !== divisor))
    return undefined;
  if (signOf(reader, sums.of(divisor)) <= 0) return undefined;
  const numerator = multipleOf(constant, sums.of(divisor));
  for (const [id, weight] of terms) addMultiple(numerator, weight, sums.of(sums.operandsOf(id)[0]));
  return [numerator, sums.of(divisor)];
}

/** The logarithm of a sum of positive terms whose own logarithms are convex. */
function logSumExp(reader: Reader, sum: FlatSum): Terms | undefined {
  const { build } = reader;
  const parts = [...sum.terms].map(([id, weight]) => termSum(id, weight));
  if (sum.constant !== 0) parts.push(constantSum(sum.constant));
  if (parts.length < 2 || parts.some((part) => signOf(reader, part) <= 0)) return undefined;
  const exponents: Terms[] = [];
  for (const part of parts) {
    const logarithm = readLogarithm(reader, part, 1);
    if (!logarithm) return undefined;
    exponents.push(build.above([logarithm], rangeOfLogarithm(reader, positiveMonomialOf(reader, part))));
  }
  const [a, b] = exponents;
  if (exponents.length === 2) return plus(b, build.curve(SOFTPLUS, plus(a, b, -1)));
  const start = Math.max(...exponents.map((exponent) => build.startOf(exponent))) + Math.log(parts.length);
  const implied = rangeOfLogarithm(reader, positiveMonomialOf(reader, sum));
  return build.column(start, ALL_NUMBERS, implied, (column) => [
    exponents.reduce(
      (total, exponent) => addMultiple(total, 1, build.curve(EXPONENTIAL, plus(exponent, column, -1))),
      constantSum(-1),
    ),
  ]);
}
