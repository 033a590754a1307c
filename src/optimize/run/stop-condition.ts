import { objectiveOf, type Candidate } from '../candidate';
import type { Goal } from '../problem';
import type { Tally } from './tally';

/** One target over the feasible members of a population, in the target's own terms. */
export interface TargetStatistics {
  best: number;
  average: number;
  worst: number;
  min: number;
  max: number;
}

export interface RunFacts {
  evaluations: number;
  seconds: number;
  evaluationsSinceImprovement: number;
  /** One for each goal, where the condition asks for them. */
  targets: TargetStatistics[];
}

/** The user's own rule for ending a run. It is asked after every evaluation. */
export interface StopCondition {
  /** Statistics cost a pass over the population for each batch. */
  readsTargets: boolean;
  /** It comes true in time whatever is found, so it is a budget to spend. */
  isBudget: boolean;
  holds(facts: RunFacts): boolean;
}

/** Where a method that keeps a population says how to get at it. */
export interface Population {
  members?: () => Candidate[];
}

/** What stands for the population of a method that keeps none. */
const RECENT_COUNT = 100;
/** Beyond any target value, yet safe to add and subtract. */
export const HOPELESS = 1e300;

function statisticsOf(goal: Goal, values: number[]): TargetStatistics {
  if (values.length === 0) values = [goal.kind === 'max' ? -HOPELESS : HOPELESS];
  const statistics = { best: values[0], average: 0, worst: values[0], min: values[0], max: values[0] };
  for (const value of values) {
    statistics.average += value / values.length;
    statistics.min = Math.min(statistics.min, value);
    statistics.max = Math.max(statistics.max, value);
    if (objectiveOf(goal, value) < objectiveOf(goal, statistics.best)) statistics.best = value;
    if (objectiveOf(goal, value) > objectiveOf(goal, statistics.worst)) statistics.worst = value;
  }
  return statistics;
}

export function targetStatistics(goals: Goal[], members: Candidate[]): TargetStatistics[] {
  const feasible = members.filter(({ violation }) => violation === 0);
  return goals.map((goal, index) =>
    statisticsOf(
      goal,
      feasible.map(({ outputs }) => outputs[index]),
    ),
  );
}

/** Keeps a condition's facts up to date, and remembers once it has come true. */
export class StopWatcher {
  isMet = false;
  private readonly facts: RunFacts = {
    evaluations: 0,
    seconds: 0,
    evaluationsSinceImprovement: 0,
    targets: [],
  };
  private readonly recent: Candidate[] = [];

  constructor(
    private readonly condition: StopCondition,
    private readonly goals: Goal[],
    private readonly population: Population,
  ) {
    this.takeCensus();
  }

  takeCensus(): void {
    if (!this.condition.readsTargets) return;
    this.facts.targets = targetStatistics(this.goals, this.population.members?.() ?? this.recent);
  }

  see(candidate: Candidate, { evaluations, trials, best }: Tally, seconds: number): void {
    const { facts } = this;
    this.recent[(trials - 1) % RECENT_COUNT] = candidate;
    facts.evaluations = evaluations;
    facts.seconds = seconds;
    facts.evaluationsSinceImprovement = candidate === best ? 0 : facts.evaluationsSinceImprovement + 1;
    // A method such as annealing lets go of its best point, which the run does not.
    if (best?.violation === 0 && facts.targets.length > 0) facts.targets[0].best = best.outputs[0];
    this.isMet ||= this.condition.holds(facts);
  }

  /** Lets evaluations pass that have no point, as those of a gradient. Returns how many did before it came true. */
  pass(count: number): number {
    const { facts } = this;
    let passed = 0;
    for (; passed < count && !this.isMet; passed++) {
      facts.evaluations++;
      facts.evaluationsSinceImprovement++;
      this.isMet = this.condition.holds(facts);
    }
    return passed;
  }
}
