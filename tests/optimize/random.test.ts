import { createRandom } from '../../src/optimize/random';

test('the Mersenne Twister gives its reference sequence, and takes negative seeds', () => {
  const random = createRandom(5489, 'mersenne');
  expect([random(), random()].map((value) => value * 2 ** 32)).toEqual([3499211612, 581869302]);
  expect(createRandom(-1, 'mersenne')()).not.toBe(createRandom(1, 'mersenne')());
});
