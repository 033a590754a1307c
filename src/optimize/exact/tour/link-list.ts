import type { Work } from '../../work';
import type { Cut } from './cuts';
import type { EdgeSolution, Link } from './edge-program';

export interface Pricing {
  /** No cycle of these links, within their ranges, is shorter. */
  bound: number;
  /** For each link. Where it is positive and the link is free, a cycle with the link is longer than the bound by this. */
  reducedCosts: Float64Array;
}

/** The links that may be in a shorter cycle, sorted by their end `a`. */
export class LinkList {
  /** For each vertex, where its links start. */
  private readonly starts: Int32Array;

  constructor(
    private readonly size: number,
    readonly links: Link[],
  ) {
    this.starts = new Int32Array(size + 1);
    for (const { a } of links) this.starts[a + 1]++;
    for (let vertex = 0; vertex < size; vertex++) this.starts[vertex + 1] += this.starts[vertex];
  }

  /** Weak duality, over the links in the program and out of it. It holds for any prices, so HiGHS need not be right. */
  price(cuts: Cut[], { vertexPrices, cutPrices }: EdgeSolution, work: Work): Pricing {
    const { links, starts, size } = this;
    const reducedCosts = new Float64Array(links.length);
    links.forEach(({ a, b, cost }, i) => (reducedCosts[i] = cost - vertexPrices[a] - vertexPrices[b]));
    let [bound, bulk] = [0, 0];
    const add = (term: number): void => {
      bound += term;
      bulk += Math.abs(term);
    };
    for (const price of vertexPrices) add(2 * price);
    const marks = new Int32Array(size);
    let mark = 0;
    cuts.forEach(({ sets, limit }, row) => {
      const price = cutPrices[row];
      if (price === 0) return;
      add(price * limit);
      for (const set of sets) {
        mark++;
        for (const vertex of set) marks[vertex] = mark;
        for (const a of set) {
          for (let i = starts[a]; i < starts[a + 1]; i++)
            if (marks[links[i].b] === mark) reducedCosts[i] -= price;
          work.operations += 5 * (starts[a + 1] - starts[a]);
        }
      }
    });
    links.forEach(({ low, high }, i) => add(reducedCosts[i] * (reducedCosts[i] < 0 ? high : low)));
    work.operations += 50 * links.length;
    return { bound: bound - (size + cuts.length) * Number.EPSILON * bulk, reducedCosts };
  }
}
