import { missBetween } from '../../model/fixed-breaches';
import type { LaidOutComparison, LaidOutKind } from '../../model/resolve/layout';
import type { Operand } from '../../model/resolve/match-operands';
import { formatCount } from '../../model/wording';
import type { Cell } from '../../workbook/cells';
import { RELATION_WORDS } from './relation-words';
import type { Caption } from './caption';
import type { SheetWords } from './sheet-words';

type State = Pick<Caption, 'state' | 'values'>;

const UNKNOWN: State = { values: '' };

const cellOf = (operand: Operand): Cell | undefined =>
  typeof operand === 'object' && 'row' in operand ? operand : undefined;

/** A blank counts as 0. NaN for text, an error or a typed formula, of which nothing is claimed. */
function numberOf(operand: Operand, words: SheetWords): number {
  if (typeof operand === 'number') return operand;
  const value = 'formula' in operand ? undefined : words.valueOf(operand);
  return value === null ? 0 : typeof value === 'number' ? value : NaN;
}

/** `misses` are above the tolerance where a cell breaks the constraint. */
function tally(misses: number[], tolerance: number): State {
  const broken = misses.filter((miss) => miss > tolerance).length;
  if (broken === 0 && misses.some(Number.isNaN)) return UNKNOWN;
  const count = formatCount(misses.length);
  const values = broken > 0 ? `in ${formatCount(broken)} of ${count}` : `in all ${count}`;
  return { state: broken > 0 ? 'broken' : 'met', values: misses.length > 1 ? values : '' };
}

function stateOfComparison(
  { relation, pairs }: LaidOutComparison,
  words: SheetWords,
  tolerance: number,
): State {
  const numbers = pairs.map((pair) => pair.map((operand) => numberOf(operand, words)));
  const state = tally(
    numbers.map(([left, right]) => missBetween(left, relation, right)),
    tolerance,
  );
  if (pairs.length > 1 || !state.state) return state;
  const cells = pairs[0].map(cellOf);
  const [left, right] = numbers[0].map((value, side) => words.spell(value, cells[side] ?? cells[1 - side]));
  const [exactLeft, exactRight] = numbers[0];
  if (state.state === 'met')
    return { ...state, values: `${left} ${RELATION_WORDS[relation].short} ${right}` };
  if (left === right) return { ...state, values: `by ${words.spell(Math.abs(exactLeft - exactRight))}` };
  return { ...state, values: `${left} ${exactLeft > exactRight ? '>' : '<'} ${right}` };
}

function stateOfKind({ relation, cells, choices }: LaidOutKind, words: SheetWords, tolerance: number): State {
  const values = cells.map((cell) => numberOf(cell, words));
  const filled = choices.filter((choice) => !cellOf(choice) || words.valueOf(cellOf(choice)!) !== null);
  const allowed = relation === 'bin' ? [0, 1] : filled.map((choice) => numberOf(choice, words));
  const taken = new Set<number>();
  const missOf = (value: number): number => {
    const whole = Math.round(value);
    if (relation === 'int') return Math.abs(value - whole);
    if (relation !== 'alldifferent') return Math.min(...allowed.map((each) => Math.abs(value - each)));
    if (Number.isNaN(value)) return NaN;
    const isFree = whole >= 1 && whole <= values.length && !taken.has(whole);
    taken.add(whole);
    return isFree ? Math.abs(value - whole) : Infinity;
  };
  const state = tally(values.map(missOf), tolerance);
  return cells.length === 1 && state.state ? { ...state, values: words.spell(values[0], cells[0]) } : state;
}

/** Whether the values that the sheet now holds meet a constraint. */
export function presentState(
  laidOut: LaidOutComparison | LaidOutKind,
  words: SheetWords,
  tolerance: number,
): State {
  return 'pairs' in laidOut
    ? stateOfComparison(laidOut, words, tolerance)
    : stateOfKind(laidOut, words, tolerance);
}
