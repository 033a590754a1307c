import { parseStopFormula } from '../../../src/model/parse/stop-formula';
import { differentialEvolution } from '../../../src/optimize/methods/de/differential-evolution';
import { boxProblem } from '../../support/box-problem';
import { runSearch } from '../../../src/optimize/run/run-search';

const bowl = ([x, y]) => [x * x + y * y + 5];
const direct = { kind: 'direct', evaluate: bowl };
const remote = { kind: 'remote', batchSize: () => 7, evaluate: async (points) => points.map(bowl) };
const run = (formula, evaluator = direct, kind = 'min') =>
  runSearch(
    {
      problem: boxProblem([-9, -9], [9, 9], { kind }),
      method: differentialEvolution,
      seed: 1,
      stopWhen: parseStopFormula(formula, { targetCount: 1, variableCount: 2 }),
    },
    evaluator,
  );

test.each([direct, remote])(
  'a run ends at the very evaluation that makes it true ($kind)',
  async (evaluator) => {
    expect(await run('FE>=123', evaluator)).toMatchObject({ stop: 'formula', evaluations: 123 });
    const { history, evaluations } = await run('BEST_1<5.01', evaluator);
    expect(history.findIndex(({ target }) => target < 5.01)).toBe(history.length - 1);
    expect(evaluations).toBe(history.at(-1).evaluations);
  },
);

test('BEST_REMAINS_FE counts from the last improvement', async () => {
  const { history, evaluations } = await run('BEST_REMAINS_FE>=90');
  expect(evaluations).toBe(history.at(-1).evaluations + 90);
});

test('the population is judged in the direction of the goal, and not before there is one', async () => {
  const lowest = await run('WORST_1-BEST_1<0.001');
  expect([lowest.stop, lowest.best.outputs[0]]).toEqual(['formula', expect.closeTo(5, 3)]);
  const highest = await run('AND(WORST_1>166, WORST_1=MIN_1, AVERAGE_1<MAX_1)', direct, 'max');
  expect([highest.stop, highest.best.outputs[0] > 166]).toEqual(['formula', true]);
});
