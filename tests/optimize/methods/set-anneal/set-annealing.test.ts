import { toCandidate } from '../../../../src/optimize/candidate';
import { createHandling } from '../../../../src/optimize/handling/handling';
import { AnnealedSet } from '../../../../src/optimize/methods/set-anneal/annealed-set';
import { setAnnealing } from '../../../../src/optimize/methods/set-anneal/set-annealing';
import { boxProblem } from '../../../support/box-problem';
import { hendrix, runLogged, scripted } from '../run-logged';

const problem = boxProblem([3], [7]);
const member = (value) => ({ coordinates: [value], candidate: toCandidate(problem, [value], [value]) });

// The first temperature is 2, so at half of it a loss of 1 is taken with the chance 1/e, which is 0.368.
test.each([
  { value: 0, draws: [], after: [0, 1, 3] },
  { value: 4, draws: [], after: [1, 3, 4] },
  { value: 6, draws: [0.36], after: [1, 3, 6] },
  { value: 6, draws: [0.37], after: [1, 3, 5] },
  { value: NaN, draws: [0], after: [1, 3, 5] },
])('a trial of $value is weighed against the worst of 1, 3 and 5 ($draws)', ({ value, draws, after }) => {
  const set = new AnnealedSet(
    [5, 1, 3].map(member),
    createHandling('feasibility', problem),
    scripted(...draws),
  );
  set.offer(member(value), 0.5);
  expect(set.members.map(({ candidate }) => candidate.objective)).toEqual(after);
});

test('a set of 7 (n + 1) points finds the lowest of many valleys, in the trials that it planned', async () => {
  const result = await runLogged(setAnnealing, problem, hendrix, { settings: { coolingSteps: 40 } });
  expect(result).toMatchObject({ stop: 'cooled', evaluations: 14 * 41, plannedEvaluations: 14 * 41 });
  expect(result.best.objective).toBeCloseTo(-0.2179671, 5);
});
