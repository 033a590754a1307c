import { compileModel } from '../../../src/formula/compile-model';
import { readFormulas } from '../../../src/model/problem-structure';
import { toCandidate } from '../../../src/optimize/candidate';
import type { Problem, Variable } from '../../../src/optimize/problem';
import { readOut } from '../../../src/solve/readout';
import { cell, type Cells, snapshotOf } from '../../formula/evaluate-formula';

/** The variables are A1, A2 and so on. Formulas have no `=`. */
export interface Sheet {
  variables: Variable[];
  goal?: ['min' | 'max' | number, string];
  constraints?: [string, '<=' | '>=' | '=', number][];
  cells?: Cells;
  allDifferent?: number[][];
}

/** The problem, and its points as the interpreter computes them. */
export function problemOf({ variables, goal, constraints = [], cells, allDifferent = [] }: Sheet) {
  const inputs = variables.map((_, j) => `A${j + 1}`);
  const formulas = [...(goal ? [goal[1]] : []), ...constraints.map(([formula]) => formula)];
  const snapshot = snapshotOf({
    ...cells,
    ...Object.fromEntries(inputs.map((address) => [address, 1])),
    ...Object.fromEntries(formulas.map((formula, i) => [`Z${i + 1}`, `=${formula}`])),
  });
  const ends = { inputs: inputs.map(cell), outputs: formulas.map((_, i) => cell(`Z${i + 1}`)) };
  const output = (index: number) => ({ source: 'output' as const, index });
  const readout = {
    targets: goal ? [output(0)] : [],
    constraints: constraints.map(([label, relation, value], i) => ({
      field: undefined as never,
      label,
      left: output(i + (goal ? 1 : 0)),
      relation,
      right: { source: 'constant' as const, value },
    })),
  };
  const reading = readFormulas(compileModel(snapshot, ends).formulas, readout, variables);
  const problem: Problem = {
    variables,
    allDifferent,
    goals: goal ? [typeof goal[0] === 'number' ? { kind: 'value', value: goal[0] } : { kind: goal[0] }] : [],
    constraints: constraints.map(([, relation]) => (relation === '=' ? 'equality' : 'inequality')),
    tolerance: 1e-6,
    structure: reading.structure(),
    formulas: reading.formulas,
  };
  const interpreter = compileModel(snapshot, ends, { generateCode: false });
  const outputsAt = (point: number[]) => {
    const values: number[] = [];
    interpreter.evaluate(point, values);
    return readOut(readout, point, values);
  };
  return { problem, outputsAt, evaluate: (point: number[]) => toCandidate(problem, point, outputsAt(point)) };
}
