/** What goes to HiGHS and what comes back, as plain data that can cross to a thread. */
import type { Ranges } from '../../sensitivity/ranges';
import type { LinearProgram, Values } from '../program/linear-program';

export interface Task {
  program: LinearProgram;
  /** By how much HiGHS may miss a row, a bound or a whole number. */
  tolerance: number;
  /** A feasible point to improve on. */
  start?: Values;
  skipsPresolve?: boolean;
  /** Only a program without integers has them. */
  wantsRanges?: boolean;
  /** For a caller that finds good points itself. The searches near them, and restarts, cost a small program most of its time. */
  onlyBranches?: boolean;
  /** A search over integers ends within this share of its bound, once `offset` is added to the cost. */
  gap?: { share: number; offset: number };
  /** In operations. */
  workLimit?: number;
}

export type Answer =
  /** No point costs less than `bound`. */
  | { status: 'optimal'; values: Values; duals: number[]; bound: number; ranges?: Ranges }
  /** `no-optimum` is infeasible or unbounded. `unfinished` is at the limit of work. */
  | { status: 'infeasible' | 'no-optimum' | 'unfinished' | 'failed' };

/** A task gives the same series of reports on any machine. The last has the answer. */
export interface Report {
  /** Operations since the task began. */
  work: number;
  incumbent?: Values;
  /** No point costs less. Given only while the gap is open. */
  bound?: number;
  answer?: Answer;
}

/** Starts a thread that calls `serveTask`. `onError` is for a thread that cannot start, or dies. */
export type StartThread = (
  task: Task,
  onReport: (report: Report) => void,
  onError: () => void,
) => { terminate(): unknown };
