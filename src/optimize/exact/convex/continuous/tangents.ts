import type { ConvexProgram, ConvexSum } from '../convex-program';
import { affineAt, type Values } from '../../program/linear-program';

/** An affine function that is nowhere above the cost plus the rows times their multipliers. */
export interface Minorant {
  constant: number;
  gradient: Float64Array;
  /** The sizes of what was added up to give the constant, and each entry of the gradient. */
  constantBulk: number;
  bulks: Float64Array;
  /** How much each curve counts in it. */
  curveWeights: Float64Array;
}

/** A tangent for each curve: `slope * argument + intercept * divisor`. It is below the curve wherever it touches. */
export class Tangents {
  /** The argument over the divisor, where each touches. */
  readonly ratios: Float64Array;
  readonly slopes: Float64Array;
  readonly intercepts: Float64Array;
  readonly curvatures: Float64Array;
  /** The divisors and the curves' values at the last point moved to. */
  readonly divisors: Float64Array;
  readonly heights: Float64Array;

  constructor(private readonly program: ConvexProgram) {
    const list = (): Float64Array => new Float64Array(program.curves.length);
    [this.ratios, this.slopes, this.intercepts] = [list(), list(), list()];
    [this.curvatures, this.divisors, this.heights] = [list(), list(), list()];
  }

  moveTo(values: Values): void {
    this.program.curves.forEach(({ argument, divisor }, k) => {
      this.divisors[k] = affineAt(divisor, values);
      const height = this.divisors[k] * this.touch(k, affineAt(argument, values) / this.divisors[k]);
      this.heights[k] = this.divisors[k] > 0 ? height : NaN;
    });
  }

  /** Gives the shape's value. Outside its domain that and the tangent are NaN. */
  touch(curve: number, ratio: number): number {
    const { shape } = this.program.curves[curve];
    const isInside = ratio >= shape.domain.low && ratio <= shape.domain.high;
    const [value, slope, curvature] = isInside ? shape.at(ratio) : [NaN, NaN, NaN];
    this.ratios[curve] = ratio;
    this.slopes[curve] = slope;
    this.intercepts[curve] = value - slope * ratio;
    this.curvatures[curve] = Math.max(0, curvature);
    return value;
  }

  /** Adds the gradient of the sum's tangent. */
  addGradient({ columns, factors, curves, weights }: ConvexSum, gradient: Float64Array): void {
    for (let k = 0; k < columns.length; k++) gradient[columns[k]] += factors[k];
    curves.forEach((curve, c) => {
      const { argument, divisor } = this.program.curves[curve];
      const [slope, intercept] = [weights[c] * this.slopes[curve], weights[c] * this.intercepts[curve]];
      for (let k = 0; k < argument.columns.length; k++)
        gradient[argument.columns[k]] += slope * argument.factors[k] + intercept * divisor.factors[k];
    });
  }

  /** Rows beyond the multipliers do not count. */
  minorant(multipliers: ArrayLike<number>): Minorant {
    const { columns, curves, rows, cost } = this.program;
    const [gradient, bulks] = [new Float64Array(columns.length), new Float64Array(columns.length)];
    const curveWeights = new Float64Array(curves.length);
    const result = { constant: 0, constantBulk: 0, gradient, bulks, curveWeights };
    const add = (
      times: number,
      { constant, columns, factors }: Omit<ConvexSum, 'curves' | 'weights'>,
    ): void => {
      result.constant += times * constant;
      result.constantBulk += Math.abs(times * constant);
      for (let k = 0; k < columns.length; k++) {
        const term = times * factors[k];
        gradient[columns[k]] += term;
        bulks[columns[k]] += Math.abs(term);
      }
    };
    const addSum = (times: number, sum: ConvexSum): void => {
      add(times, sum);
      for (let k = 0; k < sum.curves.length; k++) curveWeights[sum.curves[k]] += times * sum.weights[k];
    };
    addSum(1, cost);
    for (let i = 0; i < multipliers.length; i++) if (multipliers[i] !== 0) addSum(multipliers[i], rows[i]);
    curves.forEach(({ argument, divisor }, k) => {
      if (curveWeights[k] === 0) return;
      add(curveWeights[k] * this.slopes[k], argument);
      add(curveWeights[k] * this.intercepts[k], divisor);
      result.constantBulk += Math.abs(curveWeights[k] * this.slopes[k] * this.ratios[k] * this.divisors[k]);
    });
    return result;
  }
}
