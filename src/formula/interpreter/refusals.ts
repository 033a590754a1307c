import { formatCell } from '../../workbook/address';
import { UncompilableError } from '../compiled-model';
import { inSheetOrder, type Vertex } from '../dependencies/vertex';
import { CannotCompute } from '../values';

export const CIRCULAR = 'is part of a circular reference';

export function refusal(vertex: Vertex, cause: string): UncompilableError {
  if (vertex.role === 'expression')
    return new UncompilableError(`The expression =${vertex.content?.formula} ${cause}.`);
  return new UncompilableError(`${formatCell(vertex)} ${cause}.`, vertex.cell);
}

const MOST_NAMED = 5;

/** Of vertices that depend on each other, and cannot be iterated. */
export function circleRefusal(circle: Vertex[], isIterationOn: boolean): UncompilableError {
  const [first, ...others] = inSheetOrder(circle.filter(({ role }) => role !== 'block'));
  const names = others.slice(0, MOST_NAMED).map((cell) => formatCell(cell, first.sheet));
  if (others.length > MOST_NAMED) names.push(`${others.length - MOST_NAMED} more`);
  const cause = CIRCULAR + (names.length > 0 ? ` with ${new Intl.ListFormat('en-GB').format(names)}` : '');
  return refusal(
    first,
    isIterationOn
      ? `${cause}, which runs through a spill or a data table. Give each of those cells a formula of its own`
      : `${cause}. If the circle is intended, turn on iteration in Excel, under File > Options > Formulas > Enable ` +
          'iterative calculation (on a Mac, Excel > Settings > Calculation), and save the workbook',
  );
}

/** Whether something that was thrown says only that a formula cannot be computed here. */
export function isRefusal(error: unknown): boolean {
  return error instanceof CannotCompute || error instanceof UncompilableError;
}

/** What computing `vertex` threw, as a refusal. Anything else is a fault of ours, and is thrown on. */
export function asRefusal(vertex: Vertex, error: unknown): UncompilableError {
  if (error instanceof UncompilableError) return error;
  if (error instanceof CannotCompute) return refusal(vertex, error.message);
  throw error;
}
