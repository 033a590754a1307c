import type { EngineResult } from './engine';

/**
 * For a result on formulas that may not compute what the workbook does. The answer stays, but all that was
 * concluded from the formulas goes: the proof and its bound, the prices, and the conflict.
 */
export function withoutClaims(result: EngineResult): EngineResult {
  const { proof, grounds, bound, gap, boundHistory, unfinishedProof, ...unproved } = result;
  const { shadowPrices, reducedCosts, ranges, conflict, stop, ...rest } = unproved;
  return { ...rest, stop: stop === 'proved' || stop === 'unbounded' ? 'unconfirmed' : stop };
}
