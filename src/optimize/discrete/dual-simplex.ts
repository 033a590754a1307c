import type { LinearConstraints } from '../local/quadratic-program';
import { addTo, largest, zeros, type Vector } from '../linalg/vectors';
import type { Work } from '../work';

const FEASIBLE = 1e-9;
/** A miss this small that no pivot mends is rounding, or the error of a finite difference. */
const NEARLY_FEASIBLE = 1e-6;
/** As a share of its row's largest entry. Below it lies the error of the finite differences. */
const SMALLEST_PIVOT = 1e-7;
const LEVEL_COST = 1e-11;

/**
 * A dense dual simplex for small linear models whose bounds are all finite. Any basis then suits any
 * bounds, so each node of a branch and bound starts from the last one and takes a pivot or two.
 */
export class DualSimplex {
  /** Each basic variable as a sum over the others. The rows' own values follow the model's variables. */
  private readonly tableau: Vector[];
  private readonly costs: Vector;
  private readonly basic: number[];
  private readonly nonbasic: number[];
  private readonly values: Vector;
  private readonly lower: Vector;
  private readonly upper: Vector;
  private wear = 0;

  constructor(
    costs: Vector,
    { rows, residuals, isEquality, lower, upper }: LinearConstraints,
    private readonly work: Work,
  ) {
    const scales = rows.map((row) => largest(row) || Infinity);
    const dearest = largest(costs) || 1;
    const limits = residuals.map((residual, i) => -residual / scales[i]);
    this.tableau = rows.map((row, i) => row.map((entry) => entry / scales[i]));
    this.costs = costs.map((cost) => cost / dearest);
    this.nonbasic = costs.map((_, k) => k);
    this.basic = rows.map((_, i) => costs.length + i);
    this.values = zeros(costs.length + rows.length);
    this.lower = [...lower, ...limits.map((limit, i) => (isEquality[i] ? limit : -Infinity))];
    this.upper = [...upper, ...limits];
  }

  /** Small pivots have magnified the rounding, and a new tableau should take over. */
  get isWorn(): boolean {
    return this.wear > 1e7;
  }

  /** The cheapest point within these bounds, if there is one. */
  solve(lower: Vector, upper: Vector): Vector | undefined {
    const { values, basic, nonbasic, costs } = this;
    for (let k = 0; k < lower.length; k++) {
      this.lower[k] = lower[k];
      this.upper[k] = upper[k];
    }
    nonbasic.forEach((variable, column) => {
      if (variable >= lower.length) return;
      const isHigh =
        Math.abs(costs[column]) > LEVEL_COST ? costs[column] < 0 : values[variable] >= upper[variable];
      this.shift(column, (isHigh ? upper : lower)[variable] - values[variable]);
    });
    for (let pivots = 0; pivots < 10 * values.length; pivots++) {
      this.work.operations += 20 * values.length;
      let row = -1;
      let excess = 0;
      basic.forEach((variable, i) => {
        const value = values[variable];
        const own = Math.max(0, value - this.upper[variable]) + Math.min(0, value - this.lower[variable]);
        if (Math.abs(own) > Math.max(FEASIBLE, Math.abs(excess))) [row, excess] = [i, own];
      });
      if (row < 0) return values.slice(0, lower.length);
      const column = this.entering(this.tableau[row], Math.sign(excess));
      if (column < 0 && Math.abs(excess) > NEARLY_FEASIBLE) return undefined;
      if (column < 0) {
        values[basic[row]] -= excess;
        continue;
      }
      this.shift(column, -excess / this.tableau[row][column]);
      this.pivot(row, column);
    }
    return undefined;
  }

  private shift(column: number, change: number): void {
    if (change === 0) return;
    this.values[this.nonbasic[column]] += change;
    this.basic.forEach((variable, i) => (this.values[variable] += change * this.tableau[i][column]));
  }

  /** The ratio test. Among near ties it takes the largest pivot, as Harris does. */
  private entering(row: Vector, side: number): number {
    let found = -1;
    let least = Infinity;
    const smallest = SMALLEST_PIVOT * Math.max(1, largest(row));
    for (let column = 0; column < row.length; column++) {
      const size = Math.abs(row[column]);
      const variable = this.nonbasic[column];
      if (size < smallest || this.lower[variable] === this.upper[variable]) continue;
      const value = this.values[variable];
      const canRise = this.upper[variable] - value > value - this.lower[variable];
      if (canRise !== side * row[column] < 0) continue;
      const ratio = (Math.abs(this.costs[column]) + LEVEL_COST) / size;
      if (ratio < least) [found, least] = [column, ratio];
    }
    return found;
  }

  private pivot(row: number, column: number): void {
    const own = this.tableau[row];
    const pivot = own[column];
    this.wear += Math.max(1, largest(own)) / Math.abs(pivot);
    own[column] = -1;
    for (let k = 0; k < own.length; k++) own[k] /= -pivot;
    for (const other of [...this.tableau, this.costs]) {
      const factor = other[column];
      if (other === own || factor === 0) continue;
      other[column] = 0;
      // What rounding leaves of a zero would fill the tableau.
      if (Math.abs(factor) < 1e-13) continue;
      addTo(other, factor, own);
      this.work.operations += own.length;
    }
    [this.basic[row], this.nonbasic[column]] = [this.nonbasic[column], this.basic[row]];
  }
}
