import { onDemand } from '../components/on-demand';

export const ConvergenceChart = onDemand(
  async () => (await import('./charts/convergence-chart')).ConvergenceChart,
);
export const RunChart = onDemand(async () => (await import('./charts/convergence-chart')).RunChart);
export const FrontChart = onDemand(async () => (await import('./charts/front-chart')).FrontChart);
export const HistogramChart = onDemand(async () => (await import('./charts/histogram-chart')).HistogramChart);
