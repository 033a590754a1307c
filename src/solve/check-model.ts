import { compileModel } from '../formula/compile-model';
import { UncompilableError, type CompiledModel } from '../formula/compiled-model';
import { cellKey, formatCell, valuesByKey } from '../workbook/address';
import { isErrorValue, type CellValue } from '../workbook/cells';
import { InputError } from '../workbook/input-error';
import type { ResolvedModel } from '../model/plan';
import type { ModelKind } from '../optimize/run/model-kind';
import { classify } from './classify';
import { describeUnchecked } from './uncertainty/describe-unchecked';
import { compileWithDrawnValues, savedDraws } from './uncertainty/drawn-values';
import { valuesAgree } from './values';

type PlainValue = number | string | boolean | null;

/** Scripts rely on these names: add fields, never rename them. */
export interface CheckRecord {
  variableCount: number;
  /** Cell by cell, without those that are bounds. */
  constraintCount: number;
  formulaCount: number;
  /** `linear` only where the formulas prove it, of the target and of every constraint. */
  kind: 'linear' | 'nonlinear';
  /** Tells the nonlinear models apart. More names may be added. */
  structure: ModelKind;
  /** The target as recomputed; null where there is none or it is no number. */
  objective: number | null;
  mismatches: { cell: string; saved: PlainValue; computed: PlainValue }[];
  warnings: string[];
}

const plain = (value: CellValue): PlainValue => (isErrorValue(value) ? value.error : value);

function recompute(
  resolved: ResolvedModel,
): ReturnType<CompiledModel['inspect']> & { compiled: CompiledModel; point: CellValue[] } {
  const { snapshot, sampling, original } = resolved;
  const drawn = savedDraws(snapshot, sampling?.sources);
  try {
    const compiled = sampling
      ? compileWithDrawnValues(snapshot, resolved, drawn.sources)
      : compileModel(snapshot, resolved);
    const point = [...original, ...drawn.values];
    return { ...compiled.inspect(point), compiled, point };
  } catch (error) {
    throw error instanceof UncompilableError ? new InputError(error.message) : error;
  }
}

/** Recomputes the model at the values in its changing and its random cells, and compares with the saved values. */
export async function checkModel(resolved: ResolvedModel): Promise<CheckRecord> {
  const { cells, outputs, compiled, point } = recompute(resolved);
  const structure = await classify(resolved, compiled, resolved.problem);
  const savedValues = valuesByKey(resolved.snapshot.cells);
  const tolerances = compiled.tolerancesAt(point).cells;
  const mismatches = cells.flatMap((cell) => {
    const saved = savedValues.get(cellKey(cell));
    if (saved === undefined || valuesAgree(saved, cell.value, tolerances.get(cellKey(cell)))) return [];
    return { cell: formatCell(cell), saved: plain(saved), computed: plain(cell.value) };
  });
  const unsaved = cells.filter((cell) => savedValues.get(cellKey(cell)) === undefined).length;
  const objective = resolved.targets.length > 0 ? (outputs[0] ?? 0) : null;
  return {
    variableCount: resolved.inputs.length,
    constraintCount: resolved.problem.constraints.length,
    formulaCount: compiled.formulaCount,
    kind: structure.name === 'linear' ? 'linear' : 'nonlinear',
    structure,
    objective: typeof objective === 'number' ? objective : null,
    mismatches,
    warnings: [
      ...(unsaved > 0
        ? [
            `The file has no saved value to compare with for ${unsaved} of the ${cells.length} computed cells.`,
          ]
        : []),
      ...(resolved.sampling
        ? describeUnchecked(resolved.snapshot, resolved.sampling, resolved.model.sheet)
        : []),
    ],
  };
}
