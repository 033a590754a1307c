import { findDependences } from '../../formula/dependencies/dependence';
import { parseAreas } from '../../model/parse/parse-areas';
import type { Plan } from '../../model/plan';
import { describeValue } from '../../model/wording';
import { cellCount, cellKey, contains, firstCell, formatCell } from '../../workbook/address';
import type { Cell } from '../../workbook/cells';
import { InputError } from '../../workbook/input-error';
import { MOST_POINTS, parseValues, tooManyPoints } from './parse-values';

/** An input cell and its values, as the user typed them. */
export interface TypedInput {
  cell: string;
  values: string;
}

export interface SweptInput {
  cell: Cell;
  values: number[];
}

/** A mistake in one part of the input with this index. */
export class SweptInputError extends InputError {
  constructor(
    message: string,
    readonly index: number,
    readonly part: keyof TypedInput,
  ) {
    super(message);
  }
}

function readCell(text: string, { snapshot, model, changing, mentioned }: Plan, earlier: SweptInput[]): Cell {
  if (text.trim() === '') throw new InputError('Name the input cell, such as B5.');
  const areas = parseAreas(text, { outline: snapshot, sheet: model.sheet });
  if (areas.length > 1 || cellCount(areas[0]) > 1)
    throw new InputError(`${text.trim()} is several cells. Choose one.`);
  const cell = firstCell(areas[0]);
  const refusal = (reason: string): InputError =>
    new InputError(`${formatCell(cell, model.sheet)} ${reason}`);

  if (changing.some((area) => contains(area, cell)))
    throw refusal(
      'is a changing cell, which each solve sets. Choose an assumption, such as a price or a limit.',
    );
  if (earlier.some((input) => cellKey(input.cell) === cellKey(cell)))
    throw refusal('is the first input already. Choose another cell.');
  const { formula, value = null } = snapshot.cells.find((content) => contains(areas[0], content)) ?? {};
  if (formula !== undefined || snapshot.cells.some(({ filled }) => filled && contains(filled, cell)))
    throw refusal(
      'is computed by a formula. Choose a cell that holds a typed number, such as one that the formula reads.',
    );
  if (value !== null && typeof value !== 'number')
    throw refusal(`holds ${describeValue(value)}. Choose a cell that holds a number.`);
  if (
    findDependences(snapshot, { inputs: [cell], outputs: mentioned }).every(
      ({ onInputs }) => onInputs === 'no',
    )
  )
    throw refusal(
      'has no effect on the model. Choose a cell that the target, a constraint or a bound depends on.',
    );
  return cell;
}

/** Throws `SweptInputError`. */
export function readInputs(plan: Plan, typed: TypedInput[]): SweptInput[] {
  const inputs: SweptInput[] = [];
  for (const [index, { cell: address, values: list }] of typed.entries()) {
    let part: keyof TypedInput = 'cell';
    try {
      if (index > 1) throw new InputError('Two input cells are the most. Leave this one out.');
      const cell = readCell(address, plan, inputs);
      part = 'values';
      inputs.push({ cell, values: parseValues(list) });
      const count = inputs.reduce((product, { values }) => product * values.length, 1);
      if (count > MOST_POINTS) throw tooManyPoints(count);
    } catch (error) {
      throw error instanceof InputError ? new SweptInputError(error.message, index, part) : error;
    }
  }
  return inputs;
}
