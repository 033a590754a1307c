import { fixedBreaches, missBetween } from '../model/fixed-breaches';
import type { Comparison, ResolvedModel, StatedRestriction } from '../model/plan';
import type { Conflict, ConflictMember } from '../optimize/conflict/conflict';
import type { Outcome } from './outcome';
import { valueFrom } from './readout';

export interface StatedMember extends Pick<ConflictMember, 'relaxBy'> {
  /** Such as `G5 <= H5` or `B5 int`. */
  label: string;
  source: 'constraint' | 'low' | 'high' | 'nonNegative';
  /** It has the field of the form, and leads to the cells. */
  statement: Comparison | StatedRestriction;
}

/** A conflict in the model's own terms. */
export interface StatedConflict extends Omit<Conflict, 'members'> {
  members: StatedMember[];
}

function memberOf(statement: StatedMember['statement'], relaxBy: StatedMember['relaxBy']): StatedMember {
  const { label, field } = statement;
  const source = field === 'low' || field === 'high' || field === 'nonNegative' ? field : 'constraint';
  return { label, source, statement, relaxBy };
}

/** A comparison of two fixed numbers is a conflict by itself. */
function fixedConflict([first, ...others]: Comparison[]): StatedConflict {
  const [left, right] = [first.left, first.right].map((side) => valueFrom(side, [], []));
  const relaxBy = others.length > 0 ? null : missBetween(left, first.relation, right);
  return { members: [memberOf(first, relaxBy)], isProved: true, isIrreducible: true };
}

/** Undefined unless the outcome is infeasible and a conflict was found. */
export function conflictOf(
  model: ResolvedModel,
  { status, proof, conflict }: Outcome,
): StatedConflict | undefined {
  if (status !== 'infeasible') return undefined;
  const breaches = fixedBreaches(model);
  if (breaches.length > 0 && proof) return fixedConflict(breaches);
  const statements = { constraint: model.readout.constraints, restriction: model.restrictions };
  return (
    conflict && {
      ...conflict,
      members: conflict.members.map(({ kind, index, relaxBy }) => memberOf(statements[kind][index], relaxBy)),
    }
  );
}
