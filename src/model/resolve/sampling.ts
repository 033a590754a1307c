import type { Snapshot } from '../../workbook/cells';
import type { Findings } from '../findings';
import type { Comparison, ResolvedModel, Sampling, ValueSource } from '../plan';
import { describeStatistic, MEAN, parseStatistic } from '../statistic';
import { readModelSetting, type ModelSize } from './read-settings';
import { DRAWS } from './run-settings';

const RANDOM_CALL = /RAND(BETWEEN|ARRAY)?\s*\(/i;

export function variesByDraw(side: ValueSource, sampling: Sampling | undefined): boolean {
  return side.source === 'output' && sampling?.isRandom[side.index] === true;
}

export function isRandomRow({ left, right }: Comparison, sampling: Sampling): boolean {
  return variesByDraw(left, sampling) || variesByDraw(right, sampling);
}

/** A quick look at the text of a cell, a name or an expression, which spares most models the compiler. */
export function callsRandom(item: object): boolean {
  return 'formula' in item && RANDOM_CALL.test(String(item.formula));
}

function mayBeRandom({ cells, names }: Snapshot, { outputs }: ResolvedModel): boolean {
  return cells.some(callsRandom) || names.some(callsRandom) || outputs.some(callsRandom);
}

/** Gives a model whose target or constraints depend on random functions its `sampling`. */
export async function addSampling(
  resolved: ResolvedModel,
  size: ModelSize,
  findings: Findings,
): Promise<void> {
  const { model, snapshot, readout } = resolved;
  const draws = (await readModelSetting(model, 'draws', size, findings)) ?? DRAWS.default;
  const wanted = findings.attempt('statistic', () => parseStatistic(model.statistic ?? '')) ?? MEAN;
  const randomness = mayBeRandom(snapshot, resolved)
    ? (await import('../../formula/find-random')).findRandom(snapshot, resolved)
    : undefined;
  const sampling = randomness && { ...randomness, draws, statistic: wanted };
  const isTargetRandom = readout.targets.some((target) => variesByDraw(target, sampling));
  if (!isTargetRandom && wanted.kind !== 'mean') {
    findings.warn(
      'statistic',
      `The target does not depend on a random function, so its own value is optimized, not its ${describeStatistic(wanted)}.`,
    );
  }
  if (!sampling) return;
  if (readout.targets.length > 1) {
    findings.error(
      'target:1',
      'A model with random functions takes one target. Remove the others, or make them constraints.',
    );
  }
  resolved.sampling = isTargetRandom ? sampling : { ...sampling, statistic: MEAN };
  // What the sheet shows is one draw, which no answer should be compared with.
  if (isTargetRandom) resolved.originalTargets = [null];
}
