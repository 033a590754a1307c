import { convexProver } from '../../../../src/optimize/exact/convex/convex-prover';
import { outerApproximationProver } from '../../../../src/optimize/exact/convex/integers/outer-approximation-prover';
import { runSearch } from '../../../../src/optimize/run/run-search';

const NO_SEARCH = {
  settings: [],
  *search() {
    yield [];
    return 'stalled';
  },
};

/** The two provers alone, so that whatever is found is theirs. */
export function prove({ problem, evaluate }) {
  const provers = [convexProver, outerApproximationProver];
  return runSearch({ problem, method: NO_SEARCH, seed: 1, provers }, { kind: 'direct', evaluate });
}
