import { ceiling, floor } from '../../expression/excel-arithmetic';
import { isErrorValue } from '../../workbook/cells';
import {
  ARRAY_OF_NUMBERS,
  BOOLEAN,
  DATE_1904,
  type Declaration,
  type Declarations,
  fixed,
  INTEGER,
  NUMBER,
  NUMBERS,
  optional,
  VALUE,
} from '../declaration';
import { Grid, NA_ERROR, type Value } from '../values';
import { mean, ofSample } from './samples';

const ascending = (sample: number[]): Float64Array => Float64Array.from(sample).sort();

/** The value at an index that may lie between two items; NaN outside the list. */
function interpolate(sorted: Float64Array, index: number): number {
  const below = floor(index);
  if (below === ceiling(index)) return sorted[below] ?? NaN;
  return sorted[below] + (index - below) * (sorted[below + 1] - sorted[below]);
}

type Percentile = (sample: number[], share: number) => number;

const inclusive: Percentile = (sample, share) =>
  share < 0 || share > 1 ? NaN : interpolate(ascending(sample), share * (sample.length - 1));
const exclusive: Percentile = (sample, share) =>
  interpolate(ascending(sample), share * (sample.length + 1) - 1);

/** A function of a sample and a place in it. An error in the place comes before one in the sample. */
function ofPlace(call: (sample: number[], k: number) => number): Declaration {
  return fixed([VALUE, NUMBER, DATE_1904], (value, k, date1904) => {
    const sample = NUMBERS.convert(value, date1904);
    return isErrorValue(sample) ? sample : call(sample, k);
  });
}

function quartile(percentile: Percentile): Declaration {
  return ofPlace((sample, k) => (k < 0 ? NaN : percentile(sample, Math.trunc(k) / 4)));
}

function kthSmallest(sample: number[], k: number): number {
  return k < 1 || k > sample.length ? NaN : ascending(sample)[floor(k) - 1];
}

function ranking(shareOfTies: number): Declaration {
  return fixed([NUMBER, NUMBERS, optional(BOOLEAN, false)], (x, sample, isAscending) => {
    let ahead = 0;
    let equal = 0;
    for (const other of sample) {
      if (other === x) equal++;
      else if (other < x === isAscending) ahead++;
    }
    return equal === 0 ? NA_ERROR : ahead + 1 + (equal - 1) * shareOfTies;
  });
}

/** `margin` is 1 where the ranks 0 and 1 are excluded. */
function percentRank(margin: number): Declaration {
  return fixed([NUMBERS, NUMBER, optional(INTEGER, 3)], (sample, x, digits) => {
    if (sample.length === 0 || digits < 1) return NaN;
    const sorted = ascending(sample);
    const next = sorted.findIndex((item) => item >= x);
    if (next < 0 || x < sorted[0]) return NA_ERROR;
    if (sorted.length === 1) return 1;
    const index = sorted[next] === x ? next : next - (sorted[next] - x) / (sorted[next] - sorted[next - 1]);
    return floor(((index + margin) / (sorted.length - 1 + 2 * margin)) * 10 ** digits) / 10 ** digits;
  });
}

/** The commonest values, in the order in which they first appear. */
function modes(sample: number[]): number[] {
  const counts = new Map<number, number>();
  let most = 2;
  for (const x of sample) {
    const count = (counts.get(x) ?? 0) + 1;
    counts.set(x, count);
    most = Math.max(most, count);
  }
  return [...counts.keys()].filter((x) => counts.get(x) === most);
}

function trimmedMean(sample: number[], share: number): number {
  if (share < 0 || share >= 1) return NaN;
  const cut = floor((sample.length * share) / 2);
  return mean([...ascending(sample).subarray(cut, sample.length - cut)]);
}

function frequency(sample: number[], bins: number[]): Value {
  const limits = bins.length === 0 ? [0] : bins;
  const counts = new Array<number>(limits.length + 1).fill(0);
  for (const x of sample) {
    let bin = limits.length;
    for (let i = 0; i < limits.length; i++) {
      if (x <= limits[i] && (bin === limits.length || limits[i] < limits[bin])) bin = i;
    }
    counts[bin]++;
  }
  return new Grid(counts.length, 1, counts);
}

const mode = ofSample((sample) => modes(sample)[0] ?? NA_ERROR, ARRAY_OF_NUMBERS);

export const RANKS: Declarations = {
  FREQUENCY: fixed([ARRAY_OF_NUMBERS, ARRAY_OF_NUMBERS], frequency),
  LARGE: ofPlace((sample, k) => kthSmallest(sample, sample.length + 1 - k)),
  MEDIAN: ofSample((sample) => inclusive(sample, 0.5)),
  MODE: mode,
  'MODE.MULT': ofSample((sample) => {
    const found = modes(sample);
    return found.length === 0 ? NA_ERROR : new Grid(found.length, 1, found);
  }, ARRAY_OF_NUMBERS),
  'MODE.SNGL': mode,
  PERCENTILE: ofPlace(inclusive),
  'PERCENTILE.EXC': ofPlace(exclusive),
  'PERCENTILE.INC': ofPlace(inclusive),
  PERCENTRANK: percentRank(0),
  'PERCENTRANK.EXC': percentRank(1),
  'PERCENTRANK.INC': percentRank(0),
  QUARTILE: quartile(inclusive),
  'QUARTILE.EXC': quartile(exclusive),
  'QUARTILE.INC': quartile(inclusive),
  RANK: ranking(0),
  'RANK.AVG': ranking(0.5),
  'RANK.EQ': ranking(0),
  SMALL: ofPlace(kthSmallest),
  TRIMMEAN: fixed([NUMBERS, NUMBER], trimmedMean),
};
