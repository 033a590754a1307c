import { counted, listSome } from '../model/wording';
import type { StatedConflict, StatedMember } from '../solve/stated-conflict';
import { MOST_CONDITIONS_NAMED, type Phrasing } from './phrasing';
import type { Names } from './names';

const SOURCES: Record<StatedMember['source'], string> = {
  constraint: '',
  low: ' (low bound)',
  high: ' (high bound)',
  nonNegative: ' (non-negative option)',
};

export const CONFLICT_TITLE = 'What cannot hold together';
export const AMOUNT_HEADING = 'Must give by';
export const CONFLICT_HEADER = ['Name', 'Condition', AMOUNT_HEADING];
export const CONFLICT_NOTE =
  'Each amount is how far that limit must move, with all else as it is, for the whole model to have an answer.';

export interface ConflictRow extends StatedMember {
  /** From the sheet's labels; empty where it has none. */
  name: string;
  /** The label, with the field or option that it comes from. */
  condition: string;
  /** `relaxBy`, or words in its place. */
  amount: number | string;
}

function conditionOf({ label, source }: StatedMember): string {
  return label + SOURCES[source];
}

function amountOf({ relaxBy, statement }: StatedMember): number | string {
  if (relaxBy === null) return 'not enough alone';
  if (relaxBy !== undefined) return relaxBy;
  return 'variables' in statement && (statement.integer || statement.choices) ? 'no amount' : 'none found';
}

/** Those that can mend the model alone come first. */
export function conflictMembers({ members }: StatedConflict): Omit<ConflictRow, 'name'>[] {
  return members
    .map((member) => ({ ...member, condition: conditionOf(member), amount: amountOf(member) }))
    .sort((a, b) => Number(!a.relaxBy) - Number(!b.relaxBy));
}

export function conflictRows(conflict: StatedConflict, names: Names): ConflictRow[] {
  return conflictMembers(conflict).map((member) => ({ ...member, name: names.constraint(member.statement) }));
}

function describeLoosening({ members }: StatedConflict): string {
  const advice = `Loosen or remove ${members.length > 1 ? 'one of them' : 'it'}, and solve again.`;
  return members.some(({ relaxBy }) => relaxBy === null)
    ? `${advice} There may be a second conflict.`
    : advice;
}

function describeMend(conflict: StatedConflict, phrasing: Phrasing): string {
  const mends = conflict.members.flatMap((member) => {
    const { statement, relaxBy } = member;
    return relaxBy
      ? `${phrasing.condition(statement, conditionOf(member))} by ${phrasing.shortfall(statement, relaxBy)}`
      : [];
  });
  if (mends.length === 0) return describeLoosening(conflict);
  return `It is enough to loosen ${mends.length > 1 ? 'any one of ' : ''}${listSome(mends, MOST_CONDITIONS_NAMED)}.`;
}

function describeDoubts({ isProved, isIrreducible }: StatedConflict): string[] {
  return [
    ...(isProved ? [] : ['That is not proved: a search found no such point, but may have missed one.']),
    ...(isIrreducible
      ? []
      : ['The list may be longer than it need be, since not every one could be tested.']),
  ];
}

/** For a table that has the members and their amounts. */
export function describeBesideTable(conflict: StatedConflict): string[] {
  const hasAmounts = conflict.members.some(({ relaxBy }) => relaxBy);
  return [
    ...describeDoubts(conflict),
    hasAmounts
      ? 'It is enough to loosen any one limit by the amount beside it.'
      : describeLoosening(conflict),
  ];
}

/** What conflicts, how sure that is, and the mend: a sentence or two each. */
export function describeConflict(conflict: StatedConflict, phrasing: Phrasing): string[] {
  const { members, isProved } = conflict;
  const list = listSome(
    members.map((member) => phrasing.condition(member.statement, conditionOf(member))),
    MOST_CONDITIONS_NAMED,
  );
  const these = `These ${counted(members.length, 'condition')}`;
  const verb = isProved ? 'cannot' : members.length > 1 ? 'seem unable to' : 'seems unable to';
  return [
    members.length > 1 ? `${these} ${verb} hold together: ${list}.` : `${list} ${verb} hold, even alone.`,
    ...describeDoubts(conflict),
    describeMend(conflict, phrasing),
  ];
}
