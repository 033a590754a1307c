import type { Improvement } from '../../../optimize/run/history';
import { BOUND_NAME, boundCurve } from '../../../report/bound-curve';
import type { Timeline } from '../bound-timeline';

/** The best value so far in one run, or in a scenario's middle run. */
export interface Series {
  name: string;
  history: Improvement[];
  /** Where the line ends. */
  evaluations: number;
}

/** One run's best value, and its bound where that can be drawn. */
export function seriesOf(curves: Timeline): Series[] {
  const { history, evaluations } = curves;
  const bounds = boundCurve(curves);
  const best = { name: 'Best so far', history, evaluations };
  return bounds.length > 0 ? [best, { name: BOUND_NAME, history: bounds, evaluations }] : [best];
}

export interface Curves {
  /** Evaluations and target values, for each series. */
  lines: [number[], number[]][];
  /** The values are then exponents of ten. */
  logarithmic: boolean;
}

/** The first trials within huge bounds would flatten the rest, and overflow the axis. */
const LARGEST_DRAWN = 1e18;
const SMALLEST_ON_A_LOG_SCALE = 1e-16;

function drawnPart({ history, evaluations }: Series): Improvement[] {
  const drawn = history.filter(({ target }) => Math.abs(target) <= LARGEST_DRAWN);
  const last = drawn.at(-1);
  return last && last.evaluations < evaluations ? [...drawn, { evaluations, target: last.target }] : drawn;
}

export function curvesOf(series: Series[]): Curves {
  const parts = series.map(drawnPart);
  // A target that falls towards zero shows its progress only on a log scale.
  const falls = (part: Improvement[]): boolean =>
    part.length > 0 && part[0].target > 1e-9 && part[part.length - 1].target < part[0].target / 1000;
  const logarithmic = parts.some(falls) && parts.flat().every(({ target }) => target > -1e-12);
  const height = ({ target }: Improvement): number =>
    logarithmic ? Math.log10(Math.max(target, SMALLEST_ON_A_LOG_SCALE)) : target;
  return {
    lines: parts.map((part) => [part.map(({ evaluations }) => evaluations), part.map(height)]),
    logarithmic,
  };
}
