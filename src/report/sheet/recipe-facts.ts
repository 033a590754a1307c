import type { Constraint, Model } from '../../model/model';
import { formatConstraint } from '../../model/parse/parse-constraint';
import type { Plan } from '../../model/plan';
import { GENERATOR } from '../../model/resolve/run-settings';
import { describeStatistic } from '../../model/statistic';
import { formatAreas, formatCount } from '../../model/wording';
import { withDefaults } from '../../optimize/settings';
import type { Outcome } from '../../solve/outcome';
import { isRepeated, type Run, type ScenarioRuns, type Study } from '../../solve/study/study';
import { VERSION } from '../../solve/version';
import { EVALUATORS } from '../describe-outcome';
import { describeGoal } from './answer-tables';
import { scenarioTitle, type Names } from '../names';
import type { Fact, Page } from './page';
import { STYLES } from './styles';

function constraintFacts({ constraints }: Model): Fact[] {
  const text = (row: Constraint): string => formatConstraint(row) + (row.isOff ? ' (switched off)' : '');
  return constraints.map((constraint, index) => [index === 0 ? 'Constraints' : '', text(constraint)]);
}

function modelFacts({ model, changing, targets, problem, sampling }: Plan, names: Names): Fact[] {
  const goals = targets.map((cell, index): Fact => [
    'Target',
    `${names.address(cell)}: ${describeGoal(problem.goals[index]).toLowerCase()}`,
  ]);
  return [
    ['Sheet', model.sheet],
    ...(goals.length > 0 ? goals : [['Target', 'none: any point that meets the constraints'] satisfies Fact]),
    ['Changing cells', formatAreas(changing, model.sheet)],
    ['Low bounds', model.low.trim() || 'none'],
    ['High bounds', model.high.trim() || 'none'],
    ['Not negative unless bounded', model.nonNegative ? 'yes' : 'no'],
    ...constraintFacts(model),
    ['Constraint tolerance', problem.tolerance],
    ...(model.gap.trim() === '' ? [] : [['Optimality gap', model.gap.trim()] satisfies Fact]),
    ...(sampling
      ? ([
          ['Statistic', describeStatistic(sampling.statistic)],
          ['Draws', sampling.draws],
        ] satisfies Fact[])
      : []),
  ];
}

function methodFacts({ method, settings, inputs, generator, limits, stopFormula }: Plan): Fact[] {
  const values = withDefaults(method.settings, settings, inputs.length);
  return [
    ['Method', `${method.title} (${method.name})`],
    ...method.settings.map(({ name, label }): Fact => [label, values[name]]),
    [GENERATOR.label, generator ?? GENERATOR.default],
    ['Evaluation limit', limits.maxEvaluations ?? 'none'],
    ['Time limit (seconds)', limits.maxSeconds ?? 'none'],
    ...(limits.reach === undefined ? [] : [['Stop on reaching', limits.reach] satisfies Fact]),
    ['Stop formula', stopFormula ?? 'none'],
  ];
}

/** Such as "1 to 4, 6": a study that was stopped may have gaps. */
function describeSeeds(finished: Outcome[]): string | number {
  const seeds = finished.map(({ seed }) => seed);
  if (seeds.length <= 1) return seeds[0] ?? 'none';
  const firsts = seeds.filter((seed, index) => seeds[index - 1] !== seed - 1);
  const lasts = seeds.filter((seed, index) => seeds[index + 1] !== seed + 1);
  return firsts
    .map((first, index) => (first === lasts[index] ? first : `${first} to ${lasts[index]}`))
    .join(', ');
}

function scenarioFacts({ plan, finished }: ScenarioRuns): Fact[] {
  const runs =
    finished.length === plan.runs
      ? plan.runs
      : `${formatCount(finished.length)} of ${formatCount(plan.runs)} finished`;
  return [...methodFacts(plan), ['Runs', runs], ['Seeds', describeSeeds(finished)]];
}

/** Why the same settings might end another run elsewhere. */
function whyEndVaries({ plan, outcome: { stop } }: Run): string | undefined {
  if (stop === 'stopped') return 'It was stopped by hand';
  if (stop === 'max-time') return 'The clock ended it';
  return stop === 'formula' && /time_min/i.test(plan.stopFormula ?? '')
    ? 'Its stop formula reads the clock'
    : undefined;
}

function runFacts({ plan, outcome }: Run): Fact[] {
  return [
    ['Seed', outcome.seed],
    ['Evaluations', outcome.evaluations],
    ['Start', plan.problem.start ? 'The original values, as listed above.' : 'Blank changing cells.'],
    ['Evaluator', `${EVALUATORS[outcome.evaluator.kind]} ${outcome.evaluator.reason}`],
    ['Version', `evosheet ${VERSION}`],
  ];
}

function howToRepeat(run: Run): string {
  const start = run.plan.problem.start ? 'put the original values back' : 'empty the changing cells';
  const usual = `To repeat the run, ${start} and solve with these settings and this seed.`;
  if (run.outcome.wasKeptProving)
    return `${usual} Then choose Keep proving. A step that was ended by hand or by the clock may end elsewhere.`;
  const cause = whyEndVaries(run);
  if (!cause) return usual;
  const { method, limits } = run.plan;
  const hadNoLimit = limits.maxEvaluations === undefined && limits.maxSeconds === undefined;
  const caveat =
    method.name === 'auto' && hadNoLimit && run.outcome.stop === 'stopped'
      ? ' A limit can change how Automatic shares its effort, so the answer may differ.'
      : '';
  return `${usual} ${cause}, so set the evaluation limit to ${run.outcome.evaluations}, with no limit on time.${caveat}`;
}

/** The model and the method, in enough detail to repeat the run. */
export function addRecipe(page: Page, study: Study, names: Names): void {
  const { best } = study;
  page.section('Model');
  page.facts(modelFacts(best.plan, names));
  if (isRepeated(study)) {
    for (const scenario of study.scenarios) {
      page.section(`Method set-up: ${scenarioTitle(scenario.plan)}`);
      page.facts(scenarioFacts(scenario));
    }
    page.section('Best run');
    page.facts([['Method set-up', scenarioTitle(best.plan)]]);
  } else {
    page.section('Method');
    page.facts(methodFacts(best.plan));
  }
  page.facts(runFacts(best));
  page.gap();
  page.text(howToRepeat(best), STYLES.note);
}
