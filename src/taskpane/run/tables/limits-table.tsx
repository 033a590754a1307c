import { useMemo, type ReactElement } from 'react';
import { formatPrice } from '../../../report/describe-sensitivity';
import { unitOf } from '../../../report/numbers/spell-number';
import { NamedTable } from './named-table';
import { reachedLimits } from './reached-limits';
import type { TableProps } from './table-props';

/** The binding limits, the one whose unit is worth most first. */
export function LimitsTable({ plan, outcome, words, onSelect }: TableProps): ReactElement {
  const limits = useMemo(
    () =>
      reachedLimits(plan, outcome)
        .map(({ label, limit, shadowPrice = 0 }) => {
          const named = words.condition(label);
          const unit = unitOf(named.code);
          return { named, limit, unit: unit.text, price: shadowPrice * unit.size };
        })
        .sort((a, b) => Math.abs(b.price) - Math.abs(a.price)),
    [plan, outcome, words],
  );
  const hasPrices = limits.some(({ price }) => price !== 0);
  return (
    <NamedTable
      title="Binding limits"
      note={
        hasPrices
          ? `How ${words.target(0).name || 'the target'} changes if a limit rises a little. The most valuable come first.`
          : 'The answer stands right at these limits.'
      }
      header={[hasPrices ? 'Worth' : 'Limit']}
      items={limits}
      rowOf={({ named, limit, unit, price }) => {
        const level = limit === undefined ? undefined : named.spell(limit);
        if (!hasPrices) return { named, entries: [level ?? 'varies'] };
        const worth = (
          <>
            <b>{formatPrice(price, words.gain)}</b>
            <small>per {unit}</small>
          </>
        );
        return { named, remark: level && `at ${level}`, entries: [worth] };
      }}
      onSelect={onSelect}
    />
  );
}
