/**
 * The JavaScript for each node. Each `_` is the next operand, and T, U, W and X are temporaries. Any number that
 * is not finite stands for an error, so what could make it finite again adds `T-T`, which is then NaN and otherwise 0.
 */
import { SNAPPED_SHARE } from '../excel-arithmetic';
import type { ComparisonNode, OperatorName } from '../graph';

/** Where a template's code reads a stored value, and a constant. */
export const STORED = '@';
export const CONSTANT = '#';

/** The commonest operators, written out. The others are calls of the table's `value`. */
export const OPERATOR_TEMPLATES: Partial<Record<OperatorName, string>> = {
  multiply: '(_*_)',
  divide: '(_/(T=_)+(T-T))',
  square: '((T=_)*T)',
  abs: 'abs(_)',
  sqrt: 'sqrt(_)',
  exp: '(exp(T=_)+(T-T))',
  ln: 'log(_)',
  ifError: '(T=_,T-T===0?T:_)',
  isError: '(T=_,T-T===0?0:1)',
  tentative: '_',
};

export const DIVIDE_BY_CONSTANT = '(_/_)';
export const SELECT = '(T=_,T!==0?(T-T===0?_:T):_)';
export const STEP = `step(${CONSTANT},_)`;
export const LOOKUP = `lookup(${CONSTANT},_,_)`;
export const LIST = `list(${CONSTANT})`;

/** `terms` has a template for each term, with its sign in front. */
export function sumTemplate(terms: string[], snaps: boolean): string {
  const [first, ...others] = terms;
  const start = first.replace(/^\+/, '');
  return snaps
    ? `(T=${start},U=T${others[0]},abs(U)<abs(T)*${SNAPPED_SHARE}?0:U)`
    : `(${start}${others.join('')})`;
}

/** `compareNumbers`, called only for near ties. NaN where either side is not finite. */
const ORDER = '(T=_,U=_,W=T-U,W===0||abs(W)>abs(T)*1e-14&&W-W===0?W:order(T,U))';
const TESTS = { '=': '===', '<>': '!==', '<': '<', '<=': '<=', '>': '>', '>=': '>=' };

export function comparisonTemplate({ relation, isBitwise }: ComparisonNode): string {
  return isBitwise
    ? `(T=_,U=_,(T${TESTS[relation]}U?1:0)+(T-T+(U-U)))`
    : `(W=${ORDER},W!==W?W:W${TESTS[relation]}0?1:0)`;
}

function withOperands(count: number, use: (names: string[], zeroIfFinite: string) => string): string {
  const names = Array.from({ length: count }, (_, i) => `Xa${i}`);
  const zeroIfFinite = names.map((name) => `(${name}-${name})`).join('+');
  return `(${names.map((name) => `${name}=_`).join()},${use(names, `(${zeroIfFinite})`)})`;
}

export function extremeTemplate(name: 'min' | 'max', count: number): string {
  return withOperands(count, (names, zeroIfFinite) => `${name}(${names.join()})+${zeroIfFinite}`);
}

export function callTemplate(callee: number, count: number): string {
  return withOperands(count, (names, zeroIfFinite) => {
    const call = `f${callee}(${names.map((name) => `${name}+0`).join()})`;
    return `${zeroIfFinite}===0&&typeof(X=${call})==='number'?X:NaN`;
  });
}
