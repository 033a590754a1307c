/** The convex kinds of monomials (Maranas and Floudas, 1995; Boyd and Vandenberghe, Convex Optimization, 3.1 and 3.2). */
import { ALL_NUMBERS, NOT_NEGATIVE } from '../../../../expression/enclosure';
import { addMultiple, constantSum, type FlatSum, multipleOf } from '../../../../expression/flatten';
import { EXPONENTIAL, MINUS_LOGARITHM, powerShape, SQUARE } from '../shapes';
import { onlyTerm, plus, sumOver } from './flat-sums';
import { rangeOfLogarithm, readLogarithmOfMonomial } from './logarithms';
import { type Monomial, multiplied, positiveMonomialOf, type Power, raised } from './monomials';
import type { Terms } from './program-builder';
import { compose, type Reader, signOf, withoutCurves } from './reader';
import { fewerSquares, squaresOf } from './squares';

/** Exponents such as three thirds may miss 1 by this much. */
const ROUNDING = 4 * Number.EPSILON;

const isEven = (exponent: number): boolean => exponent > 0 && exponent % 2 === 0;
const degreeOf = (powers: Power[]): number => powers.reduce((total, { exponent }) => total + exponent, 0);

export function readMonomial(reader: Reader, { factor, powers }: Monomial): Terms | undefined {
  if (!Number.isFinite(factor)) return undefined;
  if (powers.length === 0 || factor === 0) return constantSum(factor);
  const sign = Math.sign(factor);
  const terms =
    powers.length === 1
      ? readPower(reader, powers[0], sign)
      : (readEntropy(reader, powers, sign) ??
        (sign > 0 ? readConvexProduct(reader, powers) : readGeometricMean(reader, powers)));
  return terms && multipleOf(Math.abs(factor), terms);
}

function readPower(
  reader: Reader,
  { base, exponent, isNotNegative }: Power,
  sign: number,
): Terms | undefined {
  if (exponent === 1) return reader.convex(multipleOf(sign, base));
  if (!isNotNegative)
    return sign > 0 && isEven(exponent) ? compose(reader, powerShape(exponent), base, 0) : undefined;
  const isRoot = exponent > 0 && exponent < 1;
  if (sign > 0 !== isRoot) return compose(reader, powerShape(exponent), base, exponent > 1 ? 1 : -1);
  const norm = sign > 0 && exponent >= 0.5 ? readNorm(reader, base) : undefined;
  return norm && exponent > 0.5 ? reader.build.curve(powerShape(2 * exponent), norm) : norm;
}

/** The root of a sum of squares is at most t where the sum of the squares over t is. */
function readNorm(reader: Reader, sum: FlatSum): Terms | undefined {
  const { sums, build } = reader;
  const parts: [Terms, number][] = [];
  const squares = squaresOf(sums, sum) ?? [];
  for (const [base, weight] of squares.every(([base]) => sums.isAffine(base))
    ? fewerSquares(squares)
    : squares) {
    const side = sums.isAffine(base) ? 1 : signOf(reader, base);
    const part = side !== 0 && withoutCurves(reader, base, side);
    if (!part) return undefined;
    parts.push([part, weight]);
  }
  if (parts.length === 0) return undefined;
  const start = Math.sqrt(
    parts.reduce((total, [part, weight]) => total + weight * build.startOf(part) ** 2, 0),
  );
  const implied = { low: 0, high: Math.sqrt(Math.max(0, sums.rangeOf(sum).high)) };
  return build.column(start, NOT_NEGATIVE, implied, (norm) => [
    parts.reduce(
      (total, [part, weight]) => addMultiple(total, weight, build.curve(SQUARE, part, norm)),
      multipleOf(-1, norm),
    ),
  ]);
}

/** Minus a product of roots of concave sums. It is at most -t where the sum of `exponent * t * ln(t / base)` is at most 0. */
function readGeometricMean(reader: Reader, powers: Power[]): Terms | undefined {
  const { sums, build } = reader;
  const rest = 1 - degreeOf(powers);
  if (rest < -ROUNDING * powers.length) return undefined;
  const parts: [Terms, number][] = rest > ROUNDING * powers.length ? [[constantSum(1), rest]] : [];
  let high = 1;
  for (const { base, exponent, isNotNegative } of powers) {
    const part = exponent > 0 && isNotNegative && withoutCurves(reader, base, -1, NOT_NEGATIVE);
    if (!part) return undefined;
    parts.push([part, exponent]);
    high *= sums.rangeOf(base).high ** exponent;
  }
  if (powers.length === 1 && parts.length === 1) return multipleOf(-1, parts[0][0]);
  const start = parts.reduce((product, [part, exponent]) => product * build.startOf(part) ** exponent, 1);
  const mean = build.column(start, NOT_NEGATIVE, high >= 0 ? { low: 0, high } : ALL_NUMBERS, (t) => [
    parts.reduce(
      (total, [part, exponent]) => addMultiple(total, exponent, build.curve(MINUS_LOGARITHM, part, t)),
      constantSum(0),
    ),
  ]);
  return multipleOf(-1, mean);
}

/** One power over a geometric mean, as a square over a sum is; or a product whose logarithm is convex. */
function readConvexProduct(reader: Reader, powers: Power[]): Terms | undefined {
  const { sums, build } = reader;
  const top = powers.find(({ exponent }) => exponent > 1);
  if (top && (top.isNotNegative || (isEven(top.exponent) && sums.isAffine(top.base)))) {
    const others = { factor: 1, powers: powers.filter((power) => power !== top) };
    const minusMean = readGeometricMean(reader, raised(others, 1 / (1 - top.exponent)).powers);
    const argument = minusMean && withoutCurves(reader, top.base, 1);
    if (argument) return build.curve(powerShape(top.exponent), argument, multipleOf(-1, minusMean));
  }
  if (!powers.every(({ isNotNegative }) => isNotNegative)) return undefined;
  const logarithm = readLogarithmOfMonomial(reader, { factor: 1, powers }, 1);
  return (
    logarithm &&
    build.curve(EXPONENTIAL, build.above([logarithm], rangeOfLogarithm(reader, { factor: 1, powers })))
  );
}

/** `x * ln(c * x^a * y^b …)`, as multiples of `x * ln(x)` and of the relative entropy `x * ln(x / y)`. */
function readEntropy(reader: Reader, powers: Power[], sign: number): Terms | undefined {
  const { sums, build } = reader;
  if (powers.length !== 2 || powers.some(({ exponent }) => exponent !== 1)) return undefined;
  const x = powers.find(({ base }) => sums.isAffine(base));
  const other = powers.find((power) => power !== x)!.base;
  const [id, weight] = onlyTerm(other) ?? [0, 0];
  const name = sums.operatorOf(id);
  if (!x || (name !== 'ln' && name !== 'log10')) return undefined;
  const scale = sign * weight * (name === 'ln' ? 1 : Math.LOG10E);
  const inner = positiveMonomialOf(reader, sums.of(sums.operandsOf(id)[0]));
  // Merging with a power that cannot cancel shows which base is x itself, and whether the logarithm keeps it positive.
  const marked = multiplied({ factor: 1, powers: [{ ...x, exponent: Infinity }] }, inner);
  const [own, ...rest] = marked.powers;
  const ofOwn = scale * degreeOf(inner.powers);
  if (!own.isNotNegative || !(marked.factor > 0) || ofOwn < 0) return undefined;
  const entropy = (y: Terms, multiple: number): Terms =>
    multipleOf(multiple, build.curve(MINUS_LOGARITHM, y, x.base));
  const relative = sumOver(rest, ({ base, exponent }) => {
    const y = scale * exponent < 0 ? withoutCurves(reader, base, -1, NOT_NEGATIVE) : undefined;
    return y && entropy(y, -scale * exponent);
  });
  const linear = multipleOf(scale * Math.log(marked.factor) + sign * other.constant, x.base);
  return relative && plus(plus(linear, relative), entropy(constantSum(1), ofOwn));
}
