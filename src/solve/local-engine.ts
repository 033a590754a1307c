import type { StartThread } from '../optimize/exact/highs/highs-task';
import type { Engine } from './engine';

export async function openEngineInThisThread(startHighsThread?: StartThread): Promise<Engine> {
  const { CompiledEngine } = await import('./compiled-engine');
  return new CompiledEngine(startHighsThread);
}
