import type { Candidate } from '../../candidate';
import { createHandling, type Handling, type HandlingName } from '../../handling/handling';
import { squaredDistance, type Vector } from '../../linalg/vectors';
import type { SearchContext } from '../../method';
import type { Region } from '../../region/region';
import type { Steps } from '../../steps';
import { totalForces } from './forces';

export interface Particle {
  place: Vector;
  candidate: Candidate;
}

/** The population of all the variants: the best point, which forces never move, and the others. */
export class Particles {
  best!: Particle;
  others: Particle[] = [];
  private readonly handling: Handling;

  constructor(
    private readonly context: SearchContext,
    readonly region: Region,
    private readonly handlingName: HandlingName,
  ) {
    this.handling = createHandling(handlingName, context.problem);
  }

  /** New places for the others. The best stays. */
  *populate(places: Vector[]): Steps<void> {
    this.others = yield* this.evaluate(places);
    this.best ??= this.others.shift()!;
    this.context.population.members = () => this.all().map(({ candidate }) => candidate);
  }

  /** Once an iteration. True where another point has overtaken the best. */
  updateBest(): boolean {
    const before = this.best;
    this.others.forEach((other, i) => {
      if (this.beatsBest(other)) [this.best, this.others[i]] = [other, this.best];
    });
    this.handling.adapt(this.best.candidate);
    return this.best !== before;
  }

  /** The first of the places that beats the best takes its place. Through Excel, all go in one round trip. */
  *tryInTurn(places: Vector[]): Steps<boolean> {
    const batches = this.context.remote ? [places] : places.map((place) => [place]);
    for (const batch of batches) {
      const better = (yield* this.evaluate(batch)).find((particle) => this.beatsBest(particle));
      if (!better) continue;
      this.best = better;
      return true;
    }
    return false;
  }

  /** Moves the others by their forces. Those that `keeps` turns down are dropped unevaluated. */
  *move(
    destination: (place: Vector, force: Vector, lambda: number) => Vector,
    keeps: (place: Vector, index: number, places: Vector[]) => boolean = () => true,
  ): Steps<void> {
    const { random } = this.context;
    const forces = totalForces(
      this.all().map(({ place }) => place),
      this.values(),
      random,
    );
    const places = this.others.map(({ place }, i) => destination(place, forces[i + 1], 1 - random()));
    const kept = [...places.keys()].filter((i) => keeps(places[i], i, places));
    const hasMoved = (i: number): boolean => squaredDistance(places[i], this.others[i].place) > 0;
    const stayed = kept.filter((i) => !hasMoved(i)).map((i) => this.others[i]);
    this.others = [...stayed, ...(yield* this.evaluate(kept.filter(hasMoved).map((i) => places[i])))];
  }

  isNearBest(place: Vector, closeness: number): boolean {
    return squaredDistance(place, this.best.place) < closeness ** 2;
  }

  private all(): Particle[] {
    return [this.best, ...this.others];
  }

  /** Charges need a number. With feasibility first, a miss counts from the worst feasible value upwards. */
  private values(): number[] {
    const candidates = this.all().map(({ candidate }) => candidate);
    const values = candidates.map(this.handling.value);
    if (this.handlingName !== 'feasibility') return values;
    const finite = values.filter(Number.isFinite);
    const worst = finite.length > 0 ? Math.max(...finite) : 0;
    return values.map((value, i) => (candidates[i].violation > 0 ? worst + candidates[i].violation : value));
  }

  private beatsBest({ candidate }: Particle): boolean {
    return this.handling.compare(candidate, this.best.candidate) < 0;
  }

  private *evaluate(places: Vector[]): Steps<Particle[]> {
    const candidates = yield places.map((place) => this.region.toPoint(place));
    return candidates.map((candidate, i) => ({ place: places[i], candidate }));
  }
}
