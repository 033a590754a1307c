import type { AstExpression as Node } from '@borgar/fx';
import { isExcelFunction } from './excel-functions';
import { call } from './nodes';
import type { Syntax, Variable } from './syntax';

/** The functions whose last argument is a LAMBDA. They give it one value for each of their other arguments. */
export const APPLYING_FUNCTIONS = new Set(['BYCOL', 'BYROW', 'MAKEARRAY', 'MAP', 'REDUCE', 'SCAN']);

/** A function's bare name may stand for a LAMBDA that calls it, as in `BYROW(A1:C3,SUM)`. */
export function withLambdaLast(args: Syntax[], last: Node | null | undefined): Syntax[] {
  const isUndefinedName = last?.type === 'ReferenceIdentifier' && args.at(-1)?.kind === 'foreign';
  if (!isUndefinedName || !isExcelFunction(last.value.toUpperCase())) return args;
  const required = args.length - 1;
  const parameters = Array.from({ length: required }, (): Variable => ({ kind: 'variable' }));
  const body = call(last.value.toUpperCase(), ...parameters);
  return [...args.slice(0, -1), { kind: 'lambda', parameters, required, body }];
}

/** Whether a call of this name is meant for it, and not for a VBA function that is named the same. */
export function mayGiveLambda(node: Syntax): boolean {
  if (node.kind === 'name' || node.kind === 'let') return mayGiveLambda(node.body);
  // A name's body is empty while it is being read.
  return ['lambda', 'apply', 'variable', 'empty'].includes(node.kind);
}
