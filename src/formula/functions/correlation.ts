/** Statistics of two series, and the straight line through them. */
import type { ErrorValue } from '../../workbook/cells';
import { ARRAY, type Declaration, type Declarations, fixed, NUMBER } from '../declaration';
import { DIV_ERROR } from '../values';
import { divide } from './math';
import { coDeviation, covarianceOf, mean, ofPairs, sum, withPairs } from './samples';

type Result = number | ErrorValue;

function covariance(lost: number): Declaration {
  return ofPairs((a, b) => covarianceOf(a, b, lost));
}

function correlation(a: number[], b: number[]): Result {
  return divide(coDeviation(a, b), Math.sqrt(coDeviation(a, a)) * Math.sqrt(coDeviation(b, b)));
}

function ofLine(ys: number[], xs: number[], call: (slope: number, intercept: number) => Result): Result {
  const slope = divide(coDeviation(xs, ys), coDeviation(xs, xs));
  return typeof slope === 'number' ? call(slope, mean(ys) - slope * mean(xs)) : slope;
}

function standardError(ys: number[], xs: number[]): Result {
  if (ys.length < 3) return DIV_ERROR;
  return ofLine(ys, xs, (slope, intercept) =>
    Math.sqrt(sum(ys.map((y, i) => (y - intercept - slope * xs[i]) ** 2)) / (ys.length - 2)),
  );
}

const forecast = fixed([NUMBER, ARRAY, ARRAY], (x, knownYs, knownXs) =>
  withPairs(knownYs, knownXs, (ys, xs) => ofLine(ys, xs, (slope, intercept) => intercept + slope * x)),
);

export const CORRELATION: Declarations = {
  CORREL: ofPairs(correlation),
  COVAR: covariance(0),
  'COVARIANCE.P': covariance(0),
  'COVARIANCE.S': covariance(1),
  FORECAST: forecast,
  'FORECAST.LINEAR': forecast,
  INTERCEPT: ofPairs((ys, xs) => ofLine(ys, xs, (_, intercept) => intercept)),
  PEARSON: ofPairs(correlation),
  RSQ: ofPairs((a, b) => {
    const r = correlation(a, b);
    return typeof r === 'number' ? r * r : r;
  }),
  SLOPE: ofPairs((ys, xs) => ofLine(ys, xs, (slope) => slope)),
  STEYX: ofPairs(standardError),
};
