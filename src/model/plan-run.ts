import { describeRefusal } from '../optimize/refusal';
import { withDefaults } from '../optimize/settings';
import { formatCell } from '../workbook/address';
import { Findings, type Finding } from './findings';
import { fixedBreaches } from './fixed-breaches';
import { singleRunOf, type Model, type Scenario } from './model';
import { formatConstraint } from './parse/parse-constraint';
import type { Plan, ResolvedModel, RunSettings } from './plan';
import { resolveModel } from './resolve-model';
import { readModelSetting, readRunSettings, type ModelSize } from './resolve/read-settings';
import { addSampling } from './resolve/sampling';
import { listSome } from './wording';
import type { Snapshot } from '../workbook/cells';
import { snapshotReader } from '../workbook/snapshot-reader';
import type { WorkbookReader } from '../workbook/workbook';

function checkMethodFits(
  { method, settings, problem, inputs, readout, model }: Plan,
  findings: Findings,
): void {
  const refusal = method.refuse(problem, withDefaults(method.settings, settings, inputs.length));
  if (!refusal) return;
  const sentence = describeRefusal(refusal, method, {
    constraint: (index) => readout.constraints[index].label,
    variable: (index) => formatCell(inputs[index], model.sheet),
  });
  findings.error('method', sentence);
}

function sizeOf({ targets }: Model, resolved: ResolvedModel | undefined): ModelSize {
  // While the changing cells are unknown, formulas over VARS are checked at a usual size.
  return {
    variableCount: resolved?.inputs.length ?? 10,
    targetCount: targets.filter(({ cell }) => cell.trim() !== '').length,
  };
}

function warnOfFixedBreaches(resolved: ResolvedModel, findings: Findings): void {
  const breaches = fixedBreaches(resolved);
  for (const field of new Set(breaches.map((row) => row.field))) {
    const labels = breaches.filter((row) => row.field === field).map(({ label }) => label);
    findings.warnFirst(
      field,
      `${listSome(labels)} can never hold, since neither side depends on the changing cells. ` +
        'Check whether a number was typed over a formula, or remove the constraint.',
    );
  }
}

/** The command line shows no form, and in the pane a switch is soon forgotten. */
function warnOfSwitchedOff({ constraints }: Model, findings: Findings): void {
  const off = constraints.filter(({ isOff }) => isOff);
  if (off.length === 0) return;
  const [verb, pronoun] = off.length > 1 ? ['are', 'them'] : ['is', 'it'];
  findings.warn(
    `constraint:${constraints.indexOf(off[0])}`,
    `${listSome(off.map(formatConstraint))} ${verb} switched off, so the answer may break ${pronoun}.`,
  );
}

/** As `resolveModel`, with the model's own tolerance, gap and sampling, and the checks that need them. */
export async function resolveWithSettings(
  workbook: WorkbookReader,
  model: Model,
  findings: Findings,
): Promise<ResolvedModel | undefined> {
  const resolved = await resolveModel(workbook, model, findings);
  const size = sizeOf(model, resolved);
  const tolerance = await readModelSetting(model, 'tolerance', size, findings);
  const gap = await readModelSetting(model, 'gap', size, findings);
  if (!resolved) return undefined;
  if (tolerance !== undefined) resolved.problem.tolerance = tolerance;
  resolved.gap = gap;
  await addSampling(resolved, size, findings);
  warnOfFixedBreaches(resolved, findings);
  warnOfSwitchedOff(model, findings);
  return resolved;
}

async function planScenario(
  resolved: ResolvedModel | undefined,
  model: Model,
  scenario: Scenario,
  findings: Findings,
): Promise<Plan | undefined> {
  const run = await readRunSettings(scenario, sizeOf(model, resolved), findings);
  return resolved && run && planWith(resolved, run, findings);
}

async function planWith(resolved: ResolvedModel, run: RunSettings, findings: Findings): Promise<Plan> {
  if (run.method.readsStructure)
    resolved.problem.structure ??= (await import('./problem-structure')).structureOf(
      resolved,
      resolved.problem.variables,
    );
  const plan = { ...run, ...resolved };
  checkMethodFits(plan, findings);
  return plan;
}

function checkName({ name }: Scenario, earlier: Scenario[], findings: Findings): void {
  if (name.trim() === '') findings.error('name', 'Give the method set-up a name.');
  if (earlier.some((other) => other.name.trim().toLowerCase() === name.trim().toLowerCase())) {
    findings.error(
      'name',
      `Another method set-up is called "${name.trim()}". Give this one a name of its own.`,
    );
  }
}

/** Checks everything that can be checked before a run, and changes nothing. */
export async function planRun(
  workbook: WorkbookReader,
  model: Model,
  runs = '1',
): Promise<{ plan?: Plan; findings: Finding[] }> {
  const findings = new Findings();
  const resolved = await resolveWithSettings(workbook, model, findings);
  const plan = await planScenario(resolved, model, { ...singleRunOf(model), runs }, findings);
  return { plan: findings.hasErrors ? undefined : plan, findings: findings.list };
}

/** The same model and settings on cells that hold other values. */
export async function planAgain(earlier: Plan, snapshot: Snapshot): ReturnType<typeof planRun> {
  const findings = new Findings();
  const resolved = await resolveWithSettings(snapshotReader(snapshot), earlier.model, findings);
  const plan = resolved && (await planWith(resolved, earlier, findings));
  return { plan: findings.hasErrors ? undefined : plan, findings: findings.list };
}

/** As `planRun`, in the shape of `planStudy`. */
export async function planOnce(
  workbook: WorkbookReader,
  model: Model,
  runs?: string,
): ReturnType<typeof planStudy> {
  const { plan, findings } = await planRun(workbook, model, runs);
  return { plans: plan && [plan], findings };
}

/** As `planRun`, with a plan for each active scenario. */
export async function planStudy(
  workbook: WorkbookReader,
  model: Model,
): Promise<{ plans?: Plan[]; findings: Finding[] }> {
  const findings = new Findings();
  const resolved = await resolveWithSettings(workbook, model, findings);
  const plans: Plan[] = [];
  for (const [index, scenario] of model.scenarios.entries()) {
    if (!scenario.active) continue;
    const own = new Findings();
    checkName(scenario, model.scenarios.slice(0, index), own);
    const plan = await planScenario(resolved, model, scenario, own);
    if (plan) plans.push(plan);
    findings.list.push(...own.list.map((finding) => ({ ...finding, scenario: index })));
  }
  if (!model.scenarios.some(({ active }) => active))
    findings.error('scenarios', 'No method set-up is active. Add one, or tick one.');
  return { plans: findings.hasErrors ? undefined : plans, findings: findings.list };
}
