import type { SheetWithModel } from '../../src/examples/example';
import { columnLetters } from '../../src/workbook/address';
import { shuffled } from '../../src/optimize/random';

/** An example's start, bounds and goal, read off its design. */
export function searchBox({ design, model }: SheetWithModel) {
  const cellsIn = (range: string) => {
    const [first, last = first] = range
      .split(':')
      .map((address) =>
        design.cells.find(({ row, column }) => columnLetters(column) + (row + 1) === address)!,
      );
    return design.cells.filter(
      ({ row, column }) =>
        row >= first.row && row <= last.row && column >= first.column && column <= last.column,
    );
  };
  const numbersIn = (range: string) => cellsIn(range).map(({ value }) => value as number);
  const start = numbersIn(model.changing);
  const isOrder = model.constraints.some(({ relation }) => relation === 'alldifferent');
  return {
    target: cellsIn(model.targets[0].cell)[0],
    changing: cellsIn(model.changing),
    start,
    isOrder,
    low: isOrder ? start.map(() => 1) : numbersIn(model.low),
    high: isOrder ? start.map(() => start.length) : numbersIn(model.high),
    /** Multiplying the target by this makes larger better. */
    sign: model.targets[0].goal === 'max' ? 1 : -1,
  };
}

export function randomPoint(
  { low, high, start, isOrder }: ReturnType<typeof searchBox>,
  random: () => number,
) {
  if (isOrder) return shuffled(random, start);
  return low.map((bound, index) => bound + random() * (high[index] - bound));
}
