import { readFile } from 'node:fs/promises';
import { solveBytes } from '../../../../src/api/solve-bytes';
import { createRandom, randomIndex } from '../../../../src/optimize/random';
import { withFastClock } from '../fast-clock';
import { type Line, linearProblem, real, solve, whole } from '../linear-problem';

const solveFile = async (name: string) =>
  (await solveBytes(await readFile(`tests/optimize/exact/linear/${name}.xlsx`), { seed: 1 })).record;
const range = (length: number) => [...Array(length).keys()];

describe('a big M', () => {
  test.each([1, 20, 1e4])(
    'in a workbook is proved with a clock that runs %d times as fast',
    async (speed) => {
      const record = await withFastClock(speed, () => solveFile('big-m'));
      expect(record).toMatchObject({ status: 'optimal', objective: 158, bound: 158 });
    },
  );

  test.each([1e5, 1e7, 999_999_999, 1e12])('of %d gives what trying every set-up gives', async (m) => {
    const random = createRandom(m);
    const draw = (most: number) => 1 + randomIndex(random, most);
    for (let round = 0; round < 4; round++) {
      const target = [...range(3).map(() => 20 + draw(20)), ...range(3).map(() => -draw(1500))];
      const shared = range(2).map((): Line => [range(3).map(() => draw(10)), '<=', 450]);
      const unit = (j: number, factor: number) => range(3).map((k) => (k === j ? factor : 0));
      const links = range(3).map((j): Line => [[...unit(j, 1), ...unit(j, -m)], '<=', 0]);
      let best = 0;
      for (const open of range(8)) {
        const flags = range(3).map((j) => (open >> j) & 1);
        const variables = [
          ...flags.map((flag) => real(0, flag && Infinity)),
          ...flags.map((flag) => real(flag, flag)),
        ];
        best = Math.max(
          best,
          (await solve(linearProblem(variables, ['max', target], shared))).best!.outputs[0],
        );
      }
      const variables = [...range(3).map(() => real()), ...range(3).map(() => whole(0, 1))];
      const result = await solve(linearProblem(variables, ['max', target], [...shared, ...links]));
      expect([result.proof, result.best!.outputs[0]]).toEqual(['optimal', expect.closeTo(best, 6)]);
    }
  });

  test('is cut by rows that bound a cell only together', async () => {
    const lines: Line[] = [
      [[1, 1, 0], '<=', 100],
      [[1, -1, 0], '<=', 20],
      [[1, 0, -1e13], '<=', 0],
    ];
    const result = await solve(
      linearProblem([real(), real(-Infinity), whole(0, 1)], ['max', [3, 0, -170]], lines),
    );
    expect([result.proof, result.best!.outputs[0]]).toEqual(['optimal', 10]);
  });

  test('is cut by the best value, where two jobs go in either order', async () => {
    const lines: Line[] = [
      [[1, -1, 1e11], '<=', 1e11 - 7],
      [[-1, 1, -1e11], '<=', -4],
    ];
    const result = await solve(linearProblem([real(), real(), whole(0, 1)], ['min', [1, 2, 0]], lines));
    expect([result.proof, result.best!.point]).toEqual(['optimal', [4, 0, 0]]);
  });

  test('that is a true capacity is trusted', async () => {
    const lines: Line[] = [
      [[1, 0, -6e7, 0], '<=', 0],
      [[0, 1, 0, -9e7], '<=', 0],
      [[1, 1, 0, 0], '>=', 1e8],
    ];
    const problem = linearProblem(
      [real(), real(), whole(0, 1), whole(0, 1)],
      ['min', [2, 3, 1e6, 1e6]],
      lines,
    );
    expect(await solve(problem)).toMatchObject({ proof: 'optimal', best: { point: [6e7, 4e7, 1, 1] } });
  });

  test.each([
    [1, [0.015, 8, 7], [1000, 10, 400_000], [1e8, 7e8, 4e8], 1_501_018],
    [0.01, [0.027, 1, 0.03], [1000, 10_000, 1000], [1e8, 3e8, 200_000_000.02], 2_702_000.0003],
  ])('does not hide a second plant that makes only %d', async (rest, costs, fees, capacities, least) => {
    const link = (j: number, size: number) => range(6).map((k) => (k === j ? 1 : k === j + 3 ? -size : 0));
    const lines: Line[] = [
      [[1, 1, 1], '=', 1e8 + rest],
      [link(0, 1e8), '<=', 0],
      [link(0, 1e8), '>=', 0],
      [link(1, capacities[1]), '<=', 0],
      [link(2, capacities[2]), '<=', 0],
    ];
    const variables = [...capacities.map((most) => real(0, most)), ...range(3).map(() => whole(0, 1))];
    const { proof, best } = await solve(linearProblem(variables, ['min', [...costs, ...fees]], lines));
    expect([proof, best!.objective]).toEqual(['optimal', expect.closeTo(least, 4)]);
  });

  test('that nothing cuts gives a good answer and no claim', async () => {
    const lines: Line[] = [
      [[1, 0, -1e12], '<=', 0],
      [[-1, 1, 0], '<=', 0],
    ];
    const problem = linearProblem([real(), real(0, 50), whole(0, 1)], ['max', [0, 3, -100]], lines);
    const { proof, bound, noProof, best } = await solve(problem, { maxEvaluations: 200 });
    expect([proof, bound, noProof]).toEqual([undefined, undefined, { reason: 'big-m', variable: 2 }]);
    expect(best!.outputs[0]).toBeCloseTo(50, 4);
  });
});

describe('exact totals in billions', () => {
  test('a workbook of them is proved', async () => {
    const { status, objective, violation } = await solveFile('billions');
    expect([status, violation! <= 1e-6]).toEqual(['optimal', true]);
    expect(objective! / 10_999_884_005.9).toBeCloseTo(1, 9);
  });

  function transport(seed: number, size: number, shortBy = 0) {
    const random = createRandom(seed);
    const [sources, sinks] = [3 + (seed % 4), 4 + (seed % 5)];
    const cents = range(sources * sinks).map(() => Math.round(random() * size * 100));
    const line = (isIn: (j: number) => boolean, less = 0): Line => [
      cents.map((_, j) => Number(isIn(j))),
      '=',
      cents.reduce((total, amount, j) => total + (isIn(j) ? amount : 0), 0) / 100 - less,
    ];
    const lines = [
      ...range(sources).map((i) => line((j) => j % sources === i, i === 0 ? shortBy : 0)),
      ...range(sinks).map((i) => line((j) => Math.floor(j / sources) === i)),
    ];
    return linearProblem(
      cents.map(() => real()),
      ['min', cents.map(() => 0.01 + random() / 20)],
      lines,
    );
  }

  test.each([1e9, 3e10, 1e12])('transport of amounts near %d is proved', async (size) => {
    const results = [];
    for (const seed of range(8)) results.push(await solve(transport(seed, size), { maxEvaluations: 20_000 }));
    expect(results.map(({ proof }) => proof)).toEqual(results.map(() => 'optimal'));
  });

  test('totals that differ by a cent cannot be met', async () => {
    expect((await solve(transport(1, 3e10, 0.01))).proof).toBe('infeasible');
  });
});
