import type { Declaration } from '../declaration';
import { FUNCTIONS } from '../functions/registry';
import type { Formula } from '../dependencies/formula';
import { isExcelFunction } from '../syntax/excel-functions';
import type { CallSyntax } from '../syntax/syntax';
import { BRANCHING_FORMS } from './branching-forms';
import { CLOCK_FORMS } from './clock-forms';
import { DATABASE_FORMS } from './database-forms';
import { acceptsCount } from '../invoke';
import { LAMBDA_FORMS } from './lambda-forms';
import { RANDOM_FORMS } from './random-forms';
import { REFERENCE_FORMS } from './reference-forms';
import type { Form } from './scope';
import { SUBTOTAL_FORMS } from './subtotal-forms';

export const FORMS: ReadonlyMap<string, Form> = new Map(
  Object.entries({
    ...BRANCHING_FORMS,
    ...CLOCK_FORMS,
    ...DATABASE_FORMS,
    ...LAMBDA_FORMS,
    ...RANDOM_FORMS,
    ...REFERENCE_FORMS,
    ...SUBTOTAL_FORMS,
  }),
);

/** What computes the call, or else why nothing can. */
export function calleeOf({ name, args: { length } }: CallSyntax): Form | Declaration | string {
  const callee = FORMS.get(name) ?? FUNCTIONS.get(name);
  if (callee) {
    const fits =
      'arity' in callee
        ? length >= callee.arity[0] && length <= callee.arity[1]
        : acceptsCount(callee, length);
    return fits ? callee : `gives ${name} the wrong number of arguments`;
  }
  if (isExcelFunction(name)) return `uses ${name}, a function that only Excel can compute`;
  return `uses ${name}, which is unknown here and may be a VBA or add-in function`;
}

/** Why the formula cannot be computed, whatever values it reads. */
export function causeOf({ cause, calls }: Formula): string | undefined {
  return cause ?? calls.map(calleeOf).find((callee) => typeof callee === 'string');
}
