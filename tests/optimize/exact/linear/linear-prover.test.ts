import fc from 'fast-check';
import { toCandidate } from '../../../../src/optimize/candidate';
import { isLinear } from '../../../../src/optimize/exact/linear/is-linear';
import type { Problem } from '../../../../src/optimize/problem';
import { withFastClock } from '../fast-clock';
import { evaluatorOf, type Line, linearProblem, real, solve, whole } from '../linear-problem';

const HOURS: Line[] = [
  [[1, 2], '<=', 40],
  [[2, 1], '<=', 50],
];
const WORKSHOP = linearProblem([real(), real()], ['max', [30, 50], 7], HOURS);
const near = (numbers: number[]) => numbers.map((number) => expect.closeTo(number, 9));

async function outcomeOf(...args: Parameters<typeof solve>) {
  const result = await solve(...args);
  return [result.proof, result.best?.point];
}

test('a problem is linear only where every output is proved so, with one target at most', () => {
  const [target, first] = WORKSHOP.structure!;
  const square = { ...first!, quadratic: [{ first: 0, second: 0, factor: 1 }] };
  const others: Partial<Problem>[] = [
    { structure: undefined },
    { structure: [target, first, undefined] },
    { structure: [target, first, square] },
    { goals: [{ kind: 'min' }, { kind: 'max' }], constraints: ['inequality'] },
  ];
  expect(isLinear(WORKSHOP)).toBe(true);
  for (const other of others) {
    expect(isLinear({ ...WORKSHOP, ...other })).toBe(false);
  }
});

describe('an optimum', () => {
  test('comes with the value that the model gives, and a history', async () => {
    const result = await solve(WORKSHOP);
    expect(result).toMatchObject({
      stop: 'proved',
      proof: 'optimal',
      best: { point: [20, 10], outputs: [1107, 0, 0] },
    });
    expect(result.history.at(-1)).toEqual({ evaluations: result.evaluations, target: 1107 });
  });

  test.each(['min', 'max'] as const)('has prices that foretell the change in a %s', async (goal) => {
    const sign = goal === 'min' ? 1 : -1;
    const problemWith = (limits: number[], bounds: number[]) =>
      linearProblem(
        [real(), real(), real(bounds[0]), real(0, bounds[1]), real()],
        [goal, [2, 3, 9, -1, 1].map((factor) => sign * factor)],
        [
          [[1, 1, 1, 0, 0], '>=', 10 - limits[0]],
          [[1, 0, 0, 0, 0], '<=', 4 + limits[1]],
          [[0, 0, 0, 1, 2], '=', 12 + limits[2]],
          [[1, 1, 0, 0, 0], '<=', 99 + limits[3]],
        ],
      );
    const base = await solve(problemWith([0, 0, 0, 0], [1, 5]));
    const change = async (limits: number[], bounds: number[]) =>
      (await solve(problemWith(limits, bounds)))!.best!.outputs[0] - base.best!.outputs[0];
    const changes = [];
    for (const i of [0, 1, 2, 3])
      changes.push(
        await change(
          [0, 1, 2, 3].map((k) => Number(k === i)),
          [1, 5],
        ),
      );
    expect(changes).toEqual([-3 * sign, -sign, sign / 2, 0]);
    expect(base.shadowPrices).toEqual(near(changes));
    expect(base.reducedCosts).toEqual(
      near([0, 0, await change([0, 0, 0, 0], [2, 5]), await change([0, 0, 0, 0], [1, 6]), 0]),
    );
  });

  test('over integers is not the rounded one, and has no prices', async () => {
    const lines: Line[] = [
      [[1, 1], '<=', 6],
      [[5, 9], '<=', 45],
    ];
    const result = await solve(linearProblem([whole(), whole()], ['max', [5, 8]], lines));
    expect([result.proof, result.best!.point, result.shadowPrices]).toEqual(['optimal', [0, 5], undefined]);
  });

  test('is free of rounding noise', async () => {
    const lines: Line[] = [
      [[0.1, 0.2], '=', 0.1 * 3],
      [[0.7, -0.1], '=', 2.1],
    ];
    expect(await outcomeOf(linearProblem([real(-9), real(-9)], ['min', [1, 1]], lines))).toEqual([
      'optimal',
      [3, 0],
    ]);
  });

  test('takes one of the listed values', async () => {
    const listed = { ...real(-1.5, 7.25), choices: [-1.5, 0, 2.2, 7.25] };
    const problem = linearProblem([listed, listed], ['max', [2, 1]], [[[1, 1], '<=', 6]]);
    expect(await outcomeOf(problem)).toEqual(['optimal', [7.25, -1.5]]);
  });

  test('keeps all-different groups, also where they overlap or a member has bounds of its own', async () => {
    const ranks = (target: number[], allDifferent: number[][], first = whole(1, 4)) =>
      outcomeOf(
        linearProblem([first, ...target.slice(1).map(() => whole(1, 4))], ['min', target], [], {
          allDifferent,
        }),
      );
    expect(await ranks([4, 1, 3, 2], [[0, 1, 2, 3]])).toEqual(['optimal', [1, 4, 2, 3]]);
    expect(await ranks([4, 1, 3, 2], [[0, 1, 2, 3]], whole(3, 4))).toEqual(['optimal', [3, 4, 1, 2]]);
    expect(
      await ranks(
        [2, 3, 2],
        [
          [0, 1],
          [1, 2],
        ],
      ),
    ).toEqual(['optimal', [1, 2, 1]]);
  });

  test('is found where merging parallel columns would cut it off, however fast the clock runs', async () => {
    const problem = linearProblem([real(0, 1e4), whole(), whole(0, 4)], [7.5, [0.0003, 3, 3]]);
    const result = await withFastClock(1e4, () => solve(problem));
    expect([result.proof, result.best!.outputs]).toEqual(['optimal', near([7.5])]);
  });

  test('does not slip through a large M', async () => {
    const lines: Line[] = [
      [[1, 0, -1e8], '<=', 0],
      [[1, 1, 0], '>=', 5],
    ];
    const problem = linearProblem([real(), real(), whole(0, 1)], ['min', [1, 4, 10]], lines);
    expect(await outcomeOf(problem)).toEqual(['optimal', [5, 0, 1]]);
  });

  test('may use the tolerance where the constraints cannot hold exactly', async () => {
    const lines: Line[] = [
      [[1, 1], '>=', 1.0005],
      [[1, 1], '<=', 1],
    ];
    const result = await solve(linearProblem([real(), real()], ['min', [1, 2]], lines, { tolerance: 1e-3 }));
    expect([result.proof, result.best!.violation]).toEqual(['optimal', 0]);
  });

  test('replaces a start that is better only by rounding, but not one that gains from the tolerance', async () => {
    const from = (x: number) => outcomeOf({ ...WORKSHOP, tolerance: 0.01, start: [x, 10] });
    expect(await from(20 + 1e-9)).toEqual(['optimal', [20, 10]]);
    expect(await from(20.001)).toEqual(['optimal', [20.001, 10]]);
  });

  test('is not claimed where the model disagrees with its structure', async () => {
    const { evaluate } = evaluatorOf(WORKSHOP);
    const shifted = (by: number[]) =>
      solve(
        WORKSHOP,
        {},
        {},
        { kind: 'direct', evaluate: (x) => evaluate(x).map((value, i) => value + by[i]) },
      );
    for (const by of [
      [-1, 0, 0],
      [1, 0, 0],
      [0, 0.01, 0],
    ]) {
      const { proof, noProof, restarts, best } = await shifted(by);
      expect([proof, noProof, best!.violation]).toEqual([undefined, { reason: 'unconfirmed' }, 0]);
      expect(restarts).toBeGreaterThan(0);
    }
  });
});

describe('other goals', () => {
  test.each([
    ['is met exactly', real(0, 10), 2.5],
    ['is neared within the bounds', real(0, 2), 2],
    ['is neared by a whole number', whole(0, 10), 3],
  ])('a wanted value %s', async (_, variable, value) => {
    const wanted = variable.integer ? 6.2 : 6;
    expect(await outcomeOf(linearProblem([variable], [wanted, [2], 1]))).toEqual(['optimal', [value]]);
  });

  test('with no target, a feasible start stays, and another is mended', async () => {
    const from = (start: number[]) =>
      linearProblem([whole(), whole()], undefined, [[[3, 5], '=', 23]], { start });
    expect(await outcomeOf(from([6, 1]))).toEqual(['optimal', [6, 1]]);
    expect(await outcomeOf(from([1, 4]))).toEqual(['optimal', [1, 4]]);
    expect(await solve(from([1, 1]))).toMatchObject({ proof: 'optimal', best: { outputs: [0] } });
  });
});

describe('with no optimum', () => {
  test('the nearest miss has the least total violation within the bounds', async () => {
    const lines: Line[] = [
      [[3], '>=', 15],
      [[1], '<=', 2],
    ];
    expect(await outcomeOf(linearProblem([real(0, 9)], ['min', [1]], lines))).toEqual(['infeasible', [5]]);
    expect(await outcomeOf(linearProblem([real(0, 4)], ['min', [1]], lines))).toEqual(['infeasible', [4]]);
    expect(await outcomeOf(linearProblem([whole()], [1, [1]], [[[4], '=', 11]]))).toEqual([
      'infeasible',
      [3],
    ]);
  });

  test.each([real, whole])('unbounded is told from infeasible', async (kind) => {
    const problemWith = (least: number) =>
      linearProblem(
        [kind(), kind(), kind(0, 5)],
        ['max', [3, 1, 1]],
        [
          [[1, -1, 0], '=', 2],
          [[0, 0, 1], '>=', least],
        ],
      );
    expect(await solve(problemWith(1))).toMatchObject({
      proof: 'unbounded',
      runaway: [0, 1],
      best: { violation: 0 },
    });
    expect(await solve(problemWith(6))).toMatchObject({ proof: 'infeasible' });
  });
});

describe('awkward numbers', () => {
  test.each([
    ['a tiny target', linearProblem([real(0, 3), whole(0, 4)], ['max', [1e-12, 1e-12]]), [3, 4]],
    ['a huge target', linearProblem([real(), real()], ['max', [3e25, 5e25]], HOURS), [20, 10]],
    ['a huge constant', linearProblem([real(), real()], ['max', [3, 5], 1e12], HOURS), [20, 10]],
    ['a tiny factor', linearProblem([real()], ['max', [1]], [[[2 ** -40], '<=', 1]]), [2 ** 40]],
    ['a tiny range', linearProblem([real(0, 1e-9), whole(0, 1)], ['max', [1e9, 1]]), [1e-9, 1]],
    [
      'bounds typed to mean none',
      linearProblem([real(0, 1e30), whole(0, 1e30)], ['max', [3, 5]], HOURS),
      [20, 10],
    ],
  ])('%s is solved', async (_, problem, point) => {
    expect(await outcomeOf(problem)).toEqual(['optimal', point]);
  });

  const many = Array.from({ length: 300 }, (_, j) => j);
  test.each([
    ['an optimum at a huge bound', linearProblem([real(0, 1e25)], ['max', [1]])],
    ['a huge lower bound', linearProblem([real(1e25)], ['min', [1]])],
    [
      'a row of very unlike factors',
      linearProblem([whole(), real()], ['max', [0, 1]], [[[1, 1e-13], '<=', 1]]),
    ],
    [
      'a huge group',
      linearProblem(
        many.map(() => whole(1, 300)),
        ['min', many],
        [],
        { allDifferent: [many] },
      ),
    ],
  ])('%s is left to the general search', async (_, problem) => {
    const { proof, noProof, stop } = await solve(problem, { maxEvaluations: 20 });
    expect([proof, stop]).toEqual([undefined, 'max-evals']);
    expect(noProof!.reason).toMatch(/numbers|big-m|too-large|unconfirmed/);
  });
});

test('small integer models agree with trying every point, in any units', async () => {
  const factors = fc.array(fc.integer({ min: -6, max: 6 }), { minLength: 3, maxLength: 3 });
  const unit = fc.constantFrom(1, 1, 2 ** -10, 2 ** 30);
  const line = fc
    .tuple(factors, fc.constantFrom<Line[1]>('<=', '>=', '='), fc.integer({ min: -9, max: 9 }), unit)
    .map(([row, relation, limit, by]): Line => [row.map((factor) => factor * by), relation, limit * by]);
  const values = [-2, -1, 0, 1, 2, 3];
  const points = values.flatMap((x) => values.flatMap((y) => values.map((z) => [x, y, z])));
  const goals = fc.constantFrom<'min' | 'max' | number>('min', 'max', 7.25);
  await fc.assert(
    fc.asyncProperty(goals, factors, fc.array(line, { maxLength: 3 }), async (goal, target, lines) => {
      const problem = linearProblem([whole(-2, 3), whole(-2, 3), whole(-2, 3)], [goal, target], lines);
      const all = points.map((point) => toCandidate(problem, point, evaluatorOf(problem).evaluate(point)));
      const least = Math.min(
        ...all.filter(({ violation }) => violation === 0).map(({ objective }) => objective),
      );
      const result = await solve(problem);
      expect(result.proof).toBe(least === Infinity ? 'infeasible' : 'optimal');
      if (least < Infinity) expect(result.best!.objective + 0).toBe(least + 0);
    }),
    { numRuns: 200, seed: 1 },
  );
});
