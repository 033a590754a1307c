import { ALL_NUMBERS } from '../../../../expression/enclosure';
import { clamp } from '../../../geometry';
import {
  type Affine,
  affineAt,
  type Column,
  type LinearProgram,
  type Row,
  type Values,
} from '../../program/linear-program';
import { ACCURACY } from '../../program/tolerances';
import {
  bulkAt,
  type ConvexProgram,
  type ConvexSum,
  curveAt,
  linearPartOf,
  rangeOfAffine,
  ratioAt,
  rowOf,
  sumAt,
} from '../convex-program';
import { Epigraph, withoutZeros } from './epigraph';
import { findSwitches } from './switches';

const LEAST_UNIT = 1e-4;
/** A row with more room than this share of its terms needs no cuts. */
const ROOM = 1e-6;
/** An error that HiGHS's tolerance allows in any case. */
const USUAL_ERROR = 1e-6;
/** The rounding of a larger integer is as large as HiGHS's tolerance, and HiGHS then rules out good points. */
const LARGEST_INTEGER = 1e7;

/**
 * A convex program's outer approximation, with a column for each curve (Tawarmalani and Sahinidis, 2005).
 * Its first columns are those of the convex program.
 */
export class TangentProgram {
  /** What a bound on this program's cost must be lowered by. Infinite where HiGHS is not to be trusted. */
  readonly costError: number;
  private readonly columns: Column[];
  private readonly rows: Row[] = [];
  private readonly epigraphs: Epigraph[];
  /** For each added column, its value at a point of the convex program. */
  private readonly added: ((values: Values) => number)[] = [];

  /** `centre` is a point at which all curves have values, best of all the optimum without integers. */
  constructor(
    private readonly convex: ConvexProgram,
    centre: Values,
  ) {
    this.columns = convex.columns.map(({ low, high, integer }) => ({ low, high, integer, cost: 0 }));
    const heights = convex.curves.map((curve) => curveAt(curve, centre));
    const units = unitsOf(convex, centre, heights);
    const switches = findSwitches(linearPartOf(convex));
    this.epigraphs = convex.curves.map((curve, k) => {
      const [argument, divisor] = [this.shortened(curve.argument), this.shortened(curve.divisor)];
      const column = this.addColumn((values) => curveAt(curve, values) / units[k]);
      const [first] = argument.columns;
      const range =
        convex.columns[first]?.implied ?? rangeOfAffine(curve.argument, (j) => convex.columns[j].implied);
      return new Epigraph(
        {
          shape: curve.shape,
          argument,
          divisor,
          column,
          unit: units[k],
          reference: ratioAt(curve, centre),
          switch: switches.get(first),
        },
        { ...range, integer: this.columns[first]?.integer },
      );
    });
    const cost = this.linear(convex.cost);
    cost.columns.forEach((j, k) => (this.columns[j].cost = cost.factors[k]));
    // A quadratic is multiplied out, so (x-y-1)^2 at a million is a small difference of huge terms.
    const errorOf = (sum: ConvexSum): number =>
      Math.max(0, ACCURACY.ofTerms * bulkAt(sum, centre, heights) - USUAL_ERROR);
    const isTooLarge = convex.columns.some(
      ({ integer }, j) => integer && Math.abs(centre[j]) > LARGEST_INTEGER,
    );
    this.costError = isTooLarge ? Infinity : errorOf(convex.cost);
    for (const row of convex.rows) {
      const constant = row.constant - (row.curves.length > 0 ? errorOf(row) : 0);
      this.rows.push(rowOf(this.linear({ ...row, constant }), row.isEquality));
    }
  }

  get program(): LinearProgram {
    const cuts = this.epigraphs.flatMap((epigraph) => epigraph.cuts.map(({ row }) => rowOf(row, false)));
    return { columns: this.columns, rows: [...this.rows, ...cuts] };
  }

  get cutCount(): number {
    return this.epigraphs.reduce((count, { cuts }) => count + cuts.length, 0);
  }

  valuesAt(point: Values): Values {
    return [...point, ...this.added.map((valueAt) => valueAt(point))];
  }

  /** Cuts the curves of the cost, and of the rows that have no room at the point. */
  cutAt(point: Values, tolerance: number): void {
    const { curves, cost, rows } = this.convex;
    const heights = curves.map((curve) => curveAt(curve, point));
    const hasRoom = (row: ConvexSum): boolean =>
      sumAt(row, point, heights) < -ROOM * bulkAt(row, point, heights);
    for (const k of new Set([cost, ...rows.filter((row) => !hasRoom(row))].flatMap((sum) => sum.curves)))
      this.epigraphs[k].cutAt(
        affineAt(curves[k].argument, point),
        affineAt(curves[k].divisor, point),
        tolerance,
      );
  }

  private addColumn(valueAt: (values: Values) => number): number {
    this.added.push(valueAt);
    return this.columns.push({ ...ALL_NUMBERS, integer: false, cost: 0 }) - 1;
  }

  /** A long sum gets a column of its own, which keeps the cuts short. */
  private shortened(given: Affine): Affine {
    const sum = withoutZeros(given);
    if (sum.columns.length <= 1) return sum;
    const column = this.addColumn((values) => affineAt(sum, values));
    this.rows.push(rowOf({ ...sum, columns: [...sum.columns, column], factors: [...sum.factors, -1] }, true));
    return { constant: 0, columns: [column], factors: [1] };
  }

  private linear({ constant, columns, factors, curves, weights }: ConvexSum): Affine {
    const parts = curves.map((k) => this.epigraphs[k].parts);
    return {
      constant,
      columns: [...columns, ...parts.map(({ column }) => column)],
      factors: [...factors, ...parts.map(({ unit }, i) => weights[i] * unit)],
    };
  }
}

/** Units in which HiGHS's tolerance is small beside each curve's share of a sum. */
function unitsOf({ cost, rows }: ConvexProgram, centre: Values, heights: number[]): number[] {
  const units = heights.map((height) => Math.max(1, Math.abs(height) / 1e3));
  for (const sum of [cost, ...rows]) {
    const share = bulkAt(sum, centre, heights) / sum.curves.length;
    sum.curves.forEach((k, i) => {
      if (share > 1e-9 * sum.weights[i]) units[k] = clamp(share / sum.weights[i], LEAST_UNIT, units[k]);
    });
  }
  return units;
}
