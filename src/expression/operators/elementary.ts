import erfc from '@stdlib/math-base-special-erfc';
import erfcinv from '@stdlib/math-base-special-erfcinv';
import { NOT_NEGATIVE } from '../enclosure';
import type { NodeFactory, NodeId } from '../graph';
import type { Operator } from './operator';
import { unary } from './unary';

export const normalCdf = (z: number): number => erfc(-z * Math.SQRT1_2) / 2;
export const normalQuantile = (p: number): number => (p > 0 && p < 1 ? 0 - Math.SQRT2 * erfcinv(2 * p) : NaN);

const over = (make: NodeFactory, numerator: number, x: NodeId): NodeId =>
  make.apply('divide', make.constant(numerator), x);
/** 1 + sign x². */
const onePlusSquare = (make: NodeFactory, sign: number, x: NodeId): NodeId =>
  make.sum([make.constant(1), make.apply('square', x)], [1, sign]);
const normalDensity = (make: NodeFactory, z: NodeId): NodeId =>
  make.sum([make.apply('exp', make.sum([make.apply('square', z)], [-0.5]))], [1 / Math.sqrt(2 * Math.PI)]);

const UNIT = { low: -1, high: 1 };
const SHARES = { low: 0, high: 1 };
/** Far out in the tail, rounding the argument z of erfc moves its value by about z² units of the last place. */
const NORMAL_ERROR = 1e-12;

const logarithm = (value: (x: number) => number, slope: number): Operator =>
  unary({
    value,
    derivative: (make, x) => over(make, slope, x),
    course: 'increasing',
    curvature: 'concave',
    domain: NOT_NEGATIVE,
  });

const arcSineOrCosine = (value: (x: number) => number, sign: number): Operator =>
  unary({
    value,
    derivative: (make, x) => over(make, sign, make.apply('sqrt', onePlusSquare(make, -1, x))),
    course: sign > 0 ? 'increasing' : 'decreasing',
    curvature: sign > 0 ? ['concave', 'convex'] : ['convex', 'concave'],
    domain: UNIT,
  });

export const ELEMENTARY = {
  square: unary({
    value: (x) => x * x,
    derivative: (make, x) => make.sum([x], [2]),
    course: 'valley',
    curvature: 'convex',
    error: 0,
    isWhole: 'likeOperand',
  }),
  sqrt: unary({
    value: Math.sqrt,
    derivative: (make, _, root) => over(make, 0.5, root),
    course: 'increasing',
    curvature: 'concave',
    domain: NOT_NEGATIVE,
    error: 0,
  }),
  exp: unary({
    value: Math.exp,
    derivative: (_, __, result) => result,
    course: 'increasing',
    curvature: 'convex',
    overflows: true,
  }),
  expm1: unary({
    value: Math.expm1,
    derivative: (make, x) => make.apply('exp', x),
    course: 'increasing',
    curvature: 'convex',
    range: { low: -1, high: Infinity },
    overflows: true,
  }),
  ln: logarithm(Math.log, 1),
  log10: logarithm(Math.log10, Math.LOG10E),
  log1p: unary({
    value: Math.log1p,
    derivative: (make, x) => over(make, 1, make.sum([make.constant(1), x])),
    course: 'increasing',
    curvature: 'concave',
    domain: { low: -1, high: Infinity },
  }),
  asin: arcSineOrCosine(Math.asin, 1),
  acos: arcSineOrCosine(Math.acos, -1),
  atan: unary({
    value: Math.atan,
    derivative: (make, x) => over(make, 1, onePlusSquare(make, 1, x)),
    course: 'increasing',
    curvature: ['convex', 'concave'],
  }),
  sinh: unary({
    value: Math.sinh,
    derivative: (make, x) => make.apply('cosh', x),
    course: 'increasing',
    curvature: ['concave', 'convex'],
    overflows: true,
  }),
  cosh: unary({
    value: Math.cosh,
    derivative: (make, x) => make.apply('sinh', x),
    course: 'valley',
    curvature: 'convex',
    overflows: true,
  }),
  tanh: unary({
    value: Math.tanh,
    derivative: (make, _, result) => onePlusSquare(make, -1, result),
    course: 'increasing',
    curvature: ['convex', 'concave'],
    range: UNIT,
  }),
  normalCdf: unary({
    value: normalCdf,
    derivative: normalDensity,
    course: 'increasing',
    curvature: ['convex', 'concave'],
    range: SHARES,
    error: NORMAL_ERROR,
  }),
  normalQuantile: unary({
    value: normalQuantile,
    derivative: (make, _, z) => over(make, 1, normalDensity(make, z)),
    course: 'increasing',
    curvature: ['concave', 'convex'],
    inflection: 0.5,
    domain: SHARES,
    error: NORMAL_ERROR,
  }),
};
