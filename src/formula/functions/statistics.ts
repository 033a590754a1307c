import type { ErrorValue } from '../../workbook/cells';
import { type Declarations, numeric } from '../declaration';
import { DIV_ERROR } from '../values';
import { divide } from './math';
import { coDeviation, covarianceOf, mean, NUMBERS_AND_OTHERS, ofSample, sum } from './samples';

type Statistic = (sample: number[]) => number | ErrorValue;

function variance(lost: number): Statistic {
  return (sample) => covarianceOf(sample, sample, lost);
}

function deviation(lost: number): Statistic {
  return (sample) => {
    const square = covarianceOf(sample, sample, lost);
    return typeof square === 'number' ? Math.sqrt(square) : square;
  };
}

/** A statistic of the sum of the standardized values' powers, for at least `power` values. */
function shape(power: number, lost: number, finish: (total: number, n: number) => number): Statistic {
  return (sample) => {
    const spread = deviation(lost)(sample);
    if (sample.length < power || typeof spread !== 'number' || spread === 0) return DIV_ERROR;
    const centre = mean(sample);
    return finish(sum(sample.map((x) => ((x - centre) / spread) ** power)), sample.length);
  };
}

function meanDistance(sample: number[]): number {
  const centre = mean(sample);
  return mean(sample.map((x) => Math.abs(x - centre)));
}

function ofPositives(statistic: Statistic): Statistic {
  return (sample) => (sample.every((x) => x > 0) ? statistic(sample) : NaN);
}

function extreme(pick: (a: number, b: number) => number): Statistic {
  return (sample) => sample.reduce((best, x) => pick(best, x), sample[0] ?? 0);
}

export const STATISTICS: Declarations = {
  AVEDEV: ofSample(meanDistance),
  AVERAGEA: ofSample((sample) => divide(sum(sample), sample.length), NUMBERS_AND_OTHERS),
  DEVSQ: ofSample((sample) => (sample.length === 0 ? NaN : coDeviation(sample, sample))),
  FISHER: numeric(Math.atanh),
  FISHERINV: numeric(Math.tanh),
  GEOMEAN: ofSample(ofPositives((sample) => Math.exp(mean(sample.map(Math.log))))),
  HARMEAN: ofSample(ofPositives((sample) => 1 / mean(sample.map((x) => 1 / x)))),
  KURT: ofSample(
    shape(4, 1, (total, n) => ((total * n * (n + 1)) / (n - 1) - 3 * (n - 1) ** 2) / (n - 2) / (n - 3)),
  ),
  MAXA: ofSample(extreme(Math.max), NUMBERS_AND_OTHERS),
  MINA: ofSample(extreme(Math.min), NUMBERS_AND_OTHERS),
  SKEW: ofSample(shape(3, 1, (total, n) => (total * n) / (n - 1) / (n - 2))),
  'SKEW.P': ofSample(shape(3, 0, (total, n) => total / n)),
  STANDARDIZE: numeric((x, centre, spread) => (spread > 0 ? (x - centre) / spread : NaN)),
  STDEV: ofSample(deviation(1)),
  'STDEV.P': ofSample(deviation(0)),
  'STDEV.S': ofSample(deviation(1)),
  STDEVA: ofSample(deviation(1), NUMBERS_AND_OTHERS),
  STDEVP: ofSample(deviation(0)),
  STDEVPA: ofSample(deviation(0), NUMBERS_AND_OTHERS),
  VAR: ofSample(variance(1)),
  'VAR.P': ofSample(variance(0)),
  'VAR.S': ofSample(variance(1)),
  VARA: ofSample(variance(1), NUMBERS_AND_OTHERS),
  VARP: ofSample(variance(0)),
  VARPA: ofSample(variance(0), NUMBERS_AND_OTHERS),
};
