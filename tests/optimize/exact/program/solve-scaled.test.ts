import type { Task } from '../../../../src/optimize/exact/highs/highs-task';
import { linearProblem, solve, whole } from '../linear-problem';

/** A presolve that loses every point whose first column is above 2. */
jest.mock('../../../../src/optimize/exact/highs/run-highs', () => {
  const actual = jest.requireActual('../../../../src/optimize/exact/highs/run-highs');
  const cutOff = ({ program, ...task }: Task): Task => ({
    ...task,
    program: { ...program, columns: [{ ...program.columns[0], high: 2 }, ...program.columns.slice(1)] },
  });
  return {
    ...actual,
    runHighs: (highs, task: Task, ...rest) =>
      actual.runHighs(highs, task.skipsPresolve ? task : cutOff(task), ...rest),
  };
});

test.each([
  ['optimum', 0],
  ['claim that there is no point', 3],
])('the second search refutes a false %s', async (_, least) => {
  const problem = linearProblem([whole(0, 5), whole(0, 5)], ['max', [2, 1]], [[[1, -1], '>=', least]]);
  const { proof, best } = await solve(problem);
  expect([proof, best!.point]).toEqual(['optimal', [5, 5 - least]]);
});
