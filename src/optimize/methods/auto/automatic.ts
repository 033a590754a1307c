import type { Candidate } from '../../candidate';
import { derivativesOf, isSmooth } from '../../local/model-derivatives';
import { partsOf } from '../../local/parts';
import type { Method, Search, SearchContext } from '../../method';
import { refuseEmptySpace } from '../../space/refuse-empty-space';
import { evaluateOne, type Steps, watched } from '../../steps';
import { DESCRIPTIONS } from '../descriptions';
import { OPERATIONS_BETWEEN_YIELDS } from '../../work';
import { PortfolioScheduler, type MemberPlan } from './portfolio-scheduler';
import { IncumbentTracker } from './incumbent-tracker';
import { Episodes } from './episodes';
import { searchedFit } from './fit-starts';
import { PartRestarts } from './part-restarts';
import { drawStart } from './starts';
import { surrogateOpening } from './surrogate-opening';
import { TerminationCriterion } from './termination-criterion';

/** The arithmetic of CMA-ES grows with the cube of the variable count. */
const MOST_FOR_MATRICES = 250;
const LARGEST_TABLEAU = 2e6;

/** The searches that suit a problem, and their shares of the effort. The first begins at `start`. */
function planPortfolio(
  context: SearchContext,
  tracker: IncumbentTracker,
  episodes: Episodes,
  start: Candidate,
): MemberPlan[] {
  const { problem, space, remote, status } = context;
  const continuous = space.continuous.length;
  const size = continuous + space.discrete.length;
  const tableau = size * problem.constraints.length;
  // A descent asks for few points at a time, so a round trip has room for several.
  const descents = remote ? Math.ceil(40 / (10 + size)) : 1;
  const copies = (plan: MemberPlan): MemberPlan[] =>
    new Array<MemberPlan>(descents).fill({ ...plan, share: plan.share / descents });
  // While all restarts agree, more of them are the quickest way to be sure.
  const [leastRestarts, factor] = isSmooth(context) ? [1, 8] : [2, 3];
  const boost = (): number =>
    !context.budgeted &&
    (status.restarts ?? 0) >= leastRestarts &&
    status.agreeingRestarts === status.restarts
      ? factor
      : 1;

  const restarts = copies({
    episode: (round) => episodes.restart(round),
    share: continuous > 0 ? 1.5 : 0.3,
    boost,
  });
  restarts[0] = {
    ...restarts[0],
    episode: (round) => (round === 0 ? episodes.firstDescent(start) : episodes.restart(round - 1)),
  };
  const plans = [...restarts, ...copies({ episode: (round) => episodes.hop(round), share: 1.5 })];
  const parts = size === continuous && problem.allDifferent.length === 0 ? partsOf(context) : undefined;
  if (parts) {
    const partRestarts = new PartRestarts(context, tracker, parts);
    plans.push({
      episode: () => partRestarts.episode(),
      share: 15,
      boost: () => (tracker.arePartsSettled ? 0.1 : 1),
    });
  }
  const fit = parts ? undefined : searchedFit(context);
  if (fit) plans.push({ episode: (round) => episodes.refit(round, fit), share: 5 });
  if (tableau > 0 && tableau <= LARGEST_TABLEAU && (size > continuous || size > MOST_FOR_MATRICES))
    plans.push({ episode: (round) => episodes.branchAndBound(round), share: 2, decay: 0.8 });
  if (size > 0 && !problem.constraints.includes('equality'))
    plans.push({
      episode: (round) => episodes.coordinateSearch(round),
      share: tableau > 0 ? 0.3 : 1.5,
      decay: 0.7,
    });
  plans.push({ episode: (round) => episodes.lShade(round), share: continuous > 0 ? 1 : 0.4 });
  if (continuous > 1 && continuous <= MOST_FOR_MATRICES)
    plans.push({ episode: (round) => episodes.cmaEs(round), share: 0.8 });
  if (episodes.hasMoves)
    plans.push({ episode: (round) => episodes.lateAcceptance(round), share: continuous > 0 ? 0.5 : 2 });
  return plans;
}

/** What a trial of a large smooth model costs. Counting it keeps a solved one from running on for long. */
function trialOperations(context: SearchContext): number {
  if (context.budgeted || !isSmooth(context)) return 0;
  return derivativesOf(context.problem)!.operations / 4 + 100 * context.problem.variables.length;
}

function* search(context: SearchContext): Search {
  const { problem, space, work } = context;
  const start = yield* evaluateOne(problem.start ? space.anchor : drawStart(context, space.window(1)));
  if (space.isOnePoint) return 'converged';

  const tracker = new IncumbentTracker(context, start);
  const opened = yield* surrogateOpening(context, start);
  tracker.see([opened]);
  const episodes = new Episodes(context, tracker);
  const scheduler = new PortfolioScheduler(
    context,
    planPortfolio(context, tracker, episodes, opened),
    trialOperations(context),
  );
  const termination = new TerminationCriterion(context, tracker);
  function* takeUp(candidate: Candidate): Steps<void> {
    tracker.see([candidate]);
    if (tracker.isNewIncumbent(candidate))
      yield* watched(episodes.improve(candidate, false), (batch) => tracker.see(batch));
  }
  let nextYield = 0;
  while (!tracker.ending) {
    const { hint } = context;
    context.hint = undefined;
    if (hint) yield* takeUp(hint);
    const points = scheduler.ask();
    const candidates = points.length > 0 ? yield points : [];
    tracker.see(candidates);
    scheduler.tell(candidates);
    if (work.operations >= nextYield) {
      nextYield = work.operations + OPERATIONS_BETWEEN_YIELDS;
      yield [];
    }
    const stop = context.budgeted ? undefined : termination.check(scheduler.effort);
    if (!stop) continue;
    // A search that is cut short may hold the best point of all.
    yield* takeUp(tracker.best);
    if (!tracker.ending && termination.check(scheduler.effort)) return stop;
  }
  return tracker.ending;
}

export const automatic: Method = {
  ...DESCRIPTIONS.auto,
  refuse: refuseEmptySpace,
  search,
};
