import type { Method, Search, SearchContext } from '../../method';
import type { VnsSettings } from './settings';
import { refuseEmptySpace } from '../../space/refuse-empty-space';
import { byShaking, iteratedLocalSearch } from '../../local/iterated-local-search';
import { sampleShell } from './sample-shell';
import { searchBox } from '../../space/search-box';
import { DESCRIPTIONS } from '../descriptions';

/** Liberti and Dražić (2005), algorithm 4: L local searches from each neighbourhood, and back to the first on a gain. */
function search(
  context: SearchContext,
  { neighbourhoods, searches, minimumGain, start }: VnsSettings,
): Search {
  const { space, random } = context;
  return iteratedLocalSearch(context, {
    start,
    minimumGain,
    ending: 'neighbourhoods',
    escape: byShaking(neighbourhoods * searches, (optimum, failures) => {
      const ring = { k: 1 + Math.floor(failures / searches), kMax: neighbourhoods };
      return space.toPoint(
        sampleShell(space.toCoordinates(optimum), searchBox(space, optimum), ring, random),
      );
    }),
  });
}

export const variableNeighbourhoodSearch: Method = {
  ...DESCRIPTIONS.vns,
  refuse: refuseEmptySpace,
  search: (context, settings) => search(context, settings as VnsSettings),
};
