/** A primal-dual interior-point method with a line search (Nocedal and Wright, Numerical Optimization, 19.4). */
import { clamp } from '../../../geometry';
import type { SearchContext } from '../../../method';
import type { Steps } from '../../../steps';
import type { Values } from '../../program/linear-program';
import { bulkAt, type ConvexProgram, sumAt } from '../convex-program';
import { NewtonSystem } from './newton-system';
import { sizesOfColumns, withBoundsAsRows } from './prepare';
import { Tangents } from './tangents';

const MOST_ITERATIONS = 150;
/** It ends when this share of the cost is all that is left to gain. */
const PRECISION = 1e-12;
/** With so many steps that the boundary cuts very short, there is most likely no feasible point. */
const MOST_SHORT_STEPS = 12;
/** Likewise where the multipliers grow this much. */
const MOST_MULTIPLIER_GROWTH = 1e15;
const FARTHEST = 1e15;

interface Position {
  values: Values;
  /** For each row its value, and for an inequality the slack that should make that 0. */
  residuals: number[];
  slacks: number[];
  cost: number;
}

/** Nothing that it finds is taken on trust: `dualBound` makes a bound of its multipliers. */
export class InteriorPoint {
  /** The program with a row for each bound, after its own. */
  readonly program: ConvexProgram;
  readonly tangents: Tangents;
  readonly system: NewtonSystem;
  position: Position;
  multipliers: number[] = [];
  /** For each inequality, below 0 where its slack has lately shrunk faster than its multiplier. */
  readonly trends: number[];
  private readonly sizes: number[];
  /** For each row that is no bound, the size of its terms at the start. */
  private readonly rowSizes: number[];
  private readonly inequalities: number[];
  private firstScale = 1;
  private barrier = 0;

  constructor(given: ConvexProgram, start: Values) {
    const program = (this.program = withBoundsAsRows(given));
    this.tangents = new Tangents(program);
    this.system = new NewtonSystem(program);
    this.sizes = sizesOfColumns(given, start);
    this.inequalities = [...program.rows.keys()].filter((i) => !program.rows[i].isEquality);
    this.trends = program.rows.map(() => 0);
    const position = (this.position = this.positionAt(start, this.trends));
    this.rowSizes = program.rows.map((row, i) =>
      i < given.rows.length ? bulkAt(row, start, this.tangents.heights) || 1 : 0,
    );
    // A row that is broken or nearly so gets a slack in proportion to its terms.
    for (const i of this.inequalities)
      position.slacks[i] = Math.max(Math.abs(position.residuals[i]), 0.1 * this.rowSizes[i]);
  }

  /** The size against which a change in the cost is measured. */
  get scale(): number {
    const bulk = bulkAt({ ...this.program.cost, constant: 0 }, this.position.values, this.tangents.heights);
    return Math.max(bulk, 1e-9 * this.firstScale);
  }

  /** Keeps the matrix definite, and a column that the cost does not hold from running away. */
  readonly diagonalOf =
    (scale: number) =>
    (j: number, entry: number): number => {
      const size = Math.max(this.sizes[j], Math.abs(this.position.values[j]));
      return Math.max(entry + (1e-6 * this.barrier) / this.sizes[j] ** 2, (1e-10 * scale) / size ** 2);
    };

  /** A little more than the slack over the multiplier, or rows that leave no room between them would swamp the matrix. */
  softnessOf(multipliers: number[], regularization = 1e-11): number[] {
    const { values, slacks } = this.position;
    const scale = Math.max(this.scale, 1e-3 * this.firstScale);
    return slacks.map((slack, i) => {
      const size = Math.min(this.rowSizes[i], bulkAt(this.program.rows[i], values, this.tangents.heights));
      return slack > 0 ? slack / multipliers[i] + (regularization * size ** 2) / scale : 0;
    });
  }

  *run({ work }: Pick<SearchContext, 'work'>): Steps<'converged' | 'stuck' | 'too-large'> {
    const { program, tangents, inequalities, system } = this;
    const { gradient } = tangents.minorant([]);
    const reach = gradient.reduce((most, slope, j) => Math.max(most, Math.abs(slope) * this.sizes[j]), 0);
    this.firstScale = Math.min(reach, this.scale) || reach || 1;
    if (!Number.isFinite(this.position.residuals.reduce((a, b) => a + b, reach + this.position.cost)))
      return 'stuck';
    this.multipliers = this.position.slacks.map((slack) => (slack > 0 ? (reach || 1) / slack : 0));
    let [progress, shortSteps, kktError] = [0.6, 0, 0];
    for (let iteration = 0; iteration < MOST_ITERATIONS && shortSteps <= MOST_SHORT_STEPS; iteration++) {
      const { position, multipliers, scale } = this;
      const { slacks, residuals } = position;
      const gap = inequalities.reduce((total, i) => total + slacks[i] * multipliers[i], 0);
      if (gap > MOST_MULTIPLIER_GROWTH * (reach || 1) * inequalities.length) break;
      // A barrier that shrinks ahead of the other errors traps the point against a curved row.
      const shrink = progress > 0.95 ? 0.05 : progress > 0.7 ? 0.2 : progress > 0.3 ? 0.5 : 0.9;
      const barrier =
        Math.max(shrink * gap, Math.min(gap, 0.03 * kktError), 0.1 * PRECISION * scale) /
        (inequalities.length || Infinity);
      this.barrier = barrier;

      const { gradient, curveWeights } = tangents.minorant(multipliers);
      const before = system.work;
      if (!system.factorize(tangents, curveWeights, this.softnessOf(multipliers), this.diagonalOf(scale)))
        return 'too-large';
      work.operations += 2 * (system.work - before) + 300 * (program.rows.length + program.columns.length);
      const { dx, dy } = system.solve(
        gradient.map((slope) => -slope),
        Float64Array.from(
          residuals.map((value, i) => -value - (slacks[i] > 0 ? barrier / multipliers[i] : 0)),
        ),
      );
      const ds = slacks.map((slack, i) =>
        slack > 0 ? (barrier - slack * dy[i]) / multipliers[i] - slack : 0,
      );
      kktError =
        dx.reduce((total, change, j) => total + Math.abs(change * gradient[j]), 0) +
        residuals.reduce((total, value, i) => total + Math.abs((value + slacks[i]) * multipliers[i]), 0);
      if (!Number.isFinite(kktError)) return 'stuck';

      const [longest, dualStep] = [this.longestStep(slacks, ds), this.longestStep(multipliers, dy)];
      const step = this.lineSearch(dx, ds, dy, longest);
      for (let i = 0; i < dy.length; i++) multipliers[i] += dualStep * dy[i];
      for (const i of inequalities) {
        const relative = (this.position.slacks[i] / slacks[i]) * (1 - (dualStep * dy[i]) / multipliers[i]);
        this.trends[i] = 0.8 * this.trends[i] + Math.log(relative);
      }
      if (gap <= PRECISION * scale && (kktError <= PRECISION * scale || step < 0.5)) return 'converged';
      if (this.position.values.some((value) => Math.abs(value) > FARTHEST)) return 'stuck';
      if (step === 0 || longest < 1e-3) shortSteps += step === 0 ? 4 : 1;
      progress = Math.min(step, dualStep);
      yield [];
    }
    return 'stuck';
  }

  isFeasible(): boolean {
    const { residuals, values } = this.position;
    return this.program.rows.every((row, i) => {
      const miss = row.isEquality ? Math.abs(residuals[i]) : residuals[i];
      return miss <= 1e-8 * (1 + bulkAt(row, values, this.tangents.heights));
    });
  }

  private positionAt(values: Values, slacks: number[]): Position {
    const { program, tangents } = this;
    tangents.moveTo(values);
    const residuals = program.rows.map((row) => sumAt(row, values, tangents.heights));
    return {
      values,
      residuals,
      slacks: slacks.map((slack, i) =>
        program.rows[i].curves.length > 0 ? Math.max(slack, -residuals[i]) : slack,
      ),
      cost: sumAt(program.cost, values, tangents.heights),
    };
  }

  private longestStep(amounts: number[], changes: ArrayLike<number>): number {
    let step = 1;
    for (const i of this.inequalities)
      if (changes[i] < 0) step = Math.min(step, (-0.995 * amounts[i]) / changes[i]);
    return step;
  }

  /** Moves as far as lowers the barrier function with its exact penalty, and gives the step. */
  private lineSearch(dx: Float64Array, ds: number[], dy: Float64Array, longest: number): number {
    const { position: from, multipliers, barrier, program } = this;
    const penalties = multipliers.map((multiplier, i) => 1.1 * Math.abs(multiplier + dy[i]));
    const rounding = program.rows.reduce(
      (total, row, i) => total + penalties[i] * bulkAt(row, from.values, this.tangents.heights),
      this.scale + Math.abs(from.cost),
    );
    const riseTo = ({ cost, residuals, slacks }: Position): number =>
      slacks.reduce((total, slack, i) => {
        const worse = Math.abs(residuals[i] + slack) - Math.abs(from.residuals[i] + from.slacks[i]);
        return total + penalties[i] * worse - (slack > 0 ? barrier * Math.log(slack / from.slacks[i]) : 0);
      }, cost - from.cost);
    for (let step = longest, tries = 0; tries < 30; step *= tries++ < 4 ? 0.5 : 0.2) {
      const values = program.columns.map(({ low, high }, j) =>
        clamp(from.values[j] + step * dx[j], low, high),
      );
      const trial = this.positionAt(
        values,
        from.slacks.map((slack, i) => slack + step * ds[i]),
      );
      if (riseTo(trial) <= 1e-14 * rounding && this.tangents.slopes.every(Number.isFinite)) {
        this.position = trial;
        return step;
      }
    }
    this.tangents.moveTo(from.values);
    return 0;
  }
}
