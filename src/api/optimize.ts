import { Findings } from '../model/findings';
import { InputError } from '../workbook/input-error';
import { emptyModel, singleRunOf } from '../model/model';
import type { RunSettings } from '../model/plan';
import { readModelSetting, readRunSettings } from '../model/resolve/read-settings';
import { formatNumber, listSome } from '../model/wording';
import { largestShortfall, missedValue } from '../optimize/candidate';
import { describeRefusal } from '../optimize/refusal';
import type { Problem } from '../optimize/problem';
import { drawSeed } from '../optimize/random';
import type { SearchResult } from '../optimize/run/search-request';
import { runSearch } from '../optimize/run/run-search';
import { withDefaults } from '../optimize/settings';
import { hasReached, statusOf } from '../solve/outcome';
import type { OptimizeOptions, OptimizeResult, PointFunction } from './types';
import { functionProblem } from './function-problem';
import { checkOptions, optionError, untilAborted, withSearchOptions } from './search-options';

async function settingsFor(problem: Problem, options: OptimizeOptions): Promise<RunSettings> {
  const findings = new Findings();
  const variableCount = problem.variables.length;
  const model = withSearchOptions(emptyModel(''), options);
  const size = { variableCount, targetCount: 1 };
  const run = await readRunSettings(singleRunOf(model), size, findings);
  // A function cannot be read, so nothing is proved of it, and the gap is only checked.
  await readModelSetting(model, 'gap', size, findings);
  if (!run || findings.hasErrors) throw optionError(findings.list);
  const { method, settings } = run;
  const refusal = method.refuse(problem, withDefaults(method.settings, settings, variableCount));
  if (!refusal) return run;
  const sentence = describeRefusal(refusal, method, {
    constraint: (index) => `constraints[${index}]`,
    variable: (index) => `x[${index}]`,
  });
  throw new InputError(`method: ${sentence}`);
}

function warningsOf(problem: Problem, { best, runaway = [] }: SearchResult): string[] {
  if (!best || best.failed) return [];
  const warnings: string[] = [];
  if (runaway.length > 0)
    warnings.push(
      `The answer may be running away, with no bound to stop ${listSome(runaway.map((index) => `x[${index}]`))}.`,
    );
  const wanted = missedValue(problem, best);
  if (wanted !== undefined) warnings.push(`The target did not reach ${formatNumber(wanted)}.`);
  return warnings;
}

/** Searches for the global optimum of a function. */
export async function optimize(target: PointFunction, options: OptimizeOptions): Promise<OptimizeResult> {
  checkOptions(options, ['bounds', 'goal', 'constraints', 'integers', 'start']);
  const { problem, evaluator } = functionProblem(target, options);
  const { method, settings, limits, seed = drawSeed() } = await settingsFor(problem, options);
  const result = await untilAborted(options.signal, (control) =>
    runSearch({ problem, method, settings, limits, seed }, evaluator, { control }),
  );
  const { stop, evaluations, failures, seconds } = result;
  const best = result.best?.failed ? undefined : result.best;
  const reached = hasReached(problem, best);
  return {
    status: statusOf(result),
    stop,
    objective: best?.outputs[0] ?? null,
    ...(reached !== undefined && { reached }),
    bound: result.bound ?? null,
    gap: result.gap ?? null,
    violation: best ? largestShortfall(problem, best.outputs) : null,
    variables: best?.point ?? [],
    evaluations,
    failures,
    seconds,
    method: method.name,
    seed,
    warnings: warningsOf(problem, result),
  };
}
