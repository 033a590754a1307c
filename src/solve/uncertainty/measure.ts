import type { CompiledModel } from '../../formula/compiled-model';
import type { Comparison, Readout, Sampling } from '../../model/plan';
import { isRandomRow, variesByDraw } from '../../model/resolve/sampling';
import type { Statistic } from '../../model/statistic';
import type { Point } from '../../optimize/problem';
import { readOut } from '../readout';
import { freshStreams } from './draws';
import { histogramOf } from './histogram';
import type { ConstraintMeasurement, Measurement, TargetMeasurement } from './measurement';
import { meanOf, quantileOf, standardErrorOf, statisticOf } from './sample-statistics';

const LEAST_FRESH_DRAWS = 10_000;
const FRESH_DRAWS_PER_DRAW = 10;

const missOf = (residual: number, { relation }: Comparison): number =>
  relation === '=' ? Math.abs(residual) : residual;

/** A constraint's residuals, summed up as they come by Welford's method, since a model may have thousands. */
class ResidualTally {
  private count = 0;
  private held = 0;
  private mean = 0;
  private squares = 0;

  constructor(
    private readonly row: Comparison,
    private readonly tolerance: number,
  ) {}

  /** Tells whether the constraint holds. */
  add(residual: number): boolean {
    const step = residual - this.mean;
    this.mean += step / ++this.count;
    this.squares += step * (residual - this.mean);
    const holds = missOf(residual, this.row) <= this.tolerance;
    this.held += Number(holds);
    return holds;
  }

  result(draws: number): Omit<ConstraintMeasurement, 'index'> {
    const { row, count } = this;
    const [holds, meanMiss] = [this.held / draws, missOf(this.mean, row)];
    const [miss, standardError] =
      row.share === undefined
        ? [meanMiss - this.tolerance, Math.sqrt(this.squares / Math.max(1, count - 1) / count)]
        : [row.share - holds - 1e-12, Math.sqrt((row.share * (1 - row.share)) / draws)];
    const verdict = count > 0 && miss <= 0 ? 'met' : miss <= 2 * standardError ? 'near-miss' : 'missed';
    return { holds, meanSlack: 0 - meanMiss, verdict };
  }
}

function measureTarget(sample: Float64Array, statistic: Statistic): TargetMeasurement {
  return {
    value: statisticOf(sample, statistic),
    standardError: standardErrorOf(sample, statistic),
    mean: meanOf(sample),
    stdev: statisticOf(sample, { kind: 'stdev' }),
    p5: quantileOf(sample, 0.05),
    p95: quantileOf(sample, 0.95),
    histogram: histogramOf(sample),
  };
}

/** The search has fitted its answer to its own draws, so their values flatter it. These do not. */
export function measure(
  compiled: CompiledModel,
  { readout, sampling, tolerance }: { readout: Readout; sampling: Sampling; tolerance: number },
  point: Point,
  seed: number,
): Measurement {
  const draws = Math.max(LEAST_FRESH_DRAWS, FRESH_DRAWS_PER_DRAW * sampling.draws);
  const streams = freshStreams(compiled.streams, seed);
  const tallies = readout.constraints.map((row) => new ResidualTally(row, tolerance));
  const [inputs, values] = [[...point], [] as number[]];
  const targets = new Float64Array(draws);
  let [count, allHeld] = [0, 0];
  for (let draw = 0; draw < draws; draw++) {
    streams.forEach((random, index) => (inputs[point.length + index] = random()));
    compiled.evaluate(inputs, values);
    const outputs = readOut(readout, point, values);
    if (outputs.some(Number.isNaN)) continue;
    targets[count++] = outputs[0];
    const held = tallies.filter((tally, index) => tally.add(outputs[readout.targets.length + index]));
    if (held.length === tallies.length) allHeld++;
  }
  const hasTarget = count > 0 && readout.targets.some((target) => variesByDraw(target, sampling));
  return {
    draws,
    failures: draws - count,
    allHold: allHeld / draws,
    target: hasTarget ? measureTarget(targets.subarray(0, count), sampling.statistic) : undefined,
    constraints: readout.constraints.flatMap((row, index) =>
      isRandomRow(row, sampling) ? { index, ...tallies[index].result(draws) } : [],
    ),
  };
}
