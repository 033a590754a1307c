/** Linear rows that hold between a node and its operands, wherever they are within their ranges. */
import { type Enclosure, isEmpty, isPoint, magnitudeOf } from '../../../expression/enclosure';
import type { ComparisonNode, Node, NodeId, OperatorName } from '../../../expression/graph';
import type { Work } from '../../work';
import { type Envelope, envelopeOf, type Line } from './envelope';
import { chosenEntry } from './narrow-operands';
import { OUTWARD } from './program';
import type { RowList } from './rows';

/** How far below and above its operand a rounded number can be. */
const ROUNDING_REACH: Partial<Record<OperatorName, [number, number]>> = {
  floor: [-1, 0],
  ceiling: [0, 1],
  round: [-0.5, 0.5],
  roundDown: [-1, 1],
  roundUp: [-1, 1],
  truncate: [-1, 1],
};

/** Adds the node's rows. For a function of one operand it returns the envelope, which has more of them. */
export function relaxNode(node: Node, id: NodeId, list: RowList, work: Work): Envelope | undefined {
  // Where it is an error, a node's column may take any value of its range.
  if (list.ranges[id].mayFail) return undefined;
  list.beginNode(id);
  if (relaxDirectly(node, id, list)) return undefined;
  const envelope = envelopeOf(node, list.ranges as Enclosure[], work);
  for (const line of envelope?.firstLines() ?? []) addLine(id, envelope!.operand, line, list);
  return envelope;
}

export function addLine(id: NodeId, operand: NodeId, { side, slope, intercept }: Line, list: RowList): void {
  list.addSide(side, [id, operand], [1, -slope], intercept);
}

/** False where an envelope may have more to say. */
function relaxDirectly(node: Node, id: NodeId, list: RowList): boolean {
  const { ranges } = list;
  const [a, b, c] = node.operands;
  const name = node.kind === 'operator' ? node.name : undefined;
  const entry = node.kind === 'lookup' ? chosenEntry(node, ranges) : undefined;
  if (node.kind === 'sum') list.add([id, ...node.operands], [-1, ...node.weights], 0, 0);
  else if (node.kind === 'comparison') relaxComparison(node, id, list);
  else if (node.kind === 'select') relaxSelect(id, a, [c, b], list);
  else if (entry !== undefined) equate(id, entry, list);
  else if (name === 'multiply') relaxProduct(id, a, b, list);
  else if (name === 'divide' && !isPoint(ranges[a])) relaxProduct(a, id, b, list);
  else if (name === 'max' || name === 'min') relaxExtreme(id, node.operands, name === 'max' ? 1 : -1, list);
  else if (name === 'ifError') {
    if (!ranges[a].mayFail || isEmpty(ranges[a])) equate(id, ranges[a].mayFail ? b : a, list);
  } else {
    const reach = name && ROUNDING_REACH[name];
    // Excel rounds to 15 digits first.
    const slack = reach ? OUTWARD * Math.min(2 ** 53, Math.max(1, -ranges[a].low, ranges[a].high)) : 0;
    if (reach) list.add([id, a], [1, -1], reach[0] - slack, reach[1] + slack);
    return name === 'isError';
  }
  return true;
}

function equate(id: NodeId, other: NodeId, list: RowList): void {
  list.add([id, other], [1, -1], 0, 0);
}

/** McCormick (1976): the product of a factor's distance from an end and the other's has a known sign. */
function relaxProduct(product: NodeId, a: NodeId, b: NodeId, list: RowList): void {
  const [x, y] = [list.ranges[a], list.ranges[b]];
  if (isPoint(x)) return list.add([product, b], [1, -x.low], 0, 0);
  if (isPoint(y)) return list.add([product, a], [1, -y.low], 0, 0);
  const ids = [product, a, b];
  list.addSide(1, ids, [1, -y.low, -x.low], -x.low * y.low);
  list.addSide(1, ids, [1, -y.high, -x.high], -x.high * y.high);
  list.addSide(-1, ids, [1, -y.high, -x.low], -x.low * y.high);
  list.addSide(-1, ids, [1, -y.low, -x.high], -x.high * y.low);
}

/** For a maximum the sign is 1. It is at most its least value plus each operand's excess over that, which has a secant. */
function relaxExtreme(id: NodeId, operands: readonly NodeId[], sign: number, list: RowList): void {
  const endsOf = (of: NodeId): number[] => {
    const { low, high } = list.ranges[of];
    return sign > 0 ? [low, high] : [-high, -low];
  };
  const [floor] = endsOf(id);
  const weights = [sign];
  let [limit, bulk] = [floor, Math.abs(floor)];
  for (const operand of operands) {
    list.addSide(sign, [id, operand], [1, -1], 0);
    const [low, high] = endsOf(operand);
    const slope = high <= floor ? 0 : high === Infinity ? 1 : (high - floor) / (high - low);
    const intercept = slope === 0 ? Math.max(0, high - floor) : -slope * low;
    weights.push(-sign * slope);
    limit += intercept;
    bulk += Math.abs(intercept);
  }
  list.addSide(-1, [id, ...operands], weights, limit + OUTWARD * bulk);
}

/** `branches` are the values for a condition of 0 and of 1. */
function relaxSelect(id: NodeId, condition: NodeId, branches: NodeId[], list: RowList): void {
  const { ranges } = list;
  if (isPoint(ranges[condition])) return equate(id, branches[Number(ranges[condition].low !== 0)], list);
  const [no, yes] = branches.map((branch) => ranges[branch]);
  if (isEmpty(no) || isEmpty(yes)) return;
  for (const side of [1, -1]) {
    const [near, far] = side > 0 ? (['low', 'high'] as const) : (['high', 'low'] as const);
    addSwitched(side, [id], [1], condition, [no[near], yes[near]], list);
    addSwitched(side, [id, branches[0]], [1, -1], condition, [0, yes[near] - no[far]], list);
    addSwitched(side, [id, branches[1]], [1, -1], condition, [no[near] - yes[far], 0], list);
  }
}

/** A strict relation is taken with its boundary. */
function relaxComparison({ relation, operands }: ComparisonNode, id: NodeId, list: RowList): void {
  const [a, b] = operands.map((operand) => list.ranges[operand]);
  // Numbers that agree to 15 digits are equal.
  const slack = OUTWARD * Math.min(magnitudeOf(a), magnitudeOf(b), 2 ** 53);
  for (const side of [1, -1]) {
    const end = side > 0 ? a.low - b.high : a.high - b.low;
    const [along, against] = side > 0 ? ['>', '<'] : ['<', '>'];
    const holds = [
      relation === '<>' || relation[0] === against,
      relation === '=' || (relation !== '<>' && relation[0] === along),
    ];
    const limits = holds.map((isKnown) => (isKnown ? -side * slack : end));
    addSwitched(side, operands, [1, -1], id, limits, list);
  }
}

/** A sum whose limit is one of two, as a node is 0 or 1. */
function addSwitched(
  side: number,
  ids: readonly NodeId[],
  weights: number[],
  flag: NodeId,
  limits: number[],
  list: RowList,
): void {
  const { low, high } = list.ranges[flag];
  if (low === high) return list.addSide(side, ids, weights, limits[low]);
  const slack = OUTWARD * (Math.abs(limits[0]) + Math.abs(limits[1]));
  list.addSide(side, [...ids, flag], [...weights, limits[0] - limits[1]], limits[0] - side * slack);
}
