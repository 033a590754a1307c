import { clamp } from '../../geometry';
import { type LinearProgram, sizesOf, valueOf, type Values } from '../program/linear-program';

const TOLERANCE = 1e-9;

/** Rows that are judged together: one row, or all those of a continuous column. */
export interface Block {
  rows: number[];
  /** The continuous column, and its factor in each of the rows. */
  column?: number;
  factors: number[];
}

/** Where a column has factors. */
interface Reach {
  rows: number[];
  factors: number[];
  blocks: number[];
}

/** Undefined unless the whole numbers settle the rest: no row may have two continuous columns. */
export function blocksOf({ columns, rows }: LinearProgram): Block[] | undefined {
  const blocks: Block[] = [];
  const byColumn = new Map<number, Block>();
  for (const [j, { integer, low, high }] of columns.entries()) {
    if (!integer && low < high) byColumn.set(j, { rows: [], column: j, factors: [] });
  }
  for (const [i, row] of rows.entries()) {
    const continuous = row.columns.filter((j) => byColumn.has(j));
    if (continuous.length > 1) return undefined;
    const block = byColumn.get(continuous[0]);
    if (!block) blocks.push({ rows: [i], factors: [0] });
    block?.rows.push(i);
    block?.factors.push(row.factors[row.columns.indexOf(continuous[0])]);
  }
  return [...blocks, ...byColumn.values()];
}

/**
 * Whole numbers for a program, with the weighted violation of its rows and its cost kept up to date.
 * Each continuous column, such as the longest load or a product, takes the cheapest value that its rows allow.
 */
export class PenalizedPoint {
  readonly values: Values;
  /** For each block. */
  readonly weights: number[];
  readonly violations: number[];
  cost = 0;
  /** Counts the factors that it has visited. */
  visits = 0;
  private readonly activities: number[];
  private readonly units: number[];
  private readonly reaches: Reach[];
  /** What `judge` found for a block. */
  private judged = { value: 0, violation: 0 };

  constructor(
    private readonly program: LinearProgram,
    private readonly blocks: Block[],
    start: Values,
  ) {
    const { columns, rows } = program;
    this.values = columns.map(({ low, high, integer }, j) => (low === high ? low : integer ? start[j] : 0));
    this.activities = rows.map((row) => valueOf(row, this.values));
    this.cost = columns.reduce((sum, { cost }, j) => sum + cost * this.values[j], 0);
    this.units = rows.map(({ factors }) => sizesOf(factors).high);
    this.reaches = columns.map(() => ({ rows: [], factors: [], blocks: [] }));
    this.weights = blocks.map(() => 1);
    this.violations = blocks.map(() => 0);
    blocks.forEach((block, b) => {
      for (const i of block.rows) {
        rows[i].columns.forEach((j, k) => {
          const reach = this.reaches[j];
          reach.rows.push(i);
          reach.factors.push(rows[i].factors[k]);
          if (reach.blocks.at(-1) !== b) reach.blocks.push(b);
        });
      }
      this.update(b);
    });
  }

  blocksWith(column: number): readonly number[] {
    return this.reaches[column].blocks;
  }

  /** Whether the step plainly takes a violated row farther from its limits. */
  worsens(b: number, column: number, step: number): boolean {
    const block = this.blocks[b];
    if (block.column !== undefined) return false;
    const [i] = block.rows;
    const { rows, factors } = this.reaches[column];
    return this.activities[i] > this.program.rows[i].high === step * factors[rows.indexOf(i)] > 0;
  }

  /** What a step in a column would add to the weighted violation, and to the cost. */
  change(column: number, step: number): { penalty: number; cost: number } {
    let penalty = 0;
    let cost = step * this.program.columns[column].cost;
    this.shift(column, step);
    for (const b of this.reaches[column].blocks) {
      const block = this.blocks[b];
      this.judge(block);
      penalty += this.weights[b] * (this.judged.violation - this.violations[b]);
      if (block.column !== undefined)
        cost += this.program.columns[block.column].cost * (this.judged.value - this.values[block.column]);
    }
    this.shift(column, -step);
    return { penalty, cost };
  }

  move(column: number, step: number): void {
    this.values[column] += step;
    this.cost += step * this.program.columns[column].cost;
    this.shift(column, step);
    for (const b of this.reaches[column].blocks) this.update(b);
  }

  private shift(column: number, step: number): void {
    const { rows, factors } = this.reaches[column];
    for (let k = 0; k < rows.length; k++) this.activities[rows[k]] += step * factors[k];
  }

  private update(b: number): void {
    const { column } = this.blocks[b];
    this.judge(this.blocks[b]);
    this.violations[b] = this.judged.violation;
    if (column === undefined) return;
    this.cost += this.program.columns[column].cost * (this.judged.value - this.values[column]);
    this.values[column] = this.judged.value;
  }

  private judge(block: Block): void {
    const value = block.column === undefined ? 0 : this.cheapestValue(block, block.column);
    let violation = 0;
    for (let k = 0; k < block.rows.length; k++) {
      const i = block.rows[k];
      const { low, high } = this.program.rows[i];
      const activity = this.activities[i] + block.factors[k] * value;
      const excess = Math.max(low - activity, activity - high);
      if (excess > TOLERANCE) violation += excess / this.units[i];
    }
    this.visits += block.rows.length;
    this.judged.value = value;
    this.judged.violation = violation;
  }

  private cheapestValue({ rows, factors }: Block, column: number): number {
    const { low, high, cost } = this.program.columns[column];
    let [least, most] = [low, high];
    for (let k = 0; k < rows.length; k++) {
      const row = this.program.rows[rows[k]];
      const fromLow = (row.low - this.activities[rows[k]]) / factors[k];
      const fromHigh = (row.high - this.activities[rows[k]]) / factors[k];
      least = Math.max(least, Math.min(fromLow, fromHigh));
      most = Math.min(most, Math.max(fromLow, fromHigh));
    }
    const wanted = cost < 0 ? most : least;
    return clamp(Number.isFinite(wanted) ? wanted : clamp(0, least, most), low, high);
  }
}
