/** Dense vectors, and matrices as lists of rows. They are plain arrays, so that nothing is copied in inner loops. */
export type Vector = number[];

export function zeros(size: number): Vector {
  return new Array<number>(size).fill(0);
}

export function dot(a: Vector, b: Vector): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

export function norm(vector: Vector): number {
  return Math.sqrt(dot(vector, vector));
}

/** The greatest size of an entry, whatever its sign. */
export function largest(vector: Vector): number {
  let most = 0;
  for (let k = 0; k < vector.length; k++) most = Math.max(most, Math.abs(vector[k]));
  return most;
}

/** `target += factor * source`, in place. */
export function addTo(target: Vector, factor: number, source: Vector): void {
  if (factor !== 0) for (let k = 0; k < source.length; k++) target[k] += factor * source[k];
}

export function diagonal(entries: Vector): Vector[] {
  return entries.map((entry, k) => {
    const row = zeros(entries.length);
    row[k] = entry;
    return row;
  });
}

/** The rows of L, each ending at the diagonal, where L Lᵀ is `matrix`. Undefined unless it is positive definite. */
export function cholesky(matrix: Vector[]): Vector[] | undefined {
  const lower: Vector[] = [];
  for (let i = 0; i < matrix.length; i++) {
    const row = zeros(i + 1);
    lower.push(row);
    for (let j = 0; j <= i; j++) {
      const other = lower[j];
      let sum = matrix[i][j];
      for (let k = 0; k < j; k++) sum -= row[k] * other[k];
      if (j < i) row[j] = sum / other[j];
      else if (sum > 0 && sum < Infinity) row[j] = Math.sqrt(sum);
      else return undefined;
    }
  }
  return lower;
}

/** Solves L Lᵀ x = `right`. */
export function solveFactored(lower: Vector[], right: Vector): Vector {
  const x = right.slice();
  for (let i = 0; i < x.length; i++) {
    for (let k = 0; k < i; k++) x[i] -= lower[i][k] * x[k];
    x[i] /= lower[i][i];
  }
  for (let i = x.length - 1; i >= 0; i--) {
    x[i] /= lower[i][i];
    for (let k = 0; k < i; k++) x[k] -= lower[i][k] * x[i];
  }
  return x;
}

/** The full rows of L⁻¹. */
export function invertLower(lower: Vector[]): Vector[] {
  const inverse = diagonal(lower.map(() => 1));
  inverse.forEach((row, i) => {
    for (let k = 0; k < i; k++) {
      const factor = lower[i][k];
      const earlier = inverse[k];
      if (factor !== 0) for (let j = 0; j <= k; j++) row[j] -= factor * earlier[j];
    }
    for (let j = 0; j <= i; j++) row[j] /= lower[i][i];
  });
  return inverse;
}

export function squaredDistance(a: Vector, b: Vector): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += (a[k] - b[k]) ** 2;
  return sum;
}

export function distance(a: Vector, b: Vector): number {
  return Math.sqrt(squaredDistance(a, b));
}

/** Of length 1, or all zeros. It holds for entries that are too small to square. */
export function unit(vector: Vector): Vector {
  const most = largest(vector);
  if (!(most > 0 && most < Infinity)) return zeros(vector.length);
  const shrunk = vector.map((value) => value / most);
  const length = norm(shrunk);
  return shrunk.map((value) => value / length);
}

/** `from + step * direction`. */
export function along(from: Vector, step: number, direction: Vector): Vector {
  return from.map((value, k) => value + step * direction[k]);
}
