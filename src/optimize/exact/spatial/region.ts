import type { Steps } from '../../steps';
import type { Work } from '../../work';
import type { Ranges } from './program';
import type { WarmStart } from './relaxation';
import type { Split } from './splits';

/** A node of the tree, so named because the graph has nodes too. */
export interface Region {
  /** Those of its parent, until it is expanded. */
  ranges: Ranges;
  bound: number;
  start?: WarmStart;
  /** How it was made. `from` is the value of its parent's relaxation. */
  origin?: { split: Split; side: number; from: number };
}

/** What a tree needs of the run. */
export interface TreeContext {
  work: Work;
  /** Points whose objective is above this are of no interest. */
  cutoff(): number;
  /** Offers values of the inputs. They are promising where a relaxation has no fraction in an integer. */
  tryPoint(values: number[], isPromising: boolean): Steps<void>;
}
