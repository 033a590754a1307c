import type { Evaluator } from '../evaluator';
import { hasIslands } from '../methods/de/island';
import { chooseProvers } from './choose-provers';
import { Run } from './run';
import type { SearchHooks, SearchRequest, SearchResult } from './search-request';

/** Runs a method, with the provers that suit the problem beside it. */
export async function runSearch(
  request: SearchRequest,
  evaluator: Evaluator,
  hooks: SearchHooks = {},
): Promise<SearchResult> {
  // Islands are many runs, which may be made on other machines, so no method's steps can stand for them.
  if (hasIslands(request))
    return (await import('../methods/de/run-islands')).runIslands(request, evaluator, hooks);
  const provers = request.provers ?? (await chooseProvers(request.problem, request.method, evaluator));
  return new Run(request, hooks).complete(evaluator, provers);
}
