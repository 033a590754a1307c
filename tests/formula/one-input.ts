import { findPolynomials } from '../../src/expression/find-polynomials';
import { simplify } from '../../src/expression/simplify';
import { compileModel } from '../../src/formula/compile-model';
import { cell, type Cells, outputsAt, snapshotOf } from './evaluate-formula';

/** A model whose one input is A1. `at` fails unless generated code and the interpreter agree. */
export function oneInput(cells: Cells, outputs = ['B1'], more = {}) {
  const compile = (generateCode) =>
    compileModel(
      snapshotOf(cells, more),
      { inputs: [cell('A1')], outputs: outputs.map(cell) },
      { generateCode },
    );
  const [model, interpreted] = [compile(true), compile(false)];
  const graph = () => simplify(model.formulas.graph, [{ low: 0, high: 10 }]);
  return {
    model,
    at(x: number) {
      const [results, expected] = [model, interpreted].map((each) => outputsAt(each, [x]));
      expect(results).toEqual(
        expected.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 9))),
      );
      return results;
    },
    /** These two are for an input between 0 and 10. */
    isLinear: () =>
      findPolynomials(graph()).every((polynomial) => polynomial && polynomial.quadratic.length === 0),
    isRead: () => graph().nodes.every(({ kind }) => kind !== 'opaque' && kind !== 'call'),
  };
}

export const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 9));
