import { cellKey, valuesByKey } from '../../workbook/address';
import type { CellValue } from '../../workbook/cells';
import type { ResolvedModel } from '../../model/plan';
import { rectanglesOf } from '../../workbook/rectangles';
import { describeValue, formatOutput } from '../../model/wording';
import type { Point } from '../../optimize/problem';
import { isUncompilable, type Engine } from '../engine';
import type { ExcelEvaluator, Probe } from './excel-evaluator';
import { firstDifference, toNumber, valuesAgree } from '../values';

interface Difference {
  probe: number;
  output: number;
}

function differingOutput(
  probes: Probe[],
  rows: number[][],
  tolerances: number[][] = [],
): Difference | undefined {
  const outputs = probes.map(({ values }, index) => firstDifference(values, rows[index], tolerances[index]));
  const probe = outputs.findIndex((output) => output >= 0);
  return probe < 0 ? undefined : { probe, output: outputs[probe] };
}

/** Allows for where Excel stops iterating a circular reference. */
async function differingFromCompiled(
  engine: Engine,
  probes: Probe[],
  rows: number[][],
): Promise<Difference | undefined> {
  if (!differingOutput(probes, rows)) return undefined;
  const tolerances: number[][] = [];
  for (const { point } of probes) tolerances.push((await engine.findTolerances(point)).outputs);
  return differingOutput(probes, rows, tolerances);
}

/**
 * Turns batching off where a batch gives other values than single trips, as it does with cells that
 * fetch their data. Returns what to tell the user.
 */
export async function checkBatching(
  excel: ExcelEvaluator,
  probes: Probe[],
  plan: ResolvedModel,
): Promise<string | undefined> {
  const difference = differingOutput(probes, await excel.computeOutputs(probes.map(({ point }) => point)));
  if (!difference) return undefined;
  excel.batching = false;
  const { point, values } = probes[difference.probe];
  const name = formatOutput(plan.outputs[difference.output], plan.model.sheet);
  const [again] = await excel.computeOutputs([point]);
  if (firstDifference(values, again) < 0) {
    return `${name} does not settle when trials are sent to Excel in batches, so they go one at a time. That is slower.`;
  }
  if (plan.snapshot.iteration) {
    return (
      `${name} changes at each recalculation even for the same values, as it does where Excel stops iterating a ` +
      'circular reference early. Lower Maximum Change in the options for formulas. Trials go to Excel one at a time.'
    );
  }
  return (
    `${name} changes at each recalculation even for the same values, as it does with RAND, so the best value ` +
    'may be luck. Paste the random cells as values for a result that repeats. Trials go to Excel one at a time.'
  );
}

/** Where the compiled formulas first part from Excel, which must hold the point, as a sentence. */
async function firstWrongCell(
  { session }: ExcelEvaluator,
  engine: Engine,
  point: Point,
  plan: ResolvedModel,
): Promise<string | undefined> {
  const computed = await engine.computeCells(point);
  const contents = await session.readCells(rectanglesOf(computed));
  if (!contents) return undefined;
  const inExcel = valuesByKey(contents);
  const tolerances = (await engine.findTolerances(point)).cells;
  for (const cell of computed) {
    const value = inExcel.get(cellKey(cell)) ?? null;
    if (!valuesAgree(value, cell.value, tolerances.get(cellKey(cell))))
      return describeDifference(formatOutput(cell, plan.model.sheet), value, cell.value);
  }
  return undefined;
}

function describeDifference(name: string, excel: CellValue, compiled: CellValue): string {
  const spell = (value: CellValue): string => (Number.isNaN(value) ? 'no number' : describeValue(value));
  return `${name} is ${spell(excel)} in Excel but ${spell(compiled)} by the compiled formulas.`;
}

/** As `findDisagreement`, without asking Excel for the reason. */
export async function agreesAt(engine: Engine, probes: Probe[]): Promise<boolean> {
  try {
    const rows = await engine.computeOutputs(probes.map(({ point }) => point));
    return !(await differingFromCompiled(engine, probes, rows));
  } catch (error) {
    if (isUncompilable(error)) return false;
    throw error;
  }
}

/** A random model's are computed from what Excel drew. */
async function compiledOutputs(engine: Engine, plan: ResolvedModel, probes: Probe[]): Promise<number[][]> {
  if (!plan.sampling) return engine.computeOutputs(probes.map(({ point }) => point));
  const { compileWithDrawnValues } = await import('../uncertainty/drawn-values');
  const compiled = compileWithDrawnValues(plan.snapshot, plan, plan.sampling.sources);
  return probes.map(({ point, drawn }) => compiled.inspect([...point, ...drawn]).outputs.map(toNumber));
}

/** Undefined where the compiled formulas agree with Excel at every probe; else the cell that is the reason. */
export async function findDisagreement(
  parts: { excel: ExcelEvaluator; engine: Engine; plan: ResolvedModel },
  probes: Probe[],
): Promise<string | undefined> {
  const { excel, engine, plan } = parts;
  let rows: number[][];
  try {
    rows = await compiledOutputs(engine, plan, probes);
  } catch (error) {
    if (isUncompilable(error)) return error.message;
    throw error;
  }
  const difference = await differingFromCompiled(engine, probes, rows);
  if (!difference) return undefined;
  const { probe, output } = difference;
  const { point, values } = probes[probe];
  const ofOutput = describeDifference(
    formatOutput(plan.outputs[output], plan.model.sheet),
    values[output],
    rows[probe][output],
  );
  // Excel would draw anew before it could be asked for the other cells.
  if (plan.sampling) return ofOutput;
  await excel.computeOutputs([point]);
  return (await firstWrongCell(excel, engine, point, plan)) ?? ofOutput;
}
