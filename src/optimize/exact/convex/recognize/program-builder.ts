import { ALL_NUMBERS, type Interval, NOT_NEGATIVE } from '../../../../expression/enclosure';
import { constantSum, type FlatSum, multipleOf, termSum } from '../../../../expression/flatten';
import type { Affine } from '../../program/linear-program';
import {
  type ConvexColumn,
  type ConvexProgram,
  type ConvexSum,
  rangeOfAffine,
  wellInside,
} from '../convex-program';
import type { Shape } from '../shapes';
import { affineOf, plus } from './flat-sums';

/** A sum of a program's columns, by their indexes, and of positive multiples of its curves, by `~index`. */
export type Terms = FlatSum;

export interface RowOfTerms {
  terms: Terms;
  isEquality: boolean;
}

const ONE = constantSum(1);
const hasCurves = ({ terms }: Terms): boolean => [...terms.keys()].some((key) => key < 0);

/** Gathers curves, and auxiliary columns with the rows that define them. What a failed reading leaves is dropped at the end. */
export class ProgramBuilder {
  private readonly columns: ConvexColumn[];
  private readonly curves: { shape: Shape; argument: Terms; divisor: Terms }[] = [];
  private readonly definitions = new Map<number, RowOfTerms[]>();

  constructor(private readonly given: ConvexColumn[]) {
    this.columns = [...given];
  }

  /** The argument and the divisor have no curves. */
  curve(shape: Shape, argument: Terms, divisor?: Terms): Terms {
    this.curves.push({
      shape,
      argument: this.within(argument, shape.domain),
      divisor: divisor ? this.within(divisor, NOT_NEGATIVE) : ONE,
    });
    return termSum(~(this.curves.length - 1));
  }

  /** A new column. `define` gives the sums that are to be at most 0. */
  column(start: number, bounds: Interval, implied: Interval, define: (column: Terms) => Terms[]): Terms {
    const index = this.columns.length;
    const { low, high } = bounds;
    this.columns.push({
      low,
      high,
      integer: false,
      implied: { low: Math.max(low, implied.low), high: Math.min(high, implied.high) },
      start: wellInside(start, bounds),
    });
    const rows = define(termSum(index)).map((terms) => ({ terms, isEquality: false }));
    this.definitions.set(index, rows);
    return termSum(index);
  }

  /** Something without curves that is at least each of the sums, and may be their greatest. */
  above(sums: Terms[], implied = ALL_NUMBERS, bounds = ALL_NUMBERS): Terms {
    if (sums.length === 1 && !hasCurves(sums[0])) return sums[0];
    const start = sums.reduce((most, sum) => Math.max(most, this.startOf(sum)), -Infinity);
    return this.column(start, bounds, implied, (column) => sums.map((sum) => plus(sum, column, -1)));
  }

  /** The same from below, for a concave function that is given as its negative. */
  below(negative: Terms, implied = ALL_NUMBERS, bounds = ALL_NUMBERS): Terms {
    if (!hasCurves(negative)) return multipleOf(-1, negative);
    return this.column(-this.startOf(negative), bounds, implied, (column) => [plus(negative, column)]);
  }

  isOfGivenColumns({ terms }: Terms): boolean {
    return [...terms.keys()].every((key) => key >= 0 && key < this.given.length);
  }

  startOf({ constant, terms }: Terms): number {
    let total = constant;
    for (const [key, factor] of terms) {
      if (key >= 0) total += factor * this.columns[key].start;
      else {
        const { shape, argument, divisor } = this.curves[~key];
        const scale = this.startOf(divisor);
        total += factor * scale * shape.at(this.startOf(argument) / scale)[0];
      }
    }
    return total;
  }

  /** The given columns and rows keep their places. */
  finish(cost: Terms, givenRows: RowOfTerms[]): ConvexProgram {
    const rows = [...givenRows];
    const columns = [...this.given];
    const curves: ConvexProgram['curves'] = [];
    const places = new Map<number, number>();
    const placeOf = (key: number): number => {
      if (key >= 0 && key < this.given.length) return key;
      if (places.has(key)) return places.get(key)!;
      if (key >= 0) for (const row of this.definitions.get(key)!) rows.push(row);
      else {
        const { shape, argument, divisor } = this.curves[~key];
        const keys = [...new Set([...argument.terms.keys(), ...divisor.terms.keys()])];
        curves.push({ shape, argument: placed(argument, keys), divisor: placed(divisor, keys) });
      }
      places.set(key, key < 0 ? curves.length - 1 : columns.push(this.columns[key]) - 1);
      return places.get(key)!;
    };
    const placed = ({ constant, terms }: Terms, keys: number[]): Affine => ({
      constant,
      columns: keys.map(placeOf),
      factors: keys.map((key) => terms.get(key) ?? 0),
    });
    const sumOf = (sum: Terms): ConvexSum => {
      const keys = [...sum.terms.keys()];
      const curved = placed(
        sum,
        keys.filter((key) => key < 0),
      );
      const straight = keys.filter((key) => key >= 0);
      return { ...placed(sum, straight), curves: curved.columns, weights: curved.factors };
    };
    const program: ConvexProgram = { columns, curves, cost: sumOf(cost), rows: [] };
    for (const { terms, isEquality } of rows) program.rows.push({ ...sumOf(terms), isEquality });
    return program;
  }

  /** Where the columns' bounds do not keep the sum in the domain, a column that equals it and has the domain as its bounds. */
  private within(sum: Terms, domain: Interval): Terms {
    if (domain === ALL_NUMBERS) return sum;
    const affine = affineOf(sum);
    const { low, high } = rangeOfAffine(affine, (j) => this.columns[j]);
    if (low >= domain.low && high <= domain.high) return sum;
    const implied = rangeOfAffine(affine, (j) => this.columns[j].implied);
    const column = this.column(this.startOf(sum), domain, implied, () => []);
    this.definitions.set(this.columns.length - 1, [{ terms: plus(sum, column, -1), isEquality: true }]);
    return column;
  }
}
