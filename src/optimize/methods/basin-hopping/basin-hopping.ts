import { movesFor } from '../../discrete/moves';
import { hop } from '../../local/hop';
import { byShaking, iteratedLocalSearch } from '../../local/iterated-local-search';
import type { Method, Search, SearchContext } from '../../method';
import { refuseEmptySpace } from '../../space/refuse-empty-space';
import { DESCRIPTIONS } from '../descriptions';
import type { HoppingSettings } from './settings';

/** Monotonic basin hopping: hop, descend, and move only to an optimum that is better. */
function search(context: SearchContext, { radius, patience, start }: HoppingSettings): Search {
  const moves = movesFor(context.space);
  return iteratedLocalSearch(context, {
    start,
    minimumGain: 0,
    isJoint: true,
    ending: 'stalled',
    escape: byShaking(patience, (optimum) => hop(context, optimum, { radius }, moves)),
  });
}

export const basinHopping: Method = {
  ...DESCRIPTIONS.basinHopping,
  refuse: refuseEmptySpace,
  search: (context, settings) => search(context, settings as HoppingSettings),
};
