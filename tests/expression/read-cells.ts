import type { Box } from '../../src/expression/intervals';
import { compileModel } from '../../src/formula/compile-model';
import { readFormulas } from '../../src/model/problem-structure';
import { cell, type Cells, snapshotOf } from '../formula/evaluate-formula';
import { CONSTANTS, INPUTS } from '../formula/random-formulas';

export const EVERYWHERE: Box = INPUTS.map(() => ({ low: -Infinity, high: Infinity }));

/** The simplified graph with an output for each of `outputs`, and the interpreter as its oracle. */
export function readCells(cells: Cells, box = EVERYWHERE, outputs = Object.keys(cells), inputs = INPUTS) {
  const snapshot = snapshotOf({ ...CONSTANTS, A1: 1, A2: 1, A3: 1, ...cells });
  const ends = { inputs: inputs.map(cell), outputs: outputs.map(cell) };
  const targets = outputs.map((_, index) => ({ source: 'output' as const, index }));
  const { formulas, structure } = readFormulas(
    compileModel(snapshot, ends).formulas,
    { targets, constraints: [] },
    box,
  );
  const interpreter = compileModel(snapshot, ends, { generateCode: false });
  const interpret = (point: number[]) => {
    const results: number[] = [];
    interpreter.evaluate(point, results);
    return results;
  };
  return { formulas, graph: formulas.graph, structure, interpret };
}

export const inColumnG = (formulas: string[]): Cells =>
  Object.fromEntries(formulas.map((text, i) => [`G${i + 1}`, `=${text}`]));

/** A formula that turns to what only Excel can compute has no oracle. */
export function unlessRefused(check: () => void): void {
  try {
    check();
  } catch (error) {
    if ((error as Error).name !== 'UncompilableError') throw error;
  }
}
