/** The normal, gamma and beta distributions and their near relatives. NaN stands for #NUM!. */
import { normalCdf, normalQuantile as standardQuantile } from '../../expression/operators/elementary';
import {
  BOOLEAN_AS_NUMBER,
  type Declaration,
  type Declarations,
  NUMBER,
  numeric,
  optional,
  skippable,
} from '../declaration';
import { betaDensity, betaTail, oddsQuantile, shareOfOdds } from './numerics/incomplete-beta';
import { gammaDensity, gammaQuantile, gammaTail } from './numerics/incomplete-gamma';
import { erf } from './special';

/** A function whose last argument chooses between the cumulative distribution and the density. */
export function distribution(call: (...values: number[]) => number): Declaration {
  return numeric(call, [...Array.from({ length: call.length - 1 }, () => NUMBER), BOOLEAN_AS_NUMBER]);
}

const standardDensity = (z: number): number => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

function normal(x: number, mean: number, deviation: number, cumulative: number): number {
  if (deviation <= 0) return NaN;
  const z = (x - mean) / deviation;
  return cumulative ? normalCdf(z) : standardDensity(z) / deviation;
}

function normalQuantile(p: number, mean: number, deviation: number): number {
  return deviation > 0 ? mean + deviation * standardQuantile(p) : NaN;
}

function lognormal(x: number, mean: number, deviation: number, cumulative: number): number {
  return x > 0 ? normal(Math.log(x), mean, deviation, cumulative) / (cumulative ? 1 : x) : NaN;
}

function exponential(x: number, rate: number, cumulative: number): number {
  if (x < 0 || rate <= 0) return NaN;
  return cumulative ? -Math.expm1(-rate * x) : rate * Math.exp(-rate * x);
}

function weibull(x: number, shape: number, scale: number, cumulative: number): number {
  if (x < 0 || shape <= 0 || scale <= 0) return NaN;
  const hazard = (x / scale) ** shape;
  if (cumulative) return -Math.expm1(-hazard);
  return hazard > 1e4 ? 0 : (shape / scale) * (x / scale) ** (shape - 1) * Math.exp(-hazard);
}

export function gammaDistribution(x: number, shape: number, scale: number, cumulative: number): number {
  if (x < 0 || shape <= 0 || scale <= 0) return NaN;
  return cumulative ? gammaTail(x / scale, shape, false) : gammaDensity(x / scale, shape) / scale;
}

function beta(x: number, a: number, b: number, cumulative: number, low: number, high: number): number {
  if (a <= 0 || b <= 0 || x < low || x > high || low === high) return NaN;
  const share = (x - low) / (high - low);
  const rest = (high - x) / (high - low);
  return cumulative ? betaTail(share, rest, a, b, false) : betaDensity(share, rest, a, b) / (high - low);
}

const THREE = [NUMBER, NUMBER, NUMBER];
const LIMITS = [optional(NUMBER, 0), skippable(NUMBER, 1)];

const betaInverse = numeric(
  (p, a, b, low, high) =>
    p > 0 && p < 1 && low < high ? low + (high - low) * shareOfOdds(oddsQuantile(p, a, b, false)) : NaN,
  [...THREE, ...LIMITS],
);
const gammaInverse = numeric((p, shape, scale) => (scale > 0 ? scale * gammaQuantile(p, shape, false) : NaN));
const confidence = numeric((alpha, deviation, size) =>
  alpha < 1 ? -normalQuantile(alpha / 2, 0, deviation) / Math.sqrt(Math.trunc(size)) : NaN,
);
const lognormalInverse = numeric((p, mean, deviation) => Math.exp(normalQuantile(p, mean, deviation)));

export const CONTINUOUS: Declarations = {
  'BETA.DIST': numeric(beta, [...THREE, BOOLEAN_AS_NUMBER, ...LIMITS]),
  'BETA.INV': betaInverse,
  BETADIST: numeric((x, a, b, low, high) => beta(x, a, b, 1, low, high), [...THREE, ...LIMITS]),
  BETAINV: betaInverse,
  CONFIDENCE: confidence,
  'CONFIDENCE.NORM': confidence,
  'EXPON.DIST': distribution(exponential),
  EXPONDIST: distribution(exponential),
  'GAMMA.DIST': distribution(gammaDistribution),
  'GAMMA.INV': gammaInverse,
  GAMMADIST: distribution(gammaDistribution),
  GAMMAINV: gammaInverse,
  GAUSS: numeric((z) => erf(z * Math.SQRT1_2) / 2),
  LOGINV: lognormalInverse,
  'LOGNORM.DIST': distribution(lognormal),
  'LOGNORM.INV': lognormalInverse,
  LOGNORMDIST: numeric((x, mean, deviation) => lognormal(x, mean, deviation, 1)),
  'NORM.DIST': distribution(normal),
  'NORM.INV': numeric(normalQuantile),
  'NORM.S.DIST': distribution((z, cumulative) => normal(z, 0, 1, cumulative)),
  'NORM.S.INV': numeric(standardQuantile),
  NORMDIST: distribution(normal),
  NORMINV: numeric(normalQuantile),
  NORMSDIST: numeric(normalCdf),
  NORMSINV: numeric(standardQuantile),
  PHI: numeric(standardDensity),
  WEIBULL: distribution(weibull),
  'WEIBULL.DIST': distribution(weibull),
};
