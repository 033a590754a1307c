import { bestOf, clearlyBetter, compare, type Candidate } from '../candidate';
import { samePoint } from '../geometry';
import type { SearchContext } from '../method';
import { type Random, randomIndex } from '../random';
import { evaluateOne, type Steps } from '../steps';
import { movesFor, neighbour, type Move } from './moves';

const REMOTE_BATCH = 40;
const FORGETTING = 0.002;

/** Local search over integers, choices and orders. It learns which moves pay, and keeps that between searches. */
export class DiscreteSearch {
  readonly moves: Move[];
  private readonly successes: number[];
  /** Tries without a change in value after which no better neighbour is likely to be left. */
  private readonly patience: number;

  constructor(private readonly context: SearchContext) {
    const { space, problem } = context;
    this.moves = movesFor(space);
    this.successes = this.moves.map(() => 0.1);

    const count = space.discrete.length;
    const pairs = problem.constraints.length > 0 ? Math.min(count, 100) : 0;
    const orders = problem.allDifferent.reduce((sum, group) => sum + 1.5 * group.length ** 2, 0);
    this.patience = 5 + count * (8 + pairs) + orders;
  }

  /**
   * Late acceptance (Burke and Bykov): a move is taken if it is no worse than now, or better than
   * `memory` tries ago. A memory of 1 is hill climbing; a long one anneals, with no temperature to scale.
   */
  *search(start: Candidate, memory = 1): Steps<Candidate> {
    if (this.moves.length === 0) return start;
    const { space, random, remote } = this.context;
    const past = new Array<Candidate>(memory).fill(start);
    const width = remote ? REMOTE_BATCH : 1;
    let current = start;
    let best = start;
    for (let tries = 0, idle = 0; idle < this.patience + memory; tries++) {
      const chosen = [];
      const points = [];
      for (let count = 0; count < width; count++) {
        const move = this.choose(random);
        const point = neighbour(space, current.point, this.moves[move], random);
        if (point === current.point) this.learn(move, false);
        else {
          chosen.push(move);
          points.push(point);
        }
      }
      idle += width;
      if (points.length === 0) continue;
      const trials = yield points;
      chosen.forEach((move, index) => this.learn(move, clearlyBetter(trials[index], current)));
      let trial = bestOf(trials);
      if (space.nearlyContinuous.length > 0 && clearlyBetter(trial, best))
        trial = yield* this.extrapolate(current, trial);
      const slot = tries % memory;
      if (compare(trial, current) <= 0 || compare(trial, past[slot]) < 0) {
        if (clearlyBetter(trial, current)) idle = 0;
        current = trial;
        if (compare(current, best) < 0) best = current;
      }
      if (compare(current, past[slot]) < 0) past[slot] = current;
      if (tries > 200 * (this.patience + memory)) break;
    }
    return best;
  }

  /** A pattern move: doubles a move that gained for as long as it gains more. */
  private *extrapolate(from: Candidate, gained: Candidate): Steps<Candidate> {
    for (let reached = gained; ;) {
      const point = this.context.space.nearest(
        reached.point.map((value, j) => value + (value - from.point[j])),
      );
      if (samePoint(point, reached.point)) return reached;
      const further = yield* evaluateOne(point);
      if (!clearlyBetter(further, reached)) return reached;
      reached = further;
    }
  }

  private learn(move: number, hasGained: boolean): void {
    this.successes[move] += FORGETTING * (Number(hasGained) - this.successes[move]);
  }

  /** By recent success, but one time in three evenly. */
  private choose(random: Random): number {
    const { successes } = this;
    if (random() < 1 / 3) return randomIndex(random, successes.length);
    let left = random() * successes.reduce((sum, rate) => sum + rate, 0);
    let move = 0;
    while (move < successes.length - 1 && (left -= successes[move]) > 0) move++;
    return move;
  }
}
