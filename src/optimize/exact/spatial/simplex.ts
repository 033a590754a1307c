import type { Highs, HighsCallbackMap, Model, SparseMatrix } from 'highs';
import { isEmpty } from '../../../expression/enclosure';
import type { Graph, NodeId } from '../../../expression/graph';
import type { Work } from '../../work';
import { unlessHighsFails } from '../highs/highs-calls';
import { startsOf } from '../../linalg/sparse-rows';
import type { Ranges } from './program';
import type { RelaxationRow } from './rows';
import { type Cost, type SafeBound, safeBound, nodeSizes } from './safe-bound';

/** Where a solve ended, as a start for a program with much the same rows. */
export interface Basis {
  columns: Int32Array;
  /** By key, for the rows that are not basic. */
  rows: Map<number, number>;
}

export interface Optimum {
  bound: SafeBound;
  /** By node. */
  values: Float64Array;
  duals: Float64Array;
}

const OPERATIONS_PER = {
  load: 2e5,
  loadedEntry: 500,
  run: 2.5e5,
  entry: 250,
  iteration: 4e3,
  iterationEntry: 12,
};
/** A solve that takes more iterations than this for each row and column is going round in circles. */
const MOST_ITERATIONS = 2;
/** How often, for each iteration allowed, HiGHS may ask whether to go on. */
const MOST_CHECKS = 10;
const STRATEGY = { dual: 1, primal: 4 };
const DEVEX = 1;
const LARGEST_BOUND = 1e15;

/** One model of HiGHS, for one linear program after another. Nothing that it answers is taken on trust. */
export class Simplex {
  private readonly model: Model;
  private rows: RelaxationRow[] = [];
  private ranges: Ranges = [];
  private sizes: number[] = [];
  private columns: readonly NodeId[] = [];
  private columnOf = new Int32Array();
  private cost?: Cost;
  private size = 0;
  /** False where HiGHS has refused some of the program. */
  private isLoaded = false;

  constructor(
    private readonly highs: Highs,
    private readonly work: Work,
  ) {
    this.model = highs.createModel();
    this.model.options.set({
      output_flag: false,
      presolve: 'off',
      small_matrix_value: 1e-12,
      primal_feasibility_tolerance: 1e-8,
      dual_feasibility_tolerance: 1e-9,
      simplex_dual_edge_weight_strategy: DEVEX,
    });
  }

  dispose(): void {
    this.model.dispose();
  }

  /** The node `unfloored` gets no lower bound, at which the solver would stop short of a telling point. */
  load(
    graph: Graph,
    columns: readonly NodeId[],
    ranges: Ranges,
    rows: RelaxationRow[],
    basis?: Basis,
    unfloored?: NodeId,
  ): void {
    this.columns = columns;
    this.ranges = ranges;
    this.sizes = nodeSizes(graph, ranges);
    this.rows = rows.slice();
    this.cost = undefined;
    this.columnOf = new Int32Array(ranges.length);
    const [colCost, colLower, colUpper] = [0, 1, 2].map(() => new Float64Array(columns.length));
    columns.forEach((id, j) => {
      this.columnOf[id] = j;
      const { low, high } = ranges[id];
      if (isEmpty(ranges[id])) return;
      colLower[j] = low < -LARGEST_BOUND || id === unfloored ? -Infinity : Math.min(low, LARGEST_BOUND);
      colUpper[j] = high > LARGEST_BOUND ? Infinity : Math.max(high, -LARGEST_BOUND);
    });
    this.size = columns.length;
    const { lower, upper, matrix } = this.pack(rows);
    this.work.operations += OPERATIONS_PER.load + OPERATIONS_PER.loadedEntry * this.size;
    const counts = { numCols: columns.length, numRows: rows.length };
    const data = { ...counts, colCost, colLower, colUpper, rowLower: lower, rowUpper: upper, matrix };
    this.isLoaded = unlessHighsFails(this.highs, () => this.model.passModel(data)) !== undefined;
    if (!basis || rows.length === 0) return;
    const rowStatus = new Int32Array(rows.length);
    rows.forEach(
      ({ key }, i) => (rowStatus[i] = basis.rows.get(key) ?? this.highs.constants.basisStatus.basic),
    );
    if (this.isLoaded)
      unlessHighsFails(this.highs, () => this.model.setBasis({ colStatus: basis.columns, rowStatus }));
  }

  addRows(rows: RelaxationRow[]): void {
    this.rows.push(...rows);
    this.isLoaded &&= unlessHighsFails(this.highs, () => this.model.addRows(this.pack(rows))) !== undefined;
  }

  get loadedRows(): readonly RelaxationRow[] {
    return this.rows;
  }

  basis(): Basis {
    const { colStatus, rowStatus } = this.model.getBasis();
    const rows = new Map<number, number>();
    const { basic } = this.highs.constants.basisStatus;
    this.rows.forEach(({ key }, i) => rowStatus[i] === basic || rows.set(key, rowStatus[i]));
    return { columns: colStatus, rows };
  }

  /** Undefined where nothing was learnt, as when the cost has no bound. */
  minimize(cost: Cost): Optimum | 'infeasible' | undefined {
    if (!this.isLoaded) return undefined;
    const { model, rows, ranges, columnOf } = this;
    const { modelStatus } = this.highs.constants;
    const isNewCost = this.cost !== undefined && this.cost !== cost;
    if (isNewCost) model.changeColCost(columnOf[this.cost!.id], 0);
    if (this.cost !== cost) model.changeColCost(columnOf[cost.id], cost.sign);
    this.cost = cost;
    model.options.set('simplex_strategy', isNewCost ? STRATEGY.primal : STRATEGY.dual);
    const status = this.run();
    if (status === modelStatus.infeasible) return this.provesInfeasible() ? 'infeasible' : undefined;
    if (status !== modelStatus.optimal) return undefined;
    const { colValue, rowDual } = model.getSolution();
    const values = new Float64Array(ranges.length);
    for (let id = 0; id < ranges.length; id++) values[id] = ranges[id].low;
    this.columns.forEach(
      (id, j) => (values[id] = Math.max(ranges[id].low, Math.min(ranges[id].high, colValue[j]))),
    );
    return { bound: safeBound(rows, rowDual, cost, ranges, this.sizes), values, duals: rowDual };
  }

  private run(): number | undefined {
    const { model, size, work } = this;
    work.operations += OPERATIONS_PER.run + OPERATIONS_PER.entry * size;
    const most = 100 + MOST_ITERATIONS * (this.rows.length + this.columns.length);
    model.options.set('simplex_iteration_limit', most);
    // The primal method can go round without an iteration, and so never reach that limit.
    let checks = 0;
    const callbacks: HighsCallbackMap = {
      [this.highs.constants.callbackType.simplexInterrupt]: (event) => {
        if (++checks > MOST_CHECKS * most) event.interrupt();
      },
    };
    const status = unlessHighsFails(this.highs, () => model.run(callbacks).modelStatus);
    const counted =
      unlessHighsFails(this.highs, () => Number(model.info.get('simplex_iteration_count'))) ?? -1;
    const iterations = counted < 0 ? most : counted;
    work.operations += iterations * (OPERATIONS_PER.iteration + OPERATIONS_PER.iterationEntry * size);
    return status;
  }

  private provesInfeasible(): boolean {
    const ray = unlessHighsFails(this.highs, () => this.model.getDualRay())?.values;
    return (
      ray !== undefined && safeBound(this.rows, ray, { id: 0, sign: 0 }, this.ranges, this.sizes).value > 0
    );
  }

  private pack(rows: RelaxationRow[]): {
    lower: Float64Array;
    upper: Float64Array;
    matrix: SparseMatrix;
  } {
    const starts = startsOf(rows.map(({ columns }) => columns));
    const [lower, upper] = [new Float64Array(rows.length), new Float64Array(rows.length)];
    const [indices, values] = [new Int32Array(starts[rows.length]), new Float64Array(starts[rows.length])];
    rows.forEach(({ columns, factors, low, high }, i) => {
      lower[i] = low;
      upper[i] = high;
      for (let k = 0; k < columns.length; k++) {
        indices[starts[i] + k] = this.columnOf[columns[k]];
        values[starts[i] + k] = factors[k];
      }
    });
    this.size += rows.length + indices.length;
    const counts = { numCols: this.columns.length, numRows: rows.length };
    return { lower, upper, matrix: { ...counts, format: 'csr', starts, indices, values } };
  }
}
