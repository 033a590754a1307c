import { curvesOf } from '../../../../src/taskpane/run/charts/chart-data';

const curve = (...targets) =>
  curvesOf([
    {
      name: '',
      evaluations: 9,
      history: targets.map((target, index) => ({ evaluations: index + 1, target })),
    },
  ]);

test('the best value is carried on to the present, without values too large to draw', () => {
  expect(curve(-1e308, -5, 2)).toEqual({
    logarithmic: false,
    lines: [
      [
        [2, 3, 9],
        [-5, 2, 2],
      ],
    ],
  });
});

test('a fall to zero is drawn in powers of ten', () => {
  expect(curve(100, 0.01, 0)).toEqual({
    logarithmic: true,
    lines: [
      [
        [1, 2, 3, 9],
        [2, -2, -16, -16],
      ],
    ],
  });
});
