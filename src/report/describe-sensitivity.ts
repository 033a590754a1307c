import type { Plan } from '../model/plan';
import { formatNumber } from '../model/wording';
import type { Allowance } from '../optimize/sensitivity/ranges';
import { constraintStates, type ConstraintState } from '../solve/constraint-states';
import type { Outcome } from '../solve/outcome';
import type { Phrasing } from './phrasing';

type PricedLimit = ConstraintState & { shadowPrice: number };

/** Solver's words, and what they mean. */
interface SensitivityTerms {
  price: string;
  priceNote: string;
  reducedCost: string;
  reducedCostNote: string;
}

const LINEAR: SensitivityTerms = {
  price: 'Shadow price',
  priceNote:
    'A shadow price is the change in the target for one more unit of the limit. It holds while that limit alone moves by no more than is allowable.',
  reducedCost: 'Reduced cost',
  reducedCostNote:
    'A reduced cost is the change in the target for each unit that the cell is made to rise. The answer stays the same while one coefficient of the target moves by no more than is allowable.',
};

const WITHOUT_RANGES: SensitivityTerms = {
  price: 'Lagrange multiplier',
  priceNote:
    'A multiplier is the change in the target for each unit that the limit rises. It holds for small changes only.',
  reducedCost: 'Reduced gradient',
  reducedCostNote:
    'A reduced gradient is the change in the target for each unit that the cell is made to rise. It holds for small changes only.',
};

export const ALLOWANCE_HEADER = ['Allowable increase', 'Allowable decrease'];
/** What a linear model adds for each changing cell. */
export const COEFFICIENT_HEADER = ['Objective coefficient', ...ALLOWANCE_HEADER];

export function sensitivityTerms({ ranges }: Outcome): SensitivityTerms {
  return ranges ? LINEAR : WITHOUT_RANGES;
}

/** What stands under `ALLOWANCE_HEADER`. */
export function allowanceEntries(allowance: Allowance | undefined): (number | string)[] {
  if (!allowance) return ['', ''];
  return [allowance.increase, allowance.decrease].map((amount) =>
    amount === Infinity ? 'no limit' : amount,
  );
}

/** The limits that hold the target back, the one whose unit is worth most first. */
export function bindingLimits(plan: Plan, outcome: Outcome): PricedLimit[] {
  return constraintStates(plan, outcome)
    .filter((state): state is PricedLimit => !!state.shadowPrice)
    .sort((a, b) => Math.abs(b.shadowPrice) - Math.abs(a.shadowPrice));
}

const inSixDigits = (price: number): string => formatNumber(Number(price.toPrecision(6)));

/** With its sign, even if that is a plus. */
export function formatPrice(price: number, spell = inSixDigits): string {
  return (price > 0 ? '+' : '') + spell(price);
}

export function describeMostValuable(plan: Plan, outcome: Outcome, phrasing: Phrasing): string[] {
  const first = bindingLimits(plan, outcome).at(0);
  if (!first) return [];
  const change = formatPrice(first.shadowPrice, phrasing.target?.change);
  return [
    `The constraint whose limit is worth most is ${phrasing.condition(first)}: the target changes by ${change} for each unit that it rises.`,
  ];
}
