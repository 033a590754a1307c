import { loadHighs } from '../../../../src/optimize/exact/highs/run-highs';
import { BranchAndCut } from '../../../../src/optimize/exact/tour/branch-and-cut';
import { IteratedThreeOpt } from '../../../../src/optimize/exact/tour/iterated-three-opt';
import { Network } from '../../../../src/optimize/exact/tour/network';
import { createRandom, pick, randomIndex } from '../../../../src/optimize/random';

/** Points in two clusters, whose relaxation is often fractional, with other costs at a depot or in one direction. */
function randomTour(seed: number, count: number) {
  const random = createRandom(seed);
  const kind = pick(random, ['symmetric', 'depot', 'directed']);
  const [unit, noise] = [pick(random, [1, 1, 0.013]), pick(random, [1, 60])];
  const places = Array.from({ length: count }, (_, i) => [(i % 2) * 60 + 50 * random(), 100 * random()]);
  const distances = new Float64Array(count * count);
  for (let a = 0; a < count; a++) {
    for (let b = 0; b < a; b++) {
      const straight = Math.round(Math.hypot(places[a][0] - places[b][0], places[a][1] - places[b][1]));
      const draw = () => (random() < 0.1 ? Infinity : unit * (straight + randomIndex(random, noise)));
      const isDirected = kind === 'directed' || (kind === 'depot' && a === count - 1);
      distances[a * count + b] = draw();
      distances[b * count + a] = isDirected ? draw() : distances[a * count + b];
    }
  }
  return { count, distances, constant: 0, hasDepot: kind === 'depot', pointOf: (stops: number[]) => stops };
}

type Tour = ReturnType<typeof randomTour>;

const lengthOf = ({ count, distances }: Tour, stops: number[]) =>
  stops.reduce((sum, stop, i) => sum + distances[stop * count + stops[(i + 1) % count]], 0);

/** Held and Karp's dynamic program. */
function shortestOf({ count, distances }: Tour) {
  const rest = count - 1;
  const paths = new Float64Array(rest << rest).fill(Infinity);
  for (let stop = 0; stop < rest; stop++) paths[(rest << stop) + stop] = distances[rest * count + stop];
  for (let set = 1; set < 1 << rest; set++) {
    for (let last = 0; last < rest; last++) {
      for (let next = 0; next < rest && (set >> last) & 1; next++) {
        const length = paths[set * rest + last] + distances[last * count + next];
        const entry = (set | (1 << next)) * rest + next;
        if (!((set >> next) & 1) && length < paths[entry]) paths[entry] = length;
      }
    }
  }
  return Math.min(...paths.slice(-rest).map((length, last) => length + distances[last * count + rest]));
}

test('from a poor cycle and with no kicks, it finds the shortest, and no bound passes that', async () => {
  const highs = await loadHighs();
  for (let seed = 1; seed <= 80; seed++) {
    const tour = randomTour(seed, 13);
    const network = new Network(tour);
    const best = [...Array(tour.count).keys()].flatMap((stop) =>
      [stop, network.partners[stop]].filter((v) => v >= 0),
    );
    const incumbent = {
      best,
      bestLength: network.lengthOf(best),
      offer: (cycle: number[]) =>
        Object.assign(incumbent, { best: cycle, bestLength: network.lengthOf(cycle) }),
    };
    const shortest = shortestOf(tour);
    const tree = new BranchAndCut(highs, network, incumbent, { operations: 0 });
    for (const steps = tree.explore(); !steps.next([]).done;)
      expect(network.offset + tree.bound).toBeLessThan(shortest + 1e-9);
    expect(network.offset + tree.bound).toBeCloseTo(shortest, 8);
    expect(lengthOf(tour, network.stopsOf(incumbent.best))).toBeCloseTo(shortest, 8);
    tree.close();
  }
});

test('kicks alone find the shortest tour, and know its length', () => {
  for (let seed = 1; seed <= 30; seed++) {
    const tour = randomTour(seed, 12);
    const network = new Network(tour);
    const search = new IteratedThreeOpt(network, createRandom(seed), { operations: 0 });
    for (let kicks = 0; kicks < 300; kicks++) search.kick();
    expect(lengthOf(tour, network.stopsOf(search.best))).toBeCloseTo(shortestOf(tour), 8);
    expect(network.offset + search.bestLength).toBeCloseTo(shortestOf(tour), 8);
  }
});
