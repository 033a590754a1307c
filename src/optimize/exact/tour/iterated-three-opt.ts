import { type Random, randomIndex } from '../../random';
import type { Work } from '../../work';
import { Cycle, type Edge } from './cycle';
import type { Network } from './network';

const NEIGHBOURS = 8;
/** The longest path that a kick moves. */
const KICK_REACH = 30;
/** One kick in this many is kept though it lost a little, so that the search can leave a deep valley. */
const KICKS_PER_DRIFT = 50;
const OPERATIONS_PER = { try: 40, moveAndVertex: 3 };

function nearestNeighbourCycle(network: Network): number[] {
  const visited = new Set([0]);
  for (const vertex of visited) {
    let next = network.partners[vertex];
    if (next < 0 || visited.has(next)) {
      next = -1;
      for (let other = 0; other < network.size; other++) {
        const isNearer = next < 0 || network.cost(vertex, other) < network.cost(vertex, next);
        if (isNearer && !visited.has(other)) next = other;
      }
    }
    if (next >= 0) visited.add(next);
  }
  return [...visited];
}

/**
 * Iterated local search: a double-bridge kick, then 2-opt and 3-opt moves around it, of which Or-opt is one.
 * A move is costed by the edges that it changes. Its vertices are t1 to t6, as Lin and Kernighan name them.
 */
export class IteratedThreeOpt {
  best: number[];
  bestLength: number;
  /** Kicks since the best cycle was found. */
  idleKicks = 0;
  private cycle: Cycle;
  private length: number;
  private readonly neighbours: number[][];
  /** The vertices at which a move may gain. */
  private readonly waiting = new Set<number>();

  constructor(
    private readonly network: Network,
    private readonly random: Random,
    private readonly work: Work,
  ) {
    const start = nearestNeighbourCycle(network);
    this.neighbours = Array.from(network.partners, (_, vertex) => network.nearest(vertex, NEIGHBOURS));
    this.cycle = new Cycle(start);
    this.length = network.lengthOf(start);
    for (const vertex of start) this.waiting.add(vertex);
    this.descend();
    this.best = this.cycle.vertices;
    this.length = this.bestLength = network.lengthOf(this.best);
  }

  /** Goes on from a cycle that was found elsewhere, if it is the shortest yet. */
  offer(vertices: number[]): void {
    const length = this.network.lengthOf(vertices);
    if (length >= this.bestLength) return;
    this.cycle = new Cycle((this.best = vertices));
    this.length = this.bestLength = length;
    this.idleKicks = 0;
  }

  kick(): void {
    const { cycle, network, length: before } = this;
    this.idleKicks++;
    this.work.operations += 100 * OPERATIONS_PER.try;
    const edges = this.drawEdges();
    if (!edges) return;
    cycle.commit();
    cycle.exchangePaths(edges);
    const change = edges.reduce(
      (sum, [a, b], i) => sum + network.cost(a, edges[(i + 2) % 4][1]) - network.cost(a, b),
      0,
    );
    this.moved(-change, edges.flat());
    this.descend();
    const drift = this.idleKicks % KICKS_PER_DRIFT === 0 ? (2 * this.bestLength) / network.size : 0;
    if (this.length > Math.max(before, this.bestLength + drift)) {
      cycle.rollBack();
      this.length = before;
    } else if (this.length < this.bestLength * (1 - 1e-12)) {
      // A sum of differences gathers rounding.
      this.length = network.lengthOf(cycle.vertices);
      this.offer(cycle.vertices);
    }
  }

  /** Four edges that may be cut, near each other along the cycle. */
  private drawEdges(): Edge[] | undefined {
    const { cycle, random } = this;
    const { size, partners } = this.network;
    const reach = Math.min(KICK_REACH, Math.ceil(size / 4));
    const first = randomIndex(random, size);
    const edges: Edge[] = [];
    for (let steps = 0; steps < size && edges.length < 4; steps++) {
      const from = cycle.after(first, steps);
      if (partners[from] === cycle.after(from, 1)) continue;
      edges.push([from, cycle.after(from, 1)]);
      steps += randomIndex(random, reach);
    }
    return edges.length === 4 ? edges : undefined;
  }

  private descend(): void {
    for (const vertex of this.waiting) {
      this.waiting.delete(vertex);
      if (!this.improve(vertex, 1)) this.improve(vertex, -1);
    }
  }

  private moved(gain: number, vertices: number[]): true {
    this.length -= gain;
    this.work.operations += OPERATIONS_PER.moveAndVertex * (this.network.size + 200);
    for (const vertex of vertices) this.waiting.add(vertex);
    return true;
  }

  /** Makes the first move that gains, of those that cut the edge from t1 in a direction. */
  private improve(t1: number, direction: number): boolean {
    const { cycle, network, neighbours, work } = this;
    const { partners } = network;
    const t2 = cycle.after(t1, direction);
    if (partners[t1] === t2) return false;
    // Without this share of what is cut, rounding could make a circle of moves seem to gain.
    const sure = 1 - 1e-13;
    for (const t3 of neighbours[t2]) {
      work.operations += OPERATIONS_PER.try;
      const g1 = sure * network.cost(t1, t2) - network.cost(t2, t3);
      if (g1 <= 0) break;
      for (let side = -1; side <= 1; side += 2) {
        const t4 = cycle.after(t3, side * direction);
        if (t3 === t1 || t4 === t1 || t4 === t2 || partners[t3] === t4) continue;
        const open = g1 + sure * network.cost(t3, t4);
        if (side < 0 && open > network.cost(t4, t1)) {
          cycle.flip(t1, t2, t4, t3);
          return this.exchanged([t1, t2, t3, t4]);
        }
        for (const t5 of neighbours[t4]) {
          work.operations += OPERATIONS_PER.try;
          const g2 = open - network.cost(t4, t5);
          if (g2 <= 0) break;
          if (t5 === t1 || t5 === t3) continue;
          const isInside = cycle.isBetween(t2, t5, t3, direction);
          for (let turn = -1; turn <= 1; turn += 2) {
            // Only these choices of t6 close up into one cycle.
            if (side < 0 ? isInside !== turn > 0 : !isInside) continue;
            const t6 = cycle.after(t5, turn * direction);
            if (t6 === t1 || t6 === t4 || partners[t5] === t6) continue;
            if (g2 + sure * network.cost(t5, t6) <= network.cost(t6, t1)) continue;
            if (side < 0) {
              cycle.flip(t1, t2, t4, t3);
              cycle.flip(t1, t4, t6, t5);
            } else if (turn < 0) {
              cycle.flip(t1, t2, t6, t5);
              cycle.flip(t2, t5, t3, t4);
            } else {
              cycle.flip(t1, t2, t3, t4);
              cycle.flip(t1, t3, t6, t5);
              cycle.flip(t3, t5, t2, t4);
            }
            return this.exchanged([t1, t2, t3, t4, t5, t6]);
          }
        }
      }
    }
    return false;
  }

  /** Books a move whose edges, along `ring`, were in turn cut and added. */
  private exchanged(ring: number[]): true {
    const gain = ring.reduce(
      (sum, vertex, i) => sum + (i % 2 ? -1 : 1) * this.network.cost(vertex, ring[(i + 1) % ring.length]),
      0,
    );
    return this.moved(gain, ring);
  }
}
