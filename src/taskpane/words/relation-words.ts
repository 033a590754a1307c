import type { Constraint, Relation } from '../../model/model';

export const RELATION_WORDS: Record<Relation, { short: string; long: string }> = {
  '<=': { short: '≤', long: '≤  at most' },
  '>=': { short: '≥', long: '≥  at least' },
  '=': { short: '=', long: '=  equal to' },
  int: { short: 'whole numbers', long: 'whole numbers (int)' },
  bin: { short: '0 or 1', long: '0 or 1 (bin)' },
  alldifferent: { short: 'all different', long: 'all different: 1, 2, 3 … in some order' },
  oneof: { short: 'one of', long: 'one of these values' },
};

/** Such as "G5 ≤ H5" or "B5 whole numbers". */
export function spellConstraint({ left, relation, right, share }: Constraint): string {
  return `${left} ${RELATION_WORDS[relation].short} ${right}${share ? ` in ${share}` : ''}`.trim();
}
