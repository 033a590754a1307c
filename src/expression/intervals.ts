/** Interval arithmetic over a graph. What is enclosed is the value as it is computed, rounding included. */
import {
  ALWAYS_FAILS,
  type Enclosure,
  enclosure,
  exactly,
  failing,
  hull,
  type Interval,
  isEmpty,
  magnitudeOf,
  timesEnd,
  UNKNOWN,
} from './enclosure';
import { compareNumbers, relationHolds, SNAPPED_SHARE } from './excel-arithmetic';
import type { ComparisonNode, Graph, LookupNode, Node, StepTable, SumNode } from './graph';
import { strictOperandCount } from './operands';
import { OPERATORS } from './operators/table';
import { pieceOf } from './tables';

/** An interval for each input. */
export type Box = readonly (Interval & { integer?: boolean })[];

/** An enclosure for each node. */
export function intervalsOf({ nodes, inputCount }: Graph, box: Box): Enclosure[] {
  const known = encloseInputs(box);
  for (let id = inputCount; id < nodes.length; id++) known.push(encloseNode(nodes[id], known));
  return known;
}

export function encloseInputs(box: Box): Enclosure[] {
  return box.map(({ low, high, integer }) =>
    integer ? enclosure(Math.ceil(low), Math.floor(high), false, true) : enclosure(low, high),
  );
}

/** A node's enclosure from those of its operands, which `known` holds by id. */
export function encloseNode(node: Node, known: readonly Enclosure[]): Enclosure {
  if (node.kind === 'constant') return exactly(node.value);
  if (node.kind === 'opaque' || node.kind === 'input') return UNKNOWN;
  const operands = node.operands.map((id) => known[id]);
  if (node.kind === 'operator' && OPERATORS[node.name].catchesErrors)
    return OPERATORS[node.name].enclose(operands);
  const strictCount = strictOperandCount(node);
  const needed = strictCount < operands.length ? operands.slice(0, strictCount) : operands;
  if (needed.some(isEmpty)) return ALWAYS_FAILS;
  return failing(
    encloseNumbers(node, operands),
    needed.some(({ mayFail }) => mayFail),
  );
}

function encloseNumbers(node: Node, operands: Enclosure[]): Enclosure {
  const [a, b, c] = operands;
  switch (node.kind) {
    case 'sum':
      return encloseSum(node, operands);
    case 'operator':
      return OPERATORS[node.name].enclose(operands);
    case 'comparison':
      return encloseComparison(node, a, b);
    case 'select':
      return a.low > 0 ? b : a.high < 1 ? c : hull(b, c);
    case 'step':
      return encloseStep(node.table, a);
    case 'lookup':
      return encloseLookup(node, operands);
    default:
      return UNKNOWN;
  }
}

function encloseSum({ weights, snaps }: SumNode, operands: Enclosure[]): Enclosure {
  let [low, high, isWhole] = [0, 0, true];
  operands.forEach((operand, i) => {
    const weight = weights[i];
    low += timesEnd(weight, weight > 0 ? operand.low : operand.high);
    high += timesEnd(weight, weight > 0 ? operand.high : operand.low);
    isWhole &&= weight === 0 || (operand.isWhole && Number.isInteger(weight));
  });
  if (snaps && (low > 0 || high < 0)) {
    // The terms cancel only if they are about equally large.
    const sizes = operands.map((operand, i) => timesEnd(Math.abs(weights[i]), magnitudeOf(operand)));
    const noise = 2 * SNAPPED_SHARE * Math.min(...sizes);
    if (low > 0 && low < noise) low = 0;
    if (high < 0 && high > -noise) high = 0;
  }
  return enclosure(low, high, false, isWhole);
}

function encloseComparison({ relation, isBitwise }: ComparisonNode, a: Interval, b: Interval): Enclosure {
  const order = (x: number, y: number): number => (isBitwise ? Math.sign(x - y) : compareNumbers(x, y));
  let [low, high] = [1, 0];
  for (let possible = order(a.low, b.high); possible <= order(a.high, b.low); possible++) {
    if (relationHolds(relation, possible)) high = 1;
    else low = 0;
  }
  return enclosure(low, high, false, true);
}

/** Gathers the values that something may take. */
class ValueSet {
  private low = Infinity;
  private high = -Infinity;
  private mayFail = false;
  private isWhole = true;

  add(value: number): void {
    if (!Number.isFinite(value)) return void (this.mayFail = true);
    if (value < this.low) this.low = value;
    if (value > this.high) this.high = value;
    this.isWhole &&= Number.isInteger(value);
  }

  get enclosure(): Enclosure {
    return this.low > this.high
      ? { ...ALWAYS_FAILS, mayFail: this.mayFail }
      : enclosure(this.low, this.high, this.mayFail, this.isWhole);
  }
}

function encloseStep(table: StepTable, key: Enclosure): Enclosure {
  const { thresholds, values } = table;
  const holdsWholeNumber = (piece: number): boolean =>
    piece % 2 === 1
      ? Number.isInteger(thresholds[piece >> 1])
      : !(Math.floor(thresholds[piece / 2 - 1]) + 1 >= thresholds[piece / 2]) ||
        Math.abs(thresholds[piece / 2]) >= 2 ** 52;
  const found = new ValueSet();
  for (let piece = pieceOf(table, key.low), last = pieceOf(table, key.high); piece <= last; piece++) {
    if (!key.isWhole || holdsWholeNumber(piece)) found.add(values[piece]);
  }
  return found.enclosure;
}

function encloseLookup({ table }: LookupNode, operands: Enclosure[]): Enclosure {
  const { height, width, values, operandAt } = table;
  const [rows, columns] = operands;
  const fixed = new ValueSet();
  if (rows.low < 1 || rows.high >= height + 1 || columns.low < 1 || columns.high >= width + 1) fixed.add(NaN);
  const varying: Enclosure[] = [];
  for (let row = Math.max(1, Math.floor(rows.low)); row <= Math.min(height, rows.high); row++) {
    const last = Math.min(width, columns.high);
    for (let column = Math.max(1, Math.floor(columns.low)); column <= last; column++) {
      const entry = (row - 1) * width + column - 1;
      if (operandAt && operandAt[entry] >= 0) varying.push(operands[operandAt[entry]]);
      else fixed.add(values[entry]);
    }
  }
  return varying.reduce(hull, fixed.enclosure);
}
