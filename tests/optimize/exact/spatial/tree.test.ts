import { intervalsOf } from '../../../../src/expression/intervals';
import { subgraph } from '../../../../src/expression/subgraph';
import { toCandidate } from '../../../../src/optimize/candidate';
import { loadHighs } from '../../../../src/optimize/exact/highs/run-highs';
import { decompose } from '../../../../src/optimize/exact/spatial/decompose';
import { Propagator } from '../../../../src/optimize/exact/spatial/propagator';
import { Simplex } from '../../../../src/optimize/exact/spatial/simplex';
import { strengthened } from '../../../../src/optimize/exact/spatial/strengthen';
import { Tree } from '../../../../src/optimize/exact/spatial/tree';
import { createRandom, pick } from '../../../../src/optimize/random';
import { problemOf } from '../../drive';
import {
  asText,
  KINDS,
  randomGraph,
  randomNode,
  randomPoint,
  randomVariables,
  valuesAt,
} from './random-models';

const MODELS = 30;
const FAMILIES = {
  polynomials: ['multiply', 'multiply', 'square', 'sum', 'sum'],
  ratios: ['multiply', 'divide', 'power', 'sum', 'sqrt', 'ln', 'exp'],
  anything: [...KINDS, ...['sum', 'multiply', 'select', 'ifError'].flatMap((kind) => [kind, kind, kind])],
};

/** Its constraints pass through a sampled point, so that equalities have a feasible sample too. */
function randomModel(random, kinds) {
  const variables = randomVariables(random, random() < 0.3);
  const points = Array.from({ length: 400 }, () => randomPoint(random, variables));
  const constraints = Array.from({ length: pick(random, [0, 1, 2]) }, () =>
    pick(random, ['inequality', 'inequality', 'equality']),
  );
  const graph = subgraph(
    randomGraph((make) => {
      const terms = [0, 1, 2].map(() => randomNode(make, random, pick(random, [0, 1, 2]), kinds));
      const residuals = constraints.map(() => {
        const body = randomNode(make, random, pick(random, [0, 1]), kinds);
        return make.sum([body, make.constant(valuesAt(make.finish([]), points[0])[body])], [1, -1]);
      });
      return [make.sum(terms, [1, -1, 0.5]), ...residuals];
    }),
  );
  const goal = pick(random, [{ kind: 'min' }, { kind: 'max' }, { kind: 'min' }, { kind: 'value', value: 3 }]);
  const problem = problemOf(variables, { constraints, goals: [goal] });
  const objectives = points
    .map((point) => valuesAt(graph, point))
    .map((values) =>
      toCandidate(
        problem,
        [],
        graph.outputs.map((id) => values[id]),
      ),
    )
    .flatMap(({ violation, objective }) => (violation === 0 ? objective : []));
  return { problem, graph, sampled: Math.min(...objectives) };
}

/** With a cutoff just above the sampled value, so that a wrong cut shows in the bound. */
function boundOf({ problem, graph, sampled }, simplex, steps) {
  const work = { operations: 0 };
  const { parts, offset } = decompose(problem, graph, intervalsOf(graph, problem.variables), work)!;
  const cutoff = parts.length === 1 ? sampled - offset + 0.01 * (1 + Math.abs(sampled)) : Infinity;
  return parts.reduce((sum, part) => {
    const root = simplex && new Propagator(part, work).root();
    const tree = new Tree(
      root ? strengthened(part, root) : part,
      { work, cutoff: () => cutoff, *tryPoint() {} },
      simplex,
    );
    for (let step = 0; step < steps && !tree.isExhausted; step++) Array.from(tree.step());
    return sum + tree.bound;
  }, offset);
}

describe.each(Object.keys(FAMILIES))('on random models of %s', (family) => {
  test.each(['intervals', 'relaxations'])(
    'no sampled point beats the bound from %s',
    async (means) => {
      const simplex = means === 'relaxations' ? new Simplex(await loadHighs(), { operations: 0 }) : undefined;
      const random = createRandom(family.length + means.length);
      let closeCount = 0;
      for (let trial = 0; trial < MODELS; trial++) {
        const model = randomModel(random, FAMILIES[family]);
        if (!(Math.abs(model.sampled) < 1e9)) continue;
        const bound = boundOf(model, simplex, simplex ? 8 : 60);
        const excess = (bound - model.sampled) / (1 + Math.abs(model.sampled));
        if (!(excess <= 1e-12)) throw new Error(`${bound} is beaten: ${asText(model)}`);
        closeCount += Number(excess > -0.05);
      }
      simplex?.dispose();
      expect(closeCount).toBeGreaterThan(MODELS / 8);
    },
    120_000,
  );
});
