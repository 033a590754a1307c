import { UncompilableError, type Output } from '../../formula/compiled-model';
import { dependenceOf, findDependences, type Dependence } from '../../formula/dependencies/dependence';
import { readSlice } from '../../formula/dependencies/read-slice';
import { cellKey } from '../../workbook/address';
import type { Cell, CellContent, CellValue, Outline, Snapshot } from '../../workbook/cells';
import { InputError } from '../../workbook/input-error';
import type { Obstacle, WorkbookReader } from '../../workbook/workbook';
import { formatOutput } from '../wording';
import type { Layout } from './layout';
import type { Operand } from './match-operands';
import { withHiddenRows } from './with-hidden-rows';

export function outputKey(output: Output): string {
  return 'formula' in output ? `=${output.formula}` : cellKey(output);
}

function distinctOutputs(operands: Operand[]): Output[] {
  const outputs = operands.filter((operand) => typeof operand !== 'number');
  return [...new Map(outputs.map((output) => [outputKey(output), output])).values()];
}

/** What the workbook says of every cell and expression that a model mentions. */
export class Survey {
  private readonly contents: Map<string, CellContent>;
  private readonly inputIndices: Map<string, number>;
  private readonly dependences = new Map<string, Dependence>();
  private readonly computed = new Map<string, CellValue>();

  private constructor(
    readonly snapshot: Snapshot,
    /** Among the changing cells. */
    readonly obstacles: Obstacle[],
    readonly sheet: string,
    readonly mentioned: Output[],
    inputs: Cell[],
  ) {
    // A snapshot can hold millions of cells, so those in other rows are passed over before a key is made.
    const rows = new Set([...mentioned, ...inputs].flatMap((output) => ('row' in output ? output.row : [])));
    const contents = snapshot.cells.filter(({ row }) => rows.has(row));
    this.contents = new Map(contents.map((content) => [cellKey(content), content]));
    this.inputIndices = new Map(inputs.map((cell, index) => [cellKey(cell), index]));
  }

  static async take(
    workbook: WorkbookReader,
    outline: Outline,
    sheet: string,
    layout: Layout,
  ): Promise<Survey> {
    const targets = layout.targets.map(({ cell }) => cell);
    const bounds = [...layout.low, ...layout.high].map(({ operand }) => operand);
    const sides = layout.comparisons.flatMap(({ pairs }) => pairs.flat());
    const choices = layout.kinds.flatMap((kind) => kind.choices);
    const outputs = distinctOutputs([...targets, ...bounds, ...sides, ...choices]);
    const ends = { inputs: layout.inputs, outputs };
    const slice = await readSlice(outline, (areas) => workbook.readCells(areas), ends);
    // At once, so that they share a round trip.
    const [whole, obstacles] = await Promise.all([
      withHiddenRows(slice, layout.inputs, workbook),
      workbook.findObstacles(layout.changing),
    ]);
    const snapshot = { readAt: Date.now(), ...whole };
    const survey = new Survey(snapshot, obstacles, sheet, ends.outputs, layout.inputs);
    findDependences(snapshot, ends).forEach((dependence, index) => {
      survey.dependences.set(outputKey(outputs[index]), dependence);
    });
    const takenAsFixed = distinctOutputs([...bounds, ...choices]);
    await survey.followLocators(takenAsFixed, layout.inputs);
    const wanted = [
      // To tell the gain over the start.
      ...targets,
      ...takenAsFixed.filter((output) => !survey.dependence(output).volatile),
      ...outputs.filter((output) => survey.isFixed(output)),
    ];
    await survey.compute(distinctOutputs(wanted).filter((output) => survey.lacksValue(output)));
    return survey;
  }

  /** Where OFFSET or INDIRECT leaves the dependence open, the interpreter finds the cells that they pick. */
  private async followLocators(outputs: Output[], inputs: Cell[]): Promise<void> {
    const open = outputs.filter((output) => this.dependence(output).onInputs === 'unknown');
    if (open.length === 0) return;
    const { Slice } = await import('../../formula/interpreter/slice');
    const slice = new Slice(this.snapshot, inputs, true);
    for (const output of open) {
      const vertex = slice.book.vertexOf(output);
      slice.settle(vertex);
      this.dependences.set(outputKey(output), dependenceOf(vertex));
    }
  }

  private lacksValue(output: Output): boolean {
    return (
      'formula' in output || (this.content(output) !== undefined && this.content(output)?.value === undefined)
    );
  }

  private async compute(outputs: Output[]): Promise<void> {
    if (outputs.length === 0) return;
    // Loaded on demand: most models need no compiler before the run.
    const { compileModel } = await import('../../formula/compile-model');
    try {
      const values = compileModel(
        this.snapshot,
        { inputs: [], outputs },
        { generateCode: false, allowsRandom: true },
      ).inspect([]).outputs;
      outputs.forEach((output, index) => this.computed.set(outputKey(output), values[index]));
    } catch (error) {
      throw error instanceof UncompilableError ? new InputError(error.message) : error;
    }
  }

  content(cell: Cell): CellContent | undefined {
    return this.contents.get(cellKey(cell));
  }

  /** Also null for a constraint's formula that varies and has no saved value. */
  value(operand: Operand): CellValue {
    if (typeof operand === 'number') return operand;
    return this.computed.get(outputKey(operand)) ?? this.contents.get(outputKey(operand))?.value ?? null;
  }

  dependence(operand: Operand): Dependence {
    if (typeof operand === 'number') return { onInputs: 'no' };
    return this.dependences.get(outputKey(operand)) ?? { onInputs: 'unknown' };
  }

  /** It is proved to have the same value at every trial. */
  isFixed(operand: Operand): boolean {
    const { onInputs, volatile } = this.dependence(operand);
    return onInputs === 'no' && !volatile;
  }

  /** An expression, or a cell that holds a formula. */
  isFormula(operand: Operand): boolean {
    if (typeof operand === 'number') return false;
    return ('formula' in operand ? operand : this.content(operand))?.formula !== undefined;
  }

  /** Which variable the operand is, if it is a changing cell. */
  inputIndex(operand: Operand): number | undefined {
    return typeof operand === 'number' ? undefined : this.inputIndices.get(outputKey(operand));
  }

  /** As the user would write it. */
  label(operand: Operand): string {
    return typeof operand === 'number' ? String(operand) : formatOutput(operand, this.sheet);
  }
}
