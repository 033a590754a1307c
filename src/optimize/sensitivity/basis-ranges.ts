/**
 * Ranging by ratio tests on the simplex tableau. Columns and rows are numbered together, the columns first,
 * and a row's value is that of its sum.
 */
import type { Highs, Model } from 'highs';
import { unlessHighsFails } from '../exact/highs/highs-calls';
import { type LinearProgram, sizeOf } from '../exact/program/linear-program';
import type { Allowance, Ranges } from './ranges';

/** Rows times size. The tableau of a larger program would hold up the thread for seconds. */
const LARGEST_TABLEAU = 1e9;
/** An entry below this share of its neighbours, or of its terms, is rounding. */
const NOISE = 1e-12;

const unlimited = (): Allowance => ({ increase: Infinity, decrease: Infinity });

/** Narrows the allowance of a change so that `rate` times it stays between `-below` and `above`. */
function narrow(allowance: Allowance, rate: number, below: number, above: number): void {
  const [up, down] = rate > 0 ? [above, below] : [below, above];
  allowance.increase = Math.min(allowance.increase, Math.max(0, up) / Math.abs(rate));
  allowance.decrease = Math.min(allowance.decrease, Math.max(0, down) / Math.abs(rate));
}

/** How a basic column moves with each other column and row, from its row of the inverse basis. */
function ratesOf({ columns, rows }: LinearProgram, inverseRow: Float64Array): Map<number, number> {
  const dust = NOISE * inverseRow.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  const [rates, bulks] = [new Map<number, number>(), new Map<number, number>()];
  inverseRow.forEach((entry, i) => {
    if (Math.abs(entry) <= dust) return;
    rates.set(columns.length + i, entry);
    rows[i].columns.forEach((j, k) => {
      const term = entry * rows[i].factors[k];
      rates.set(j, (rates.get(j) ?? 0) - term);
      bulks.set(j, (bulks.get(j) ?? 0) + Math.abs(term));
    });
  });
  for (const [j, bulk] of bulks) if (Math.abs(rates.get(j)!) <= NOISE * bulk) rates.delete(j);
  return rates;
}

function rangesOf({ constants: { basisStatus } }: Highs, model: Model, program: LinearProgram): Ranges {
  const width = program.columns.length;
  const limits = [...program.columns, ...program.rows];
  const { colValue, rowValue, colDual, rowDual } = model.getSolution();
  const { colStatus, rowStatus } = model.getBasis();
  const values = [...colValue, ...rowValue];
  const prices = [...colDual, ...rowDual];
  const statuses = [...colStatus, ...rowStatus];
  const isFixed = (k: number): boolean => limits[k].low === limits[k].high;
  const costs = program.columns.map(unlimited);
  const shifts = limits.map(unlimited);

  /** The basis stays optimal while the price of each that is not in it keeps its sign. */
  const keepSign = (cost: Allowance, rate: number, k: number): void => {
    if (isFixed(k)) return;
    const below = statuses[k] === basisStatus.upper ? Infinity : prices[k];
    narrow(cost, rate, below, statuses[k] === basisStatus.lower ? Infinity : -prices[k]);
  };
  costs.forEach((cost, j) => statuses[j] !== basisStatus.basic && keepSign(cost, 1, j));

  const basics = program.rows.length > 0 ? [...model.getBasicVariables()] : [];
  basics.forEach((id, place) => {
    // HiGHS numbers rows from -1 down, and its basis holds their negatives.
    const [basic, sign] = id < 0 ? [width - id - 1, -1] : [id, 1];
    const [below, above] = [values[basic] - limits[basic].low, limits[basic].high - values[basic]];
    if (id < 0) narrow(shifts[basic], -1, below, above);
    else shifts[basic] = { increase: 0, decrease: 0 };
    for (const [k, rate] of ratesOf(program, model.getBasisInverseRow(place).values)) {
      if (statuses[k] === basisStatus.basic) continue;
      narrow(shifts[k], sign * rate, below, above);
      if (id >= 0 && !isFixed(basic)) keepSign(costs[basic], rate, k);
    }
  });
  return { costs, rows: shifts.slice(width), bounds: shifts.slice(0, width) };
}

/** For a model that holds the optimum of a program without integers. Undefined where it is huge, or has no basis. */
export function basisRanges(highs: Highs, model: Model, program: LinearProgram): Ranges | undefined {
  if (program.rows.length * sizeOf(program) > LARGEST_TABLEAU) return undefined;
  return unlessHighsFails(highs, () => rangesOf(highs, model, program));
}
