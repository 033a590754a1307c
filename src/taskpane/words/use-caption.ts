import { useEffect } from 'react';
import type { ModelStore } from '../model-store';
import { useStore } from '../store';
import type { Caption, Subject } from './caption';

/** Undefined until it has been read, and where there is nothing to say. */
export function useCaption(models: ModelStore, subject: Subject): Caption | undefined {
  const key = JSON.stringify({ ...subject, sheet: models.state.model?.sheet });
  useEffect(() => models.captions.watch(key), [models, key]);
  return useStore(models.captions).captions.get(key);
}
