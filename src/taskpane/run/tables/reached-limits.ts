import type { Plan } from '../../../model/plan';
import { isAtLimit } from '../../../report/describe-outcome';
import { constraintStates, type ConstraintState } from '../../../solve/constraint-states';
import type { Outcome } from '../../../solve/outcome';

export type ReachedLimit = Pick<ConstraintState, 'label' | 'limit' | 'shadowPrice'>;

/** Those of the Low bounds and High bounds fields. That a cell rests at 0 is no news. */
function reachedBounds(plan: Plan, { best, reducedCosts }: Outcome, priced: Set<number>): ReachedLimit[] {
  return plan.restrictions.flatMap(({ field, label, low, high, variables: [index] }) => {
    const limit = field === 'high' ? high : field === 'low' && low !== 0 ? low : undefined;
    if (limit === undefined || best?.point[index] !== limit || priced.has(index)) return [];
    const price = reducedCosts?.[index];
    if (price === undefined) return { label, limit };
    const gainsByRising = plan.problem.goals[0].kind === 'max' ? price > 0 : price < 0;
    return { label, limit, shadowPrice: gainsByRising === (field === 'high') ? price : 0 };
  });
}

/** The limits at which the answer stands. An equality always does, so it counts only if it has a price. */
export function reachedLimits(plan: Plan, outcome: Outcome): ReachedLimit[] {
  const states = constraintStates(plan, outcome);
  const pricedVariables = states
    .slice(plan.readout.constraints.length)
    .flatMap(({ left, right, shadowPrice }) => (shadowPrice ? [left, right] : []))
    .flatMap((side) => (side.source === 'input' ? side.index : []));
  return [
    ...states.filter((state) => state.shadowPrice || isAtLimit(state)),
    ...reachedBounds(plan, outcome, new Set(pricedVariables)),
  ];
}
