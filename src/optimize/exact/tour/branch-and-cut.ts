import type { Highs } from 'highs';
import type { Steps } from '../../steps';
import type { Work } from '../../work';
import { brokenCuts, INTEGRALITY, type UsedEdge } from './cuts';
import { EdgeProgram, type Link } from './edge-program';
import { LinkList, type Pricing } from './link-list';
import type { Network } from './network';

/** The cycles that have, or lack, each link on the way up to the root. */
interface Branch {
  bound: number;
  choice?: { link: Link; value: number; parent: Branch };
}

export interface Incumbent {
  readonly best: number[];
  readonly bestLength: number;
  offer(cycle: number[]): void;
}

const FIRST_NEIGHBOURS = 5;
/** Rounds of cuts after which a fractional solution is branched on, at the root and below it. */
const MOST_ROUNDS = { root: 200, branch: 10 };
/** A link enters the program where it would gain more than this share of a usual edge's cost. */
const LEAST_GAIN = 1e-11;

const isFractional = ({ value }: UsedEdge): boolean => value < 1 - INTEGRALITY;

/** The cycle that whole edges form, if they form one through all vertices. */
function cycleOf(size: number, edges: UsedEdge[]): number[] | undefined {
  const ends = Array.from({ length: size }, (): number[] => []);
  for (const { a, b } of edges) {
    ends[a].push(b);
    ends[b].push(a);
  }
  if (ends.some(({ length }) => length !== 2)) return undefined;
  const cycle = new Set([0]);
  for (const vertex of cycle) cycle.add(ends[vertex].find((next) => !cycle.has(next)) ?? 0);
  return cycle.size === size ? [...cycle] : undefined;
}

/** Branch and cut, least bound first, on subtour and blossom cuts. Edges enter the program as their prices ask. */
export class BranchAndCut {
  /** By falling bound. The last is being worked on, and its bound may pass the others'. */
  private readonly open: Branch[] = [{ bound: 0 }];
  /** The least bound of the branches that could be neither closed nor divided. */
  private leastAbandoned = Infinity;
  private readonly program: EdgeProgram;
  private list: LinkList;

  constructor(
    highs: Highs,
    private readonly network: Network,
    private readonly incumbent: Incumbent,
    private readonly work: Work,
  ) {
    const { size, partners } = network;
    const { best, bestLength } = incumbent;
    const near = Array.from(partners, (partner, a) => [partner, ...network.nearest(a, FIRST_NEIGHBOURS)]);
    best.forEach((vertex, i) => near[vertex].push(best[(i + 1) % size]));
    const links: Link[] = [];
    for (let a = 0; a < size; a++) {
      for (let b = a + 1; b < size; b++) {
        const cost = network.cost(a, b);
        if (cost <= bestLength)
          links.push({ a, b, cost, low: Number(partners[a] === b), high: 1, column: -1 });
      }
    }
    this.list = new LinkList(size, links);
    this.program = new EdgeProgram(highs, size, bestLength, work);
    this.program.addLinks(links.filter(({ a, b }) => near[a].includes(b) || near[b].includes(a)));
  }

  /** No cycle is shorter, give or take the network's `toleranceAt` the best length. */
  get bound(): number {
    const least = Math.min(this.leastAbandoned, ...this.open.slice(-2).map(({ bound }) => bound));
    return this.isHopeless(least) ? this.incumbent.bestLength : this.roundedUp(least);
  }

  *explore(): Steps<void> {
    const { open } = this;
    while (open.length > 0 && !this.isHopeless(open[open.length - 1].bound)) {
      const branch = open[open.length - 1];
      this.program.dropIdleCuts();
      this.setChoices(branch, true);
      const link = yield* this.tighten(branch);
      this.setChoices(branch, false);
      open.pop();
      const { bound } = branch;
      if (link) {
        const children = [0, 1].map((value) => ({ bound, choice: { link, value, parent: branch } }));
        let place = open.length;
        while (place > 0 && open[place - 1].bound < bound) place--;
        open.splice(place, 0, ...children);
      } else if (!this.isHopeless(bound)) this.leastAbandoned = Math.min(this.leastAbandoned, bound);
    }
  }

  close(): void {
    this.program.close();
  }

  private roundedUp(bound: number): number {
    return this.network.hasWholeCosts ? Math.ceil(bound) : bound;
  }

  private isHopeless(bound: number): boolean {
    const { bestLength } = this.incumbent;
    return this.roundedUp(bound) >= bestLength - this.network.toleranceAt(bestLength);
  }

  private setChoices(branch: Branch, isOn: boolean): void {
    for (let { choice } = branch; choice; choice = choice.parent.choice)
      this.program.setRange(choice.link, isOn ? choice.value : 0, isOn ? choice.value : 1);
  }

  /** Raises a branch's bound as far as cuts go. Gives the link to divide it on, unless that is of no use. */
  private *tighten(branch: Branch): Steps<Link | undefined> {
    const { program, work } = this;
    const { size } = this.network;
    for (let round = 0; ; round++) {
      const solution = yield* program.solve();
      if (!solution) return undefined;
      const pricing = this.list.price(program.cuts, solution, work);
      if (pricing.bound > branch.bound) branch.bound = pricing.bound;
      if (this.isHopeless(branch.bound)) return undefined;
      const entering = this.enteringLinks(pricing);
      if (!branch.choice) this.dropHopelessLinks(pricing);
      if (entering.length > 0) {
        program.addLinks(entering);
        continue;
      }
      const used: (UsedEdge & { link: Link })[] = [];
      solution.values.forEach((value, column) => {
        const link = program.links[column];
        if (value > INTEGRALITY) used.push({ a: link.a, b: link.b, value, link });
      });
      const fractional = used.filter(isFractional);
      const cycle = fractional.length === 0 && cycleOf(size, used);
      if (cycle) return void this.incumbent.offer(cycle);
      const hasHadAllRounds =
        fractional.length > 0 && round >= MOST_ROUNDS[branch.choice ? 'branch' : 'root'];
      const cuts = hasHadAllRounds ? [] : brokenCuts(size, used, work);
      const weight = ({ value, link }: (typeof used)[number]): number =>
        Math.min(value, 1 - value) ** 2 * (link.cost + this.incumbent.bestLength / size);
      if (cuts.length === 0) return fractional.sort((x, y) => weight(y) - weight(x)).at(0)?.link;
      program.addCuts(cuts);
    }
  }

  private enteringLinks({ reducedCosts }: Pricing): Link[] {
    const { links } = this.list;
    const least = (-LEAST_GAIN * this.incumbent.bestLength) / this.network.size;
    const wanted: number[] = [];
    reducedCosts.forEach((cost, i) => cost < least && links[i].column < 0 && wanted.push(i));
    wanted.sort((i, j) => reducedCosts[i] - reducedCosts[j]);
    return wanted.slice(0, this.network.size).map((i) => links[i]);
  }

  /** By the prices of the root, which hold for every cycle. */
  private dropHopelessLinks({ bound, reducedCosts }: Pricing): void {
    const kept = this.list.links.filter((link, i) => {
      const isKept = link.low === 1 || !this.isHopeless(bound + Math.max(0, reducedCosts[i]));
      if (!isKept) this.program.setRange(link, 0, 0);
      return isKept;
    });
    this.list = new LinkList(this.network.size, kept);
  }
}
