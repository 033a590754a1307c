import type { Highs, Model, SparseMatrix } from 'highs';
import { startsOf } from '../../linalg/sparse-rows';
import type { Steps } from '../../steps';
import { iterationsOf, unlessHighsFails } from '../highs/highs-calls';
import type { Work } from '../../work';
import { type Cut, factorsOf } from './cuts';

/** An edge that may still be in a shorter cycle, with the range that its value has in the present branch. */
export interface Link {
  a: number;
  b: number;
  cost: number;
  low: number;
  high: number;
  /** Its place among the program's edges, or -1. */
  column: number;
}

export interface EdgeSolution {
  /** For each of the program's edges. */
  values: Float64Array;
  vertexPrices: Float64Array;
  /** For each of the program's cuts. None is above 0. */
  cutPrices: Float64Array;
}

const ITERATIONS_PER_SLICE = 300;
/** A cut is dropped when it has been slack in this many solutions in a row. */
const CUT_LIFE = 20;

type Entries = [index: number, factor: number][];

function packed(lines: Entries[]): Pick<SparseMatrix, 'starts' | 'indices' | 'values'> {
  const entries = lines.flat();
  return {
    starts: startsOf(lines),
    indices: Int32Array.from(entries, ([index]) => index),
    values: Float64Array.from(entries, ([, factor]) => factor),
  };
}

/**
 * The linear program over some edges, with two edges at each vertex, which HiGHS solves from its last basis.
 * Each vertex has a dear slack, so that it is feasible whichever edges it lacks.
 */
export class EdgeProgram {
  readonly links: Link[] = [];
  cuts: (Cut & { idle: number })[] = [];
  private readonly model: Model;
  /** The cost that HiGHS sees as 1. */
  private readonly unit: number;

  /** `length` is that of a good cycle, and above 0. */
  constructor(
    private readonly highs: Highs,
    private readonly size: number,
    length: number,
    private readonly work: Work,
  ) {
    this.unit = length / size / 10;
    this.model = highs.createModel();
    this.model.options.set({
      output_flag: false,
      presolve: 'off',
      dual_feasibility_tolerance: 1e-9,
      simplex_iteration_limit: ITERATIONS_PER_SLICE,
    });
    const each = (value: number): number[] => new Array<number>(size).fill(value);
    const shape = { numCols: size, numRows: size };
    this.model.passModel({
      ...shape,
      colCost: each((10 * length) / this.unit),
      colLower: each(0),
      colUpper: each(2),
      rowLower: each(2),
      rowUpper: each(2),
      matrix: { ...shape, format: 'csc', ...packed(each(1).map((one, vertex) => [[vertex, one]])) },
    });
  }

  addLinks(links: Link[]): void {
    const { size, cuts } = this;
    const columns = links.map(({ a, b }): Entries => [a, b].map((vertex) => [vertex, 1]));
    cuts.forEach((cut, row) =>
      factorsOf(cut, size, links).forEach((factor, i) => factor && columns[i].push([size + row, factor])),
    );
    for (const link of links) link.column = this.links.push(link) - 1;
    this.model.addCols({
      cost: Float64Array.from(links, ({ cost }) => cost / this.unit),
      lower: Float64Array.from(links, ({ low }) => low),
      upper: Float64Array.from(links, ({ high }) => high),
      matrix: { format: 'csc', numRows: size + cuts.length, numCols: links.length, ...packed(columns) },
    });
  }

  addCuts(cuts: Cut[]): void {
    const { size, links } = this;
    const rows = cuts.map((cut) => {
      const row: Entries = [];
      factorsOf(cut, size, links).forEach((factor, i) => factor && row.push([size + i, factor]));
      return row;
    });
    this.cuts.push(...cuts.map((cut) => ({ ...cut, idle: 0 })));
    this.model.addRows({
      lower: new Float64Array(cuts.length).fill(-Infinity),
      upper: Float64Array.from(cuts, ({ limit }) => limit),
      matrix: { format: 'csr', numRows: cuts.length, numCols: size + links.length, ...packed(rows) },
    });
  }

  dropIdleCuts(): void {
    const indices = this.cuts.flatMap(({ idle }, row) => (idle > CUT_LIFE ? this.size + row : []));
    if (indices.length < 10) return;
    this.model.deleteRows({ kind: 'set', indices });
    this.cuts = this.cuts.filter(({ idle }) => idle <= CUT_LIFE);
  }

  setRange(link: Link, low: number, high: number): void {
    Object.assign(link, { low, high });
    if (link.column >= 0) this.model.changeColBounds(this.size + link.column, low, high);
  }

  /** Undefined where HiGHS finds no optimum. */
  *solve(): Steps<EdgeSolution | undefined> {
    const { model, size, unit } = this;
    const { optimal, iterationLimit } = this.highs.constants.modelStatus;
    for (let slices = 0; slices < size; slices++) {
      const status = unlessHighsFails(this.highs, () => model.run().modelStatus);
      if (status === undefined) break;
      this.work.operations += (20 + iterationsOf(model)) * (2e4 + 15 * model.getDimensions().numNonzeros);
      yield [];
      if (status === iterationLimit) continue;
      if (status !== optimal) break;
      const { colValue, rowValue, rowDual } = model.getSolution();
      this.cuts.forEach(
        (cut, row) => (cut.idle = rowValue[size + row] < cut.limit - 1e-3 ? cut.idle + 1 : 0),
      );
      return {
        values: colValue.subarray(size),
        vertexPrices: rowDual.subarray(0, size).map((dual) => dual * unit),
        cutPrices: rowDual.subarray(size).map((dual) => Math.min(0, dual * unit)),
      };
    }
    return undefined;
  }

  close(): void {
    this.model.dispose();
  }
}
