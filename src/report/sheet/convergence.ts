import type { Improvement } from '../../optimize/run/history';
import { medianCurve } from '../../solve/study/statistics';
import { isRepeated, type ScenarioRuns, type Study } from '../../solve/study/study';
import { BOUND_NAME, boundCurve, hasConvergence } from '../bound-curve';
import { axisFor, columnOf } from './chart-axis';
import { valueIn } from './entries';
import { scenarioTitle, type Names } from '../names';
import type { Page } from './page';
import { SERIES_COLORS } from './styles';

interface Curve {
  name: string;
  points: Improvement[];
}

/** Excel's limit is 255, and it needs one more while a chart is being built. */
const MOST_SERIES = 254;

function withoutFlats(points: Improvement[]): Improvement[] {
  return points.filter(
    ({ target }, index) => points[index - 1]?.target !== target || points[index + 1]?.target !== target,
  );
}

/** The first hundredth is drawn more finely: a long run often gains most of all there. */
function detailedCurve(runs: ScenarioRuns): Improvement[] {
  const whole = medianCurve(runs);
  const evaluations = Math.ceil((whole.at(-1)?.evaluations ?? 0) / 100);
  const early = medianCurve({
    ...runs,
    finished: runs.finished.map((outcome) => ({ ...outcome, evaluations })),
  });
  return [...early, ...whole.filter((point) => point.evaluations > evaluations)];
}

/** A proof in one step has no curve. Nor has a run that never found a feasible point. */
function curvesOf({ scenarios, best }: Study): Curve[] {
  if (best.plan.targets.length !== 1) return [];
  const anyFinished = scenarios.some(({ finished }) => finished.length > 0);
  return (anyFinished ? scenarios : [{ plan: best.plan, finished: [best.outcome] }])
    .filter(({ finished }) => finished.some(hasConvergence))
    .map((runs) => ({
      name: scenarioTitle(runs.plan),
      points: withoutFlats(detailedCurve(runs).filter(({ target }) => Number.isFinite(target))),
    }))
    .filter(({ points }) => points.length > 1)
    .slice(0, MOST_SERIES);
}

/** In steps, since the chart joins points by straight lines. */
function boundCurveOf(study: Study): Curve[] {
  const { outcome } = study.best;
  const bounds = isRepeated(study) ? [] : boundCurve(outcome);
  const points = bounds.flatMap(({ evaluations, target }, index) =>
    [evaluations, bounds.at(index + 1)?.evaluations ?? outcome.evaluations].map((count) => ({
      evaluations: Math.max(1, count),
      target,
    })),
  );
  return points.length > 0 ? [{ name: BOUND_NAME, points }] : [];
}

/** Whether nine tenths of the gain came in the first twentieth of the evaluations, and would hug the axis. */
function gainsEarly({ points }: Curve, evaluations: number): boolean {
  const [first, last] = [points[0].target, points[points.length - 1].target];
  const near = points.find(({ target }) => Math.abs(target - last) <= Math.abs(first - last) / 10)!;
  return first !== last && near.evaluations <= evaluations / 20;
}

/** Leaves room for the chart here. The function that it returns adds the data, wherever the page then is. */
export function reserveConvergence(page: Page, study: Study, names: Names): () => void {
  const ofBest = curvesOf(study);
  if (ofBest.length === 0) return () => undefined;
  const curves = [...ofBest, ...boundCurveOf(study)];
  const draw = page.reserveChart();
  return () => {
    const target = names.targetTitle(0);
    const rows = curves.flatMap(({ name, points }) =>
      points.map((point) => [name, point.evaluations, valueIn(names.targetCode(0), point.target)]),
    );
    page.section('Data of the chart');
    let { top } = page.table({ header: ['Series', 'Evaluations', target], rows });
    const series = curves.map(({ name, points }, index) => {
      const block = { top, bottom: top + points.length - 1 };
      top += points.length;
      return {
        name,
        color: SERIES_COLORS[index % SERIES_COLORS.length],
        x: columnOf(block, 1),
        y: columnOf(block, 2),
      };
    });
    const counts = curves.flatMap(({ points }) => points.map(({ evaluations }) => evaluations));
    const values = curves.flatMap(({ points }) => points.map(({ target }) => target));
    const spansMagnitudes = Math.min(...values) > 0 && Math.max(...values) > 1000 * Math.min(...values);
    const isEarly = ofBest.some((curve) => gainsEarly(curve, Math.max(...counts)));
    const isMedian = isRepeated(study) && study.scenarios.some(({ finished }) => finished.length > 1);
    draw({
      kind: 'lines',
      title: isMedian
        ? 'Convergence: the best value so far, median of the runs'
        : `Convergence: the best value so far${curves.length > ofBest.length ? ', and the bound' : ''}`,
      x: axisFor('Evaluations', counts, undefined, isEarly),
      y: axisFor(target, values, names.targetCode(0), spansMagnitudes),
      series,
    });
  };
}
