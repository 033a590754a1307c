/** Why a method cannot take a problem, and the variable or constraint that is the reason. */
export interface Refusal {
  /** Continues a sentence that begins with the variable's or the constraint's name. */
  reason: string;
  variable?: number;
  constraint?: number;
}

/** A refusal as a sentence, in the caller's own names for constraints and variables. */
export function describeRefusal(
  { constraint, variable, reason }: Refusal,
  method: { title: string },
  nameOf: Record<'constraint' | 'variable', (index: number) => string>,
): string {
  if (constraint !== undefined) return `${nameOf.constraint(constraint)} ${reason}`;
  return `${variable === undefined ? method.title : nameOf.variable(variable)} ${reason}`;
}
