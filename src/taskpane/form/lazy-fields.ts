import { onDemand } from '../components/on-demand';

export const RandomFields = onDemand(async () => (await import('./random-fields')).RandomFields);
export const ShareField = onDemand(async () => (await import('./share-field')).ShareField);
