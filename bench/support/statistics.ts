export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
export const mean = (values: number[]): number => sum(values) / values.length;
export const geometricMean = (values: number[]): number => Math.exp(mean(values.map(Math.log)));
