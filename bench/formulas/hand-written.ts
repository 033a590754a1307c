import type { Portfolio } from '../../src/examples/financial-planning';
import { HOTEL_FIGURES } from '../../src/examples/hotel';

export type Target = (point: number[]) => number;

export function hotelByHand(): Target {
  const { price, fixedCost, variableCost, nightsIfFree, nightsLostPerDollar, largestLift, halfLiftSpend } =
    HOTEL_FIGURES;
  return (advertising) => {
    let profit = 0;
    for (let h = 0; h < advertising.length; h++) {
      const lift = (largestLift[h] * advertising[h]) / (advertising[h] + halfLiftSpend[h]);
      const nights = (nightsIfFree[h] - nightsLostPerDollar[h] * price[h]) * (1 + lift);
      profit += price[h] * nights - (fixedCost[h] + variableCost[h] * nights + advertising[h]);
    }
    return profit;
  };
}

/** As a programmer would write it for speed: flat typed arrays, and nothing allocated in a call. */
export function portfolioByHand({ returns, beta }: Portfolio): Target {
  const [scenarios, years, assets] = [returns.length, returns[0].length, returns[0][0].length];
  const flat = Float64Array.from(returns.flat(2));
  const mix = new Float64Array(assets);
  const wealth = new Float64Array(scenarios);
  return (weights) => {
    let total = 0;
    for (let a = 0; a < assets; a++) total += weights[a];
    for (let a = 0; a < assets; a++) mix[a] = weights[a] / total;
    let sum = 0;
    for (let s = 0, at = 0; s < scenarios; s++) {
      let value = 1;
      for (let year = 0; year < years; year++) {
        let growth = 0;
        for (let a = 0; a < assets; a++) growth += mix[a] * flat[at++];
        value *= 1 + growth;
      }
      sum += wealth[s] = value;
    }
    const mean = sum / scenarios;
    let squares = 0;
    for (let s = 0; s < scenarios; s++) squares += (wealth[s] - mean) * (wealth[s] - mean);
    return beta * mean - ((1 - beta) * squares) / scenarios;
  };
}
