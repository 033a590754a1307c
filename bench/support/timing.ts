/** By the clock on the wall. */
export async function secondsOf<Result>(work: () => Result | Promise<Result>): Promise<[number, Result]> {
  const startedAt = performance.now();
  const result = await work();
  return [(performance.now() - startedAt) / 1000, result];
}

/** What this process has used so far, all threads together. */
export function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Processor microseconds for one call of `work`, as the mean of so many. */
export function microsecondsEach(calls: number, work: (call: number) => unknown): number {
  const before = processorSeconds();
  for (let call = 0; call < calls; call++) work(call);
  return (1e6 * (processorSeconds() - before)) / calls;
}
