import { automatic } from '../../../src/optimize/methods/auto/automatic';
import { runSearch } from '../../../src/optimize/run/run-search';
import { runCli } from '../../cli/run-cli';
import { FREE } from '../drive';
import { formulaProblem } from '../formula-problem';
import { scratchFolder } from '../../support/scratch-folder';
import { solverNames } from '../../support/solver-names';

const folder = scratchFolder();

async function minimize(target, ...flags) {
  const file = await folder.workbook(
    { Model: { A1: 1, A2: 1, C1: target } },
    solverNames('Model', { adj: 'Model!$A$1:$A$2', opt: 'Model!$C$1', typ: '2', neg: '2' }),
  );
  return (await runCli(['solve', file, '--json', '--seed', '1', ...flags])).json;
}

test.each(['auto', 'de'])('%s sees terms cancel at ordinary values of the cells', async (method) => {
  const json = await minimize(
    '=(EXP(A1)+1)^2-EXP(2*A1)-2*EXP(A1)+A2^2',
    '--method',
    method,
    '--max-evals',
    '5000',
  );
  expect(json).toMatchObject({ status: 'feasible', objective: expect.closeTo(1, 4) });
});

test('a target whose formulas have a floor is not unbounded, however far off it is', async () => {
  const json = await minimize('=ABS(LN(1+A1^2)-600)+A2^2', '--max-evals', '5000');
  expect(json.status).toBe('feasible');
});

test('a target whose formulas always fail ends at once, even with a limit to spend', async () => {
  const json = await minimize('=SQRT(-1-A1^2)+A2', '--max-evals', '1000000');
  expect(json).toMatchObject({ status: 'failed', evaluations: 1 });
});

test.each([true, false])(
  "rounding counts against a prover's point only if it descends: %s",
  async (descends) => {
    // The target is 1 everywhere, but rounding makes it far less at 21.
    const { problem, model } = formulaProblem({
      variables: [FREE],
      target: '(EXP(A1)+1)^2-EXP(2*A1)-2*EXP(A1)',
    });
    function* prove() {
      yield [[21]];
      return { kind: 'unproved' };
    }
    const provers = [{ defaultGap: 0, effort: 1e9, descends, prove }];
    const request = { problem, method: automatic, seed: 1, provers, limits: { maxEvaluations: 3000 } };
    const { best } = await runSearch(request, { kind: 'direct', evaluate: model });
    expect(best.outputs).toEqual(descends ? [expect.closeTo(1, 4)] : model([21]));
    expect(model([21])[0]).toBeLessThan(-100);
  },
);
