import type { Evaluator } from '../../evaluator';
import { Run } from '../../run/run';
import type { SearchHooks, SearchRequest, SearchResult } from '../../run/search-request';
import { evolutionOn } from './differential-evolution';
import { IslandModel } from './island-model';

/** A whole run of DE on islands, or one island's part of it where the request has an `island`. */
export async function runIslands(
  request: SearchRequest,
  evaluator: Evaluator,
  hooks: SearchHooks,
): Promise<SearchResult> {
  if (!request.island) {
    return new IslandModel(request, hooks, (parts, islandHooks) =>
      runIslands({ ...request, ...parts, stopWhen: undefined }, evaluator, islandHooks),
    ).complete();
  }
  const island = { ...request.island, members: [...request.island.members] };
  const run = new Run({ ...request, method: evolutionOn(island), seed: island.seed }, hooks);
  return { ...(await run.complete(evaluator, [])), island };
}
