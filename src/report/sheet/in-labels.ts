import { formatNumber, listSome } from '../../model/wording';
import { spellAmount, spellValue } from '../numbers/spell-number';
import type { Phrasing } from '../phrasing';
import type { Plan } from '../../model/plan';
import type { Names } from '../names';
import { withAddress } from '../with-address';

/** Sentences in the sheet's labels and number formats. The addresses follow in brackets. */
export function inLabels({ targets, snapshot }: Plan, names: Names): Phrasing {
  const targetCode = names.targetCode(0);
  return {
    targetTitle: targets.length > 0 ? names.targetTitle(0) : '',
    target: targetCode
      ? {
          value: (value) => spellValue(value, targetCode, snapshot.date1904),
          change: (amount) => spellAmount(amount, targetCode),
        }
      : undefined,
    variables: (indices) => listSome(indices.map((index) => names.variableTitle(index))),
    condition: (statement, text = statement.label) => withAddress(names.constraint(statement), text),
    shortfall: (statement, amount) => {
      const code = names.constraintCode(statement);
      return code ? spellAmount(amount, code, { atLeast: true }) : formatNumber(amount);
    },
  };
}
