import type { Search, SearchContext } from '../../src/optimize/method';
import { surrogateSearch } from '../../src/optimize/methods/surrogate/surrogate-search';
import type { SettingValues } from '../../src/optimize/settings';
import { heading, rounded, table } from '../support/report';
import { processorSeconds } from '../support/timing';
import { trialsNeeded } from './trials-needed';

const CASES = [
  { size: 5, budget: 3000 },
  { size: 20, budget: 500 },
  { size: 100, budget: 200 },
];

const processorMilliseconds = (): number => 1000 * processorSeconds();

export async function benchArithmetic(): Promise<void> {
  heading(
    "The surrogate's own arithmetic",
    'Processor milliseconds on a sum of rippled squares. A stretch is what passes between two chances to pause or stop.',
  );
  const rows = [];
  for (const { size, budget } of CASES) {
    let longest = 0;
    function* search(context: SearchContext, settings: SettingValues): Search {
      const steps = surrogateSearch.search(context, settings);
      let step = steps.next();
      while (!step.done) {
        const candidates = yield step.value;
        const before = processorMilliseconds();
        step = steps.next(candidates);
        longest = Math.max(longest, processorMilliseconds() - before);
      }
      return step.value;
    }
    const at = (x: number[]): number => x.reduce((sum, v) => sum + v * v - Math.cos(5 * v), 0);
    const box = Array.from({ length: size }, () => ({ low: -2, high: 5 }));
    const before = processorMilliseconds();
    await trialsNeeded(
      { method: { ...surrogateSearch, search } },
      { at, box, reach: -2 * size, seed: 1, budget },
    );
    rows.push([size, budget, rounded((processorMilliseconds() - before) / budget), rounded(longest)]);
  }
  table([['Variables', 'Trials', 'For each trial', 'Longest stretch'], ...rows], 0);
}
