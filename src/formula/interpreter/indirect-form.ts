import { parseA1Ref, translateFormulaToA1 } from '@borgar/fx';
import { columnLetters } from '../../workbook/address';
import { isErrorValue } from '../../workbook/cells';
import { toBoolean, toText } from '../coerce';
import { EXTERNAL_LINK } from '../syntax/links';
import type { Syntax } from '../syntax/syntax';
import { REF_ERROR } from '../values';
import { firstItem, known, onlyItem, Reference } from './results';
import type { Form, Scope } from './scope';

export const INDIRECT: Form = {
  arity: [1, 2],
  evaluate([address, style], scope) {
    const text = toText(known(onlyItem(scope.items(address), 'uses INDIRECT on an array')));
    if (isErrorValue(text)) return text;
    const isA1 = style ? toBoolean(known(firstItem(scope.items(style)))) : true;
    if (isErrorValue(isA1)) return isA1;
    const syntax =
      parseReference(text, isA1, scope) ?? parseReference(withoutLeadingZeros(text), isA1, scope);
    const result = syntax && scope.evaluate(syntax);
    return result instanceof Reference ? result : REF_ERROR;
  },
};

/** `A02` is A2. The sheet's name is left as it is. */
function withoutLeadingZeros(text: string): string {
  return text.replace(/[^!]*$/, (place) => place.replace(/(^|:)(\$?[A-Z]{0,3}\$?)0+(?=\d+(:|$))/gi, '$1$2'));
}

function parseReference(text: string, isA1: boolean, { at, ranges }: Scope): Syntax | undefined {
  try {
    const a1 = isA1 ? text : translateFormulaToA1(text, `${columnLetters(at.column)}${at.row + 1}`);
    // The translation passes over an A1 address, which Excel does not take in R1C1 style.
    if (!isA1 && a1 === text && 'range' in (parseA1Ref(text) ?? {})) return undefined;
    const syntax = ranges.book.parser.parse(a1, at);
    // Of the calls, only reference operators may stand in the text. A name for a formula gives #REF!.
    const isOperator = syntax.kind === 'call' && /^[:#]/.test(syntax.name);
    return syntax.kind === 'area' || syntax === EXTERNAL_LINK || isOperator ? syntax : undefined;
  } catch {
    return undefined;
  }
}
