import { compileModel } from '../../formula/compile-model';
import type { ComputedCell } from '../../formula/compiled-model';
import type { Plan } from '../../model/plan';
import { describeValue } from '../../model/wording';
import { cellKey, formatCell, valuesByKey } from '../../workbook/address';
import { InputError } from '../../workbook/input-error';
import { booleanWarnings } from '../conversion/summed-booleans';
import { isUncompilable } from '../engine';
import { compileWithDrawnValues, savedDraws } from '../uncertainty/drawn-values';
import { valuesAgree } from '../values';
import { readInputs, type SweptInput, type TypedInput } from './swept-input';
import { VariedSnapshot } from './varied-snapshot';

/** A sweep that has been checked and is ready to run. */
export interface SweepPlan {
  /** At the values that the workbook holds. */
  plan: Plan;
  inputs: SweptInput[];
  snapshots: VariedSnapshot;
}

const BY_HAND = 'type each value into its cell and solve';

/** `tolerance` allows for where Excel stops iterating a circular reference. */
type PresentCell = ComputedCell & { tolerance?: number };

/** Every cell that a sweep computes, at the workbook's own values. */
function computePresent({ plan, snapshots }: SweepPlan): PresentCell[] {
  const { inputs, original } = plan;
  const outputs = [...snapshots.dependants, ...plan.mentioned];
  const drawn = savedDraws(plan.snapshot, plan.sampling?.sources);
  try {
    const snapshot = snapshots.at(snapshots.present);
    const compiled = plan.sampling
      ? compileWithDrawnValues(snapshot, { inputs, outputs }, drawn.sources)
      : compileModel(snapshot, { inputs, outputs }, { generateCode: false });
    const point = [...original, ...drawn.values];
    const { cells, outputs: values } = compiled.inspect(point);
    const tolerances = compiled.tolerancesAt(point);
    return [
      ...cells.map((cell) => ({ ...cell, tolerance: tolerances.cells.get(cellKey(cell)) })),
      ...outputs.flatMap((output, index) =>
        'row' in output ? { ...output, value: values[index], tolerance: tolerances.outputs[index] } : [],
      ),
    ];
  } catch (error) {
    if (!isUncompilable(error)) throw error;
    throw new InputError(
      `What if never writes to the workbook, so it needs formulas that evosheet can compute itself. ${error.message} ` +
        `Rewrite that, or ${BY_HAND} in Excel.`,
    );
  }
}

function requireAgreement(computed: PresentCell[], { snapshot, model }: Plan): void {
  const inExcel = valuesByKey(snapshot.cells);
  for (const cell of computed) {
    const value = inExcel.has(cellKey(cell)) ? inExcel.get(cellKey(cell)) : null;
    // A file may have saved no value for a formula.
    if (value === undefined || valuesAgree(value, cell.value, cell.tolerance)) continue;
    if (snapshot.convertedFrom) {
      throw new InputError(
        `${formatCell(cell, model.sheet)} was saved as ${describeValue(value)}, but its formula gives ${describeValue(cell.value)}. ` +
          'Recalculate the workbook in the program that made it, and save it as an Excel Workbook (.xlsx).',
      );
    }
    throw new InputError(
      `${formatCell(cell, model.sheet)} holds ${describeValue(value)} in Excel, but evosheet computes ${describeValue(cell.value)}. ` +
        `Press F9 to recalculate, and try again. If they still differ, ${BY_HAND}.`,
    );
  }
}

/** Throws `InputError`. With `isFromExcel`, the plan's saved values are Excel's own, and the formulas must give them. */
export function planSweep(plan: Plan, typed: TypedInput[], { isFromExcel = false } = {}): SweepPlan {
  if (plan.targets.length > 1)
    throw new InputError(
      'What if follows one target, and this model has several. Remove the others, or make them constraints.',
    );
  const inputs = readInputs(plan, typed);
  const cells = inputs.map(({ cell }) => cell);
  const sweep = { plan, inputs, snapshots: new VariedSnapshot(plan.snapshot, cells, plan.mentioned) };
  const computed = computePresent(sweep);
  if (isFromExcel || plan.snapshot.convertedFrom) requireAgreement(computed, plan);
  const [doubt] = booleanWarnings(plan.snapshot);
  if (doubt) throw new InputError(doubt);
  return sweep;
}
