import type { CompiledModel } from '../../formula/compiled-model';
import type { Comparison, Readout, Sampling, ValueSource } from '../../model/plan';
import { isRandomRow, variesByDraw } from '../../model/resolve/sampling';
import type { Outputs, Point, Variable } from '../../optimize/problem';
import { readOut, valueFrom } from '../readout';
import { searchDraws } from './draws';
import { leastCovering, meanOf, statisticOf } from './sample-statistics';
import { Sampler } from './sampler';

/** One residual for a constraint's residuals in all draws. It changes them. */
function residualOver(residuals: Float64Array, { relation, share }: Comparison): number {
  if (share === undefined) return meanOf(residuals);
  if (relation === '=') for (let i = 0; i < residuals.length; i++) residuals[i] = Math.abs(residuals[i]);
  return leastCovering(residuals, share);
}

/** A random model as a plain function of its changing cells: the sample average approximation. */
export class SampledProblem {
  readonly sampler: Sampler;
  /** By the index of the output. */
  private readonly columns = new Map<number, Float64Array>();
  private readonly sample: Float64Array;
  private readonly values: number[] = [];

  constructor(
    private readonly compiled: CompiledModel,
    private readonly readout: Readout,
    private readonly sampling: Sampling,
    variables: Variable[],
    seed: number,
  ) {
    const { draws, isRandom } = sampling;
    const wanted = [...isRandom.keys()].filter((index) => isRandom[index]);
    this.sampler = new Sampler(
      compiled,
      wanted,
      variables,
      searchDraws(compiled.streams, draws, seed),
      draws,
    );
    wanted.forEach((index, i) => this.columns.set(index, this.sampler.columns[i]));
    this.sample = new Float64Array(draws);
  }

  /** An error in any draw is an error of the point. */
  evaluate(point: Point): Outputs {
    const { readout, sampling, sample, values } = this;
    this.compiled.evaluate(this.sampler.inputsAt(point, 0), values);
    const outputs = readOut(readout, point, values);
    if (outputs.some(Number.isNaN) || this.sampler.sample(point) !== undefined) return outputs.fill(NaN);
    readout.targets.forEach((target, index) => {
      if (!variesByDraw(target, sampling)) return;
      sample.fill(0);
      this.addToSample(target, 1, point);
      outputs[index] = statisticOf(sample, sampling.statistic);
    });
    readout.constraints.forEach((row, index) => {
      if (!isRandomRow(row, sampling)) return;
      const sign = row.relation === '>=' ? -1 : 1;
      sample.fill(0);
      this.addToSample(row.left, sign, point);
      this.addToSample(row.right, -sign, point);
      outputs[readout.targets.length + index] = residualOver(sample, row);
    });
    return outputs.map((value) => (Number.isFinite(value) ? value : NaN));
  }

  private addToSample(side: ValueSource, sign: number, point: Point): void {
    const { sample } = this;
    const column = side.source === 'output' ? this.columns.get(side.index) : undefined;
    const fixed = column ? 0 : valueFrom(side, point, this.values);
    for (let draw = 0; draw < sample.length; draw++) sample[draw] += sign * (column ? column[draw] : fixed);
  }
}
