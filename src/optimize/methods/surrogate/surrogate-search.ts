import { bestOf, type Candidate } from '../../candidate';
import { MeritScale } from '../../handling/merit-scale';
import type { Method, Search, SearchContext } from '../../method';
import type { Point, Problem } from '../../problem';
import type { Refusal } from '../../refusal';
import { provesUnbounded } from '../../space/unbounded';
import { UnitBox } from '../../space/unit-box';
import { DESCRIPTIONS } from '../descriptions';
import { latinHypercube } from './latin-hypercube';
import { Sampling } from './sampling';
import type { SurrogateSettings } from './settings';

/** A few hundred trials cannot shape a surface of more, and its arithmetic would rival a slow workbook. */
const MOST_VARIABLES = 100;
/** A gain counts from this share of a typical trial's distance from the best value. */
const LEAST_GAIN = 1e-3;

/** The sheet's values, or else the middle of the ranges. */
function firstTrial({ problem, space }: SearchContext): Point {
  const box = new UnitBox(space, space.anchor);
  return problem.start ? space.anchor : box.toPoint(box.variables.map(() => 0.5));
}

/** Holmström's (2005) adaptive radial basis algorithm: each trial goes where surfaces through the others point. */
function* search(context: SearchContext, { batch, patience }: SurrogateSettings): Search {
  const { space } = context;
  const start = firstTrial(context);
  if (space.isOnePoint) {
    yield [start];
    return 'stalled';
  }
  let sampling = new Sampling(context, yield [start, ...latinHypercube(context, start)]);
  let record = bestOf(sampling.trials);
  let followed: Candidate | undefined;
  for (let idle = 0; ;) {
    idle += yield* sampling.nextBatch(batch);
    const scale = new MeritScale([record, ...sampling.trials]);
    const isGain = scale.of(record) > LEAST_GAIN || (record.violation > 0 && scale.best.violation === 0);
    if (isGain && !scale.best.failed) [record, idle] = [scale.best, 0];
    const hasStalled = idle >= patience && !context.budgeted;
    if (record !== followed && (sampling.isBetweenValleys || hasStalled))
      if (yield* provesUnbounded(context, (followed = record))) return 'unbounded';
    if (hasStalled) return 'stalled';
    if (sampling.isSpent) sampling = new Sampling(context, yield latinHypercube(context, record.point));
  }
}

function refuse({ variables, allDifferent }: Problem): Refusal | undefined {
  if (allDifferent.length > 0) {
    const reason = `is in an all-different group, and ${DESCRIPTIONS.surrogate.title} cannot fit a surface to orders. Use Automatic.`;
    return { variable: allDifferent[0][0], reason };
  }
  const count = variables.filter(({ low, high }) => low < high).length;
  if (count <= MOST_VARIABLES) return undefined;
  return {
    reason: `takes at most ${MOST_VARIABLES} changing cells, and this model has ${count}. Use Automatic.`,
  };
}

export const surrogateSearch: Method = {
  ...DESCRIPTIONS.surrogate,
  refuse,
  search: (context, settings) => search(context, settings as SurrogateSettings),
};
