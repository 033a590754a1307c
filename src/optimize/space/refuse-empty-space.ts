import type { Problem } from '../problem';
import type { Refusal } from '../refusal';
import { rankWithinBounds } from './allowed-values';

/** What no method can take. */
export function refuseEmptySpace({ variables, allDifferent }: Problem): Refusal | undefined {
  const group = allDifferent.find(
    (members) =>
      !rankWithinBounds(
        members.map((j) => variables[j]),
        members,
      ),
  );
  if (!group) return undefined;
  return {
    variable: group[0],
    reason: `and the rest of its all-different group cannot take the values 1 to ${group.length} within their bounds. Widen the bounds.`,
  };
}
