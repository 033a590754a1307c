import type { ReactElement } from 'react';
import type { Allowance } from '../../../optimize/sensitivity/ranges';
import {
  ALLOWANCE_HEADER,
  allowanceEntries,
  COEFFICIENT_HEADER,
  sensitivityTerms,
} from '../../../report/describe-sensitivity';
import { constraintStates } from '../../../solve/constraint-states';
import { spellAmount } from '../../../report/numbers/spell-number';
import { NamedTable } from './named-table';
import type { TableProps } from './table-props';

function allowances(allowance: Allowance | undefined, spell: (amount: number) => string): string[] {
  return allowanceEntries(allowance).map((entry) => (typeof entry === 'number' ? spell(entry) : entry));
}

/** All of Solver's Sensitivity Report, in the order of the model. */
export function SensitivityTables({ plan, outcome, words, onSelect }: TableProps): ReactElement {
  const { best, reducedCosts = [], ranges } = outcome;
  const terms = sensitivityTerms(outcome);
  const { gain } = words;
  return (
    <>
      <NamedTable
        title="Changing cells"
        level="h3"
        note={terms.reducedCostNote}
        header={[terms.reducedCost, ...(ranges ? COEFFICIENT_HEADER : [])]}
        items={[...reducedCosts.keys()]}
        rowOf={(index) => {
          const named = words.variable(index);
          const linear = ranges
            ? [gain(ranges.factors[index]), ...allowances(ranges.costs[index], gain)]
            : [];
          return {
            named,
            remark: best && `final value ${named.spell(best.point[index])}`,
            entries: [gain(reducedCosts[index]), ...linear],
          };
        }}
        onSelect={onSelect}
      />
      <NamedTable
        title="Limits"
        level="h3"
        note={terms.priceNote}
        header={[terms.price, 'Limit', ...(ranges ? ALLOWANCE_HEADER : [])]}
        items={constraintStates(plan, outcome).filter(({ shadowPrice }) => shadowPrice !== undefined)}
        rowOf={({ label, shadowPrice = 0, limit, allowance, state, slack }) => {
          const named = words.condition(label);
          const amount = (size: number): string => spellAmount(size, named.code);
          return {
            named,
            remark: state === 'slack' ? `${amount(slack)} to spare` : 'binding',
            entries: [
              gain(shadowPrice),
              limit === undefined ? 'varies' : named.spell(limit),
              ...(ranges ? allowances(allowance, amount) : []),
            ],
          };
        }}
        onSelect={onSelect}
      />
    </>
  );
}
