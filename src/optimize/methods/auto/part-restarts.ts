import { bestOf, clearlyBetter, compare, type Candidate } from '../../candidate';
import { samePoint } from '../../geometry';
import { descend } from '../../local/descend';
import type { Part } from '../../local/parts';
import type { SearchContext } from '../../method';
import type { Point } from '../../problem';
import { evaluateOne, type Steps } from '../../steps';
import type { IncumbentTracker } from './incumbent-tracker';
import { isSamePlace } from './same-place';
import { drawStart, drawWindow } from './starts';

/** Fresh starts that must end at a part's best point: if none has found another minimum, and otherwise. */
const CONFIRMATIONS = { unanimous: 3, contested: 10 };
/** Where a part has several minima, a start is the best of this many points. */
const DRAWS_AMONG_MINIMA = 25;

interface PartRecord {
  best?: Candidate;
  confirmations: number;
  isContested: boolean;
}

const isSettled = ({ best, confirmations, isContested }: PartRecord): boolean =>
  best?.violation === 0 && confirmations >= CONFIRMATIONS[isContested ? 'contested' : 'unanimous'];

/** Restarts each independent part by itself and keeps the best of each, so that no start need be lucky in all at once. */
export class PartRestarts {
  private readonly records: PartRecord[];

  constructor(
    private readonly context: SearchContext,
    private readonly tracker: IncumbentTracker,
    private readonly parts: Part[],
  ) {
    this.records = parts.map(() => ({ confirmations: 0, isContested: false }));
  }

  /** One restart of each part that is still in doubt, or of all where none is. True if the whole gained. */
  *episode(): Steps<boolean> {
    const { context, tracker, records } = this;
    const from = (tracker.incumbent ?? tracker.best).point;
    const point = from.slice();
    const isAllSettled = records.every(isSettled);
    for (const [index, part] of this.parts.entries()) {
      const record = records[index];
      if (isSettled(record) && !isAllSettled) continue;
      yield* part.run(context, (within) => restart(within, record, part.select(from)));
      if (record.best) part.writeInto(point, record.best.point);
    }
    const candidate = samePoint(point, from) ? undefined : yield* evaluateOne(point);
    const isGain =
      !!candidate && (yield* tracker.update({ candidate, end: 'minimum', toleranceGain: 0 }, false));
    tracker.arePartsSettled = records.every(isSettled);
    return isGain;
  }
}

/** `known` is the part's share of the whole's best point. */
function* restart(context: SearchContext, record: PartRecord, known: Point): Steps<void> {
  const takeIn = (candidate: Candidate, margin: number): boolean => {
    const { best } = record;
    const isAtBest = !!best && isSamePlace(context, best.point, candidate.point);
    if (best && (isAtBest ? compare(candidate, best) >= 0 : !clearlyBetter(candidate, best, margin)))
      return isAtBest;
    if (best && !isAtBest)
      Object.assign(record, {
        confirmations: 0,
        isContested: record.confirmations > 0 || record.isContested,
      });
    record.best = candidate;
    return true;
  };
  if (!record.best || !samePoint(known, record.best.point)) takeIn(yield* evaluateOne(known), 0);
  const window = drawWindow(context);
  const length = record.isContested ? DRAWS_AMONG_MINIMA : 1;
  const start = bestOf(yield Array.from({ length }, () => drawStart(context, window)));
  const { candidate, end, toleranceGain } = yield* descend(context, start, { incumbent: () => record.best });
  const isBest = takeIn(candidate, toleranceGain);
  if (isBest && end !== 'flat') record.confirmations++;
  else if (end === 'minimum' || end === 'abandoned') record.isContested = true;
}
