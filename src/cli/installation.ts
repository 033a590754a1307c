import type { StartThread } from '../optimize/exact/highs/highs-task';
import type { Engine } from '../solve/engine';

/** What only the built program knows of itself. Without its worker threads, all runs in one thread. */
export interface Installation {
  /** The folder with manifest.xml, examples/ and dist/ in it; the current one unless given. */
  packageRoot?: string;
  startHighs?: StartThread;
  openEngine?: () => Promise<Engine>;
}
