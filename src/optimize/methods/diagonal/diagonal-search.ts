import { bestOf, type Candidate } from '../../candidate';
import { clamp, widthOf } from '../../geometry';
import { MeritScale } from '../../handling/merit-scale';
import type { Method, MethodStop, Search, SearchContext } from '../../method';
import type { Point } from '../../problem';
import { refuseEmptySpace } from '../../space/refuse-empty-space';
import { provesUnbounded } from '../../space/unbounded';
import { UnitBox } from '../../space/unit-box';
import { evaluateOne, type Steps } from '../../steps';
import { DESCRIPTIONS } from '../descriptions';
import { compassSearch } from './compass-search';
import { Corners } from './corners';
import { Partition } from './partition';
import type { DiagonalSettings } from './settings';

/** Merits count in whole units of this, so that ties are not decided by rounding, which a constant would change. */
const MERIT_UNIT = 1e-7;
/** An error, or any trial that is worse than a typical one, counts as typical: it should not hide its box's other corner. */
const MERITS = { least: -1e6, most: 1 };
/** The merits are scaled anew each time that the boxes have grown by this factor. */
const RESCALING = 1.2;
/** Boxes and corners, times the numbers that each holds: a few hundred MB. */
const MOST_STORED = 2e7;

/** Whether a point has gone so far along a range that was made up that a range around it would be much wider. */
function outgrows({ space }: SearchContext, box: UnitBox, point: Point): boolean {
  return new UnitBox(space, point).ranges.some((range, k) => widthOf(range) > 2 * widthOf(box.ranges[k]));
}

/**
 * Splits the promising boxes until the search ends, or its best point calls for a wider box. `centre` is
 * what the box is made up around, where a bound is missing.
 */
function* divide(
  context: SearchContext,
  centre: Candidate | undefined,
  { patience, minimumGain, localPhase }: DiagonalSettings,
): Steps<{ best: Candidate; stop?: MethodStop }> {
  const box = new UnitBox(context.space, centre?.point ?? context.space.anchor);
  const continuous = new Set(context.space.continuous);
  // Corners of one kind lie two sides apart, so sides of a half reach every whole number.
  const partition = new Partition(
    box.variables.map((j, k) => (continuous.has(j) ? 0 : 0.5 / widthOf(box.ranges[k]))),
  );
  const corners = new Corners(context, box);
  const [first, last] = yield* corners.at(partition.ends);
  partition.add(first, last, 0);

  // The local phase's trials are left out, as they are not typical.
  const trials = new Set([first.trial, last.trial]);
  let scale = new MeritScale([...trials]);
  const valueOf = (trial: Candidate): number =>
    clamp(scale.of(trial), MERITS.least, MERITS.most) / MERIT_UNIT;
  const rankOf = (trial: Candidate): number => Math.round(valueOf(trial));
  const margin = Math.round(minimumGain / MERIT_UNIT);
  let record = rankOf(last.trial) < rankOf(first.trial) ? last : first;
  let lastGain = { best: record.trial, splits: 0 };

  for (let splits = 0, rescaleAt = 0; ;) {
    const best = bestOf(centre ? [centre, corners.best!] : [corners.best!]);
    if (centre && outgrows(context, box, best.point)) return { best };
    if (rankOf(lastGain.best) - rankOf(best) > margin) lastGain = { best, splits };
    if (!context.budgeted && splits - lastGain.splits >= patience) return { best, stop: 'stalled' };
    const chosen = partition.takePromising(rankOf(record.trial) - margin);
    const stored = (partition.count + corners.count) * (20 + box.variables.length);
    if (chosen.length === 0 || stored > MOST_STORED) return { best, stop: 'divided' };

    const cuts = yield* corners.at(chosen.flatMap((each) => partition.cutsOf(each)));
    splits += chosen.length;
    for (const { trial } of cuts) trials.add(trial);
    const isFirstFeasible = scale.best.violation > 0 && cuts.some(({ trial }) => trial.violation === 0);
    if (partition.count >= rescaleAt || isFirstFeasible) {
      rescaleAt = RESCALING * partition.count;
      scale = new MeritScale([...trials]);
      partition.revalue(valueOf);
    }
    let recordDepth: number | undefined;
    for (const [i, { a, b, depth }] of chosen.entries()) {
      const [u, v] = [cuts[2 * i], cuts[2 * i + 1]];
      partition.add(u, v, depth + 1);
      partition.add(a, v, depth + 1);
      partition.add(u, b, depth + 1);
      for (const cut of [u, v])
        if (rankOf(cut.trial) < rankOf(record.trial)) [record, recordDepth] = [cut, depth + 1];
    }
    if (localPhase === 'compass' && recordDepth !== undefined)
      yield* compassSearch(corners, record, partition.shortestSideAt(recordDepth), rankOf);
  }
}

/** Sergeyev and Kvasov's (2005) diagonal search with a set of Lipschitz constants. It draws no random numbers. */
function* search(context: SearchContext, settings: DiagonalSettings): Search {
  const { space } = context;
  let centre = space.open.length > 0 ? yield* evaluateOne(space.anchor) : undefined;
  for (;;) {
    const { best, stop } = yield* divide(context, centre, settings);
    if (yield* provesUnbounded(context, best)) return 'unbounded';
    if (stop) return stop;
    centre = best;
  }
}

export const diagonalSearch: Method = {
  ...DESCRIPTIONS.diagonal,
  refuse: refuseEmptySpace,
  search: (context, settings) => search(context, settings as DiagonalSettings),
};
