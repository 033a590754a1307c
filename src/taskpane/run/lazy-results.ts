import { onDemand } from '../components/on-demand';

export const ResultTables = onDemand(async () => (await import('./tables/result-tables')).ResultTables);
export const StudyResults = onDemand(async () => (await import('./study-results')).StudyResults);
