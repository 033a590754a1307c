import { intervalsOf } from '../../expression/intervals';
import { type Candidate, shortfall } from '../candidate';
import { isLinear } from '../exact/linear/is-linear';
import type { Problem } from '../problem';
import { OPERATIONS_PER_SECOND } from '../prover';
import type { Condition, Conflict, ConflictMember } from './conflict';
import { deletionFilter, type Feasibility } from './deletion-filter';
import { pricedConditions } from './priced-conditions';
import type { SubproblemSolver } from './subproblem-solver';
import { type Aim, type SeparableProblem, Subproblems } from './subproblems';

/** For finding the members, for a last test of them, and for how far they must give. */
const WORK = { members: 6, lastTest: 2, amounts: 4 };
/** How many times longer than the others those searches are on which the whole finding rests. */
const THOROUGH = 5;

/** A point at which the target is an error is not feasible, though it may meet every condition. */
function mayTargetFail({ formulas, goals, variables }: Problem): boolean {
  if (!formulas) return goals.length > 0;
  const known = intervalsOf(formulas.graph, variables);
  return formulas.graph.outputs.slice(0, goals.length).some((id) => known[id].mayFail);
}

class ConflictFinder {
  private readonly all: Condition[];

  constructor(
    private readonly subproblems: Subproblems,
    private readonly solver: SubproblemSolver,
  ) {
    const { problem, restrictions } = subproblems.whole;
    this.all = [
      ...problem.constraints.map((_, index): Condition => ({ kind: 'constraint', index })),
      ...restrictions.map((_, index): Condition => ({ kind: 'restriction', index })),
    ];
  }

  async find(nearestMiss: Candidate, isWholeProved: boolean): Promise<Conflict | undefined> {
    const { solver, all } = this;
    solver.allow(WORK.members * OPERATIONS_PER_SECOND);
    const priced = await pricedConditions(this.subproblems, solver);
    const isPriced = priced !== undefined && (await this.test(priced)) === 'infeasible';
    let first: Feasibility = 'infeasible';
    if (!isPriced && !isWholeProved) first = await this.test(all);
    if (first !== 'infeasible' && first !== 'none-found') return undefined;

    const blocks = isPriced ? priced.map((condition) => [condition]) : this.blocks();
    const { kept, finding = first, isIrreducible } = await deletionFilter(blocks, (some) => this.test(some));
    if (!isIrreducible && kept.length === all.length) return undefined;
    solver.allow(WORK.lastTest * OPERATIONS_PER_SECOND);
    const last = finding === 'infeasible' ? finding : await this.test(kept, THOROUGH);
    if (last === 'feasible') return undefined;

    solver.allow(WORK.amounts * OPERATIONS_PER_SECOND);
    const members: ConflictMember[] = kept
      .map((condition) => ({ ...condition }))
      .sort((a, b) => a.kind.localeCompare(b.kind) || a.index - b.index);
    // The effort may not reach all, and what the nearest miss breaks is likeliest to be enough alone.
    const missOf = ({ kind, index }: Condition): number =>
      kind === 'constraint' ? shortfall(this.subproblems.whole.problem, nearestMiss.outputs, index) : 0;
    for (const member of [...members].sort((a, b) => missOf(b) - missOf(a)))
      member.relaxBy = await this.amountFor(member);
    // One that need not give has shown a point that meets everything.
    if (members.some(({ relaxBy }) => relaxBy === 0)) return undefined;
    return { members, isProved: last === 'infeasible', isIrreducible };
  }

  /** Constraints go first, since a short list of them tells most. Bounds go last, since searches are surer with them. */
  private blocks(): Condition[][] {
    const rankOf = ({ kind, index }: Condition): number => {
      if (kind === 'constraint') return 0;
      const { integer, choices } = this.subproblems.whole.restrictions[index];
      return integer || choices ? 1 : 2;
    };
    return [0, 1, 2].map((rank) => this.all.filter((condition) => rankOf(condition) === rank));
  }

  private async test(conditions: Condition[], depth?: number): Promise<Feasibility> {
    const subproblem = this.subproblems.of(conditions);
    const result = await this.solver.solve(subproblem, depth);
    if (!result) return 'spent';
    if (result.best?.violation === 0) return 'feasible';
    if (result.proof === 'infeasible') return 'infeasible';
    return isLinear(subproblem.problem) || !result.best ? 'unknown' : 'none-found';
  }

  /** What brings a point nearest to meeting the condition, and the limit that it is then measured from. */
  private aimFor({ kind, index }: Condition): (Aim & { limit: number }) | undefined {
    const { problem, restrictions } = this.subproblems.whole;
    if (kind === 'constraint') {
      const isEquality = problem.constraints[index] === 'equality';
      return { of: kind, index, limit: 0, goal: isEquality ? { kind: 'value', value: 0 } : { kind: 'min' } };
    }
    const { variables, low, high, integer } = restrictions[index];
    const limit = low ?? high;
    if (integer || limit === undefined) return undefined;
    const goal: Aim['goal'] =
      low === high ? { kind: 'value', value: limit } : { kind: low === undefined ? 'min' : 'max' };
    return { of: 'variable', index: variables[0], limit, goal };
  }

  private async amountFor(condition: Condition): Promise<ConflictMember['relaxBy']> {
    const aim = this.aimFor(condition);
    if (!aim || this.solver.isSpent) return undefined;
    const others = this.all.filter(({ kind, index }) => kind !== condition.kind || index !== condition.index);
    const subproblem = this.subproblems.of(others, aim);
    const result = await this.solver.solve(subproblem);
    if (!result || (isLinear(subproblem.problem) && !result.proof)) return undefined;
    if (result.best?.violation !== 0) return result.proof === 'infeasible' ? null : undefined;
    if (result.proof === 'unbounded') return 0;
    const beyond = result.best.outputs[0] - aim.limit;
    const amount = { min: beyond, max: -beyond, value: Math.abs(beyond) }[aim.goal.kind];
    return amount > (aim.of === 'constraint' ? subproblem.problem.tolerance : 0) ? amount : 0;
  }
}

/**
 * For a problem whose run ended at `nearestMiss`. Undefined where a feasible point turns up after all, or the
 * effort ends before any condition is ruled out.
 */
export function findConflict(
  whole: SeparableProblem,
  { nearestMiss, isProved }: { nearestMiss: Candidate; isProved: boolean },
  solver: SubproblemSolver,
): Promise<Conflict | undefined> {
  const finder = new ConflictFinder(new Subproblems(whole, nearestMiss.point), solver);
  return finder.find(nearestMiss, isProved && !mayTargetFail(whole.problem));
}
