/** Quadratics as sums of squares. */
import { addMultiple, constantSum, type FlatSum, termSum } from '../../../../expression/flatten';
import type { NodeId } from '../../../../expression/graph';
import { addTo, dot } from '../../../linalg/vectors';
import { type Listed, matchesProducts, type Pivot, type Product } from './check-factoring';
import type { GraphSums } from './graph-sums';

/** Positive multiples of squares. */
export type Squares = [base: FlatSum, weight: number][];

/** A symmetric matrix over some inputs. The key `UNIT` stands for the number 1. */
export interface QuadraticForm {
  keys: number[];
  entries: Float64Array[];
  /** For each key, the sizes of what was added up to give its diagonal entry. */
  bulks: Float64Array;
  /** The products that were added up to give it. */
  products: Product[];
}

const UNIT = -1;
const MOST_KEYS = 1500;
const MOST_PRODUCTS = 2e8;
const PRODUCTS_PER_TERM = 50;
/** For each key, the share of the matrix that is taken for rounding. */
const NOISE = 4 * Number.EPSILON;

/** The two affine factors of a node of degree two. */
export function factorsOf(sums: GraphSums, id: NodeId): [FlatSum, FlatSum] {
  const [a, b = a] = sums.operandsOf(id);
  return [sums.of(a), sums.of(b)];
}

/** The matrix of a sum of degree two at most. The constant and the linear part are in the row of `UNIT`, which is the last. */
export function formOf(sums: GraphSums, sum: FlatSum): QuadraticForm | undefined {
  const products: [FlatSum, FlatSum, number][] = [[constantSum(sum.constant), constantSum(1), 1]];
  const inputs = new Set<number>();
  let work = 0;
  for (const [id, weight] of sum.terms) {
    if (sums.degrees[id] > 2) return undefined;
    const [a, b] = id < sums.graph.inputCount ? [termSum(id), constantSum(1)] : factorsOf(sums, id);
    products.push([a, b, weight]);
    for (const { terms } of [a, b]) for (const input of terms.keys()) inputs.add(input);
    work += a.terms.size * b.terms.size;
  }
  if (inputs.size > MOST_KEYS || work > MOST_PRODUCTS) return undefined;
  sums.charge((work + inputs.size ** 2) / PRODUCTS_PER_TERM);
  const keys = [...inputs, UNIT];
  const places = new Map(keys.map((key, place) => [key, place]));
  const listed = ({ constant, terms }: FlatSum): Listed => [
    [...terms.keys(), UNIT].map((key) => places.get(key)!),
    [...terms.values(), constant],
  ];
  const entries = keys.map(() => new Float64Array(keys.length));
  const bulks = new Float64Array(keys.length);
  const form: QuadraticForm = {
    keys,
    entries,
    bulks,
    products: products.map(([a, b, weight]) => [listed(a), listed(b), weight]),
  };
  for (const [[rows, left], [columns, right], weight] of form.products) {
    rows.forEach((i, k) => {
      for (let l = 0; l < columns.length; l++) {
        const half = (weight * left[k] * right[l]) / 2;
        entries[i][columns[l]] += half;
        entries[columns[l]][i] += half;
        if (i === columns[l]) bulks[i] += 2 * Math.abs(half);
      }
    });
  }
  return form;
}

/**
 * Cholesky's method with pivoting, on the first `size` keys. Undefined unless that part of the
 * matrix is positive semidefinite up to rounding, taken `leniency` times. It uses the entries up.
 */
export function squaresOfForm(
  form: QuadraticForm,
  { size = form.keys.length, leniency = 1 } = {},
): Squares | undefined {
  const { keys, entries, bulks } = form;
  const noise = leniency * NOISE * (size + 4);
  const pivots: Pivot[] = [];
  const squares: Squares = [];
  let left = [...keys.keys()].slice(0, size);
  const shareOf = (i: number): number => entries[i][i] / bulks[i] || 0;
  while (left.length > 0) {
    if (left.some((i) => shareOf(i) < -noise)) return undefined;
    const pivot = left.reduce((best, i) => (shareOf(i) > shareOf(best) ? i : best));
    if (shareOf(pivot) <= noise) break;
    const row = entries[pivot];
    const linked = left.filter((i) => row[i] !== 0);
    const base = constantSum(0);
    left = left.filter((i) => i !== pivot);
    for (const i of linked) {
      const factor = row[i] / row[pivot];
      if (keys[i] === UNIT) base.constant = factor;
      else base.terms.set(keys[i], factor);
      const other = entries[i];
      if (i !== pivot) for (let k = 0; k < linked.length; k++) other[linked[k]] -= factor * row[linked[k]];
    }
    squares.push([base, row[pivot]]);
    pivots.push({ place: pivot, base: [linked, linked.map((i) => row[i] / row[pivot])], weight: row[pivot] });
  }
  const isNoise = (i: number, j: number): boolean =>
    Math.abs(entries[i][j]) <= noise * Math.sqrt(bulks[i] * bulks[j]);
  if (!left.every((i) => left.every((j) => isNoise(i, j)))) return undefined;
  return matchesProducts(form, pivots, left, noise) ? squares : undefined;
}

/**
 * The same sum with no more squares than it has inputs, and one. This is a QR factorization by the modified
 * Gram-Schmidt method, which loses far fewer digits than the way through the matrix.
 */
export function fewerSquares(squares: Squares): Squares {
  const keys = [...new Set(squares.flatMap(([{ terms }]) => [...terms.keys()])), UNIT];
  if (squares.length <= 2 * keys.length || squares.length * keys.length ** 2 > MOST_PRODUCTS) return squares;
  const columns = keys.map((key) =>
    squares.map(
      ([base, weight]) => Math.sqrt(weight) * (key === UNIT ? base.constant : (base.terms.get(key) ?? 0)),
    ),
  );
  const lengths = columns.map((column) => dot(column, column));
  return columns.flatMap((column, i): Squares => {
    const length = dot(column, column);
    if (length <= (NOISE * keys.length) ** 2 * lengths[i]) return [];
    const base = constantSum(0);
    for (let j = i; j < keys.length; j++) {
      const factor = dot(column, columns[j]) / length;
      if (j > i) addTo(columns[j], -factor, column);
      addMultiple(base, factor, keys[j] === UNIT ? constantSum(1) : termSum(keys[j]));
    }
    return [[base, length]];
  });
}

/** A convex form as squares and an affine rest. It uses the entries up. */
export function completeSquares(form: QuadraticForm): [Squares, FlatSum] | undefined {
  const last = form.keys.length - 1;
  const rest = constantSum(form.entries[last][last]);
  for (let i = 0; i < last; i++) addMultiple(rest, 2 * form.entries[last][i], termSum(form.keys[i]));
  const squares = squaresOfForm(form, { size: last });
  return squares && [squares, rest];
}

/** A sum that is nothing but squares: as it is written, or by its matrix. */
export function squaresOf(sums: GraphSums, sum: FlatSum): Squares | undefined {
  const terms = [...sum.terms];
  if (sum.constant >= 0 && terms.every(([id, weight]) => weight > 0 && sums.operatorOf(id) === 'square')) {
    const squares: Squares = terms.map(([id, weight]) => [sums.of(sums.operandsOf(id)[0]), weight]);
    if (sum.constant > 0) squares.push([constantSum(1), sum.constant]);
    return squares;
  }
  const form = formOf(sums, sum);
  return form && squaresOfForm(form);
}
