import { DisjointSets } from '../../../expression/disjoint-sets';
import { accumulate, constantSum, type FlatSum } from '../../../expression/flatten';
import type { NodeId } from '../../../expression/graph';
import type { GraphBuilder } from '../../../expression/graph-builder';
import { productOperands } from '../../../expression/operands';
import { cholesky, type Vector, zeros } from '../../linalg/vectors';
import { nodeOfSum, productOf } from './canonical-nodes';
import type { Ranges } from './program';

interface Entry {
  id: NodeId;
  pair: [NodeId, NodeId];
  factor: number;
}

interface Factoring {
  lower: Vector[];
  shift: Vector;
}

const LARGEST_BLOCK = 60;
/** Lets a matrix that is only semidefinite be factored. */
const LEAST_SHIFT = 1e-9;
const SHIFT_BISECTIONS = 8;
/** In a matrix that is less full, McCormick's rows do better than a shift. */
const LEAST_DENSITY = 0.2;

/**
 * Sums that are 0 everywhere: for each block of a quadratic form, the block times one of the `signs`, plus a shift
 * of its diagonal, less the squares of its Cholesky factor. With a shift this is αBB (Adjiman and others, 1998).
 */
export function squaresIdentities(
  make: GraphBuilder,
  form: FlatSum,
  signs: number[],
  mayShift: boolean,
  ranges: Ranges,
): FlatSum[] {
  const entries = [...form.terms].flatMap(([id, factor]): Entry[] => {
    const pair = productOperands(make.nodes[id]);
    return pair?.every((of) => make.nodes[of].kind === 'input') ? [{ id, pair, factor }] : [];
  });
  if (entries.length < 3) return [];
  const sets = new DisjointSets(ranges.length);
  for (const { pair } of entries) sets.join(...pair);
  return [...sets.group(entries, ({ pair }) => pair[0]).values()].flatMap((block) => {
    const inputs = [...new Set(block.flatMap(({ pair }) => pair))];
    if (inputs.length < 2 || inputs.length > LARGEST_BLOCK) return [];
    const widths = inputs.map((j) => ranges[j].high - ranges[j].low);
    const shifts =
      mayShift &&
      block.length >= Math.max(2, LEAST_DENSITY * inputs.length) * inputs.length &&
      widths.every((width) => width > 0 && width < Infinity);
    for (const sign of signs) {
      const matrix = matrixOf(block, inputs, sign);
      const withShare = (share: number): Factoring | undefined =>
        factorWith(
          matrix,
          matrix.map((row, i) => share * row[i]),
        );
      const found =
        withShare(0) ?? withShare(LEAST_SHIFT) ?? (shifts ? leastShifted(matrix, widths) : undefined);
      if (!found) continue;
      const identity = constantSum(0);
      for (const { id, factor } of block) accumulate(identity.terms, id, sign * factor);
      inputs.forEach((j, k) => {
        accumulate(identity.terms, productOf(make, j, j), found.shift[k]);
        const pivot = found.lower[k][k];
        const base = constantSum(0);
        for (let i = k; i < inputs.length; i++) accumulate(base.terms, inputs[i], found.lower[i][k] / pivot);
        accumulate(identity.terms, make.apply('square', nodeOfSum(make, base)), -pivot * pivot);
      });
      return [identity];
    }
    return [];
  });
}

function matrixOf(block: Entry[], inputs: NodeId[], sign: number): Vector[] {
  const matrix = inputs.map(() => zeros(inputs.length));
  for (const { pair, factor } of block) {
    const [i, j] = pair.map((input) => inputs.indexOf(input));
    matrix[i][j] += (sign * factor) / 2;
    matrix[j][i] += (sign * factor) / 2;
  }
  return matrix;
}

function factorWith(matrix: Vector[], shift: Vector): Factoring | undefined {
  const lower = cholesky(matrix.map((row, i) => row.map((entry, j) => (i === j ? entry + shift[i] : entry))));
  // A pivot that is only rounding would give a square with huge factors.
  const isSound = lower?.every((row, i) => row[i] ** 2 > 0.1 * LEAST_SHIFT * matrix[i][i]);
  return lower && isSound ? { lower, shift } : undefined;
}

/** The shift is the same for each input, once the ranges are scaled to a width of 1. */
function leastShifted(matrix: Vector[], widths: number[]): Factoring | undefined {
  const at = (size: number): Factoring | undefined =>
    factorWith(
      matrix,
      widths.map((width) => size / width ** 2),
    );
  // By Gershgorin's circles this much is enough.
  let enough =
    1.01 *
    Math.max(
      ...matrix.map((row, i) =>
        row.reduce((sum, entry, j) => sum + Math.abs(entry) * widths[i] * widths[j], 0),
      ),
    );
  let tooLittle = 0;
  for (let step = 0; step < SHIFT_BISECTIONS; step++) {
    const middle = (tooLittle + enough) / 2;
    if (at(middle)) enough = middle;
    else tooLittle = middle;
  }
  return at(enough);
}
