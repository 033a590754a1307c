import { SmoothedSurface } from '../../../../src/optimize/methods/smoothing/smoothed-surface';
import { trustRegionSmoothing } from '../../../../src/optimize/methods/smoothing/trust-region-smoothing';
import { boxProblem } from '../../../support/box-problem';
import { runLogged } from '../run-logged';

test('the surface is the mean of the samples with Gaussian weights, and falls towards the low ones', () => {
  const surface = new SmoothedSurface([[-0.5], [0.5]], [1, 3]);
  // σ is 1/2, so the far sample weighs e⁻² of the near one.
  expect(surface.at([-0.5])).toBeCloseTo((1 + 3 * Math.exp(-2)) / (1 + Math.exp(-2)), 12);
  expect(surface.minimize()).toEqual([-1]);
});

test.each([false, true])(
  'a radius too short to leave a plateau grows until it does (remote: %s)',
  async (remote) => {
    const problem = { ...boxProblem([3], [7]), start: [5.75] };
    const answerWith = async (qualityLimit) => {
      const settings = { radius: 1e-4, samples: 3, patience: 100, qualityLimit };
      return (
        await runLogged(trustRegionSmoothing, problem, ([x]) => [Math.round(x / 3)], { settings, remote })
      ).best.objective;
    };
    expect(await answerWith(0.6)).toBe(1);
    expect(await answerWith(1)).toBe(2);
  },
);
