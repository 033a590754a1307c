import type { Highs, Model } from 'highs';

/** Undefined where HiGHS gives up on the call, as it may with numbers of very unlike sizes. */
export function unlessHighsFails<Result>(highs: Highs, call: () => Result): Result | undefined {
  try {
    return call();
  } catch (error) {
    if (error instanceof highs.errors.HighsError) return undefined;
    throw error;
  }
}

/** The simplex iterations of the model's last run. */
export function iterationsOf(model: Model): number {
  return Math.max(0, Number(model.info.get('simplex_iteration_count')));
}
