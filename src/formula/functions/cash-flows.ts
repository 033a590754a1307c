import { isErrorValue } from '../../workbook/cells';
import {
  ARRAY_OF_NUMBERS,
  type Declarations,
  fixed,
  NUMBER,
  NUMBERS,
  type Parameter,
  skippable,
  variadic,
} from '../declaration';
import { CannotCompute, DIV_ERROR, Grid, NUM_ERROR, type Value, VALUE_ERROR } from '../values';
import { findRate } from './find-rate';
import { joined } from './samples';
import { TOOLPAK_LIST, TOOLPAK_NUMBER } from './toolpak';

/** The flows' worth at the time of the first. */
function worth(rate: number, flows: number[]): number {
  let total = 0;
  for (let i = flows.length - 1; i >= 0; i--) total = total / (1 + rate) + flows[i];
  return total;
}

function datedWorth(rate: number, flows: number[], dates: number[]): number {
  let total = 0;
  for (let i = 0; i < flows.length; i++) {
    total += flows[i] / (1 + rate) ** ((Math.trunc(dates[i]) - Math.trunc(dates[0])) / 365);
  }
  return total;
}

const hasBothSigns = (flows: number[]): boolean => flows.some((x) => x > 0) && flows.some((x) => x < 0);

function areDatesValid(flows: number[], dates: number[]): boolean {
  return (
    flows.length === dates.length && dates[0] >= 0 && dates.every((date) => date >= Math.trunc(dates[0]))
  );
}

function modifiedRate(flows: number[], financeRate: number, reinvestRate: number): Value {
  const lastCost = flows.map((x) => x < 0).lastIndexOf(true);
  // An outlay at the start is not discounted, so it can bear any finance rate.
  if (lastCost < 0 || (financeRate === -1 && lastCost > 0) || reinvestRate === -1) return DIV_ERROR;
  if (flows.length < 2) return DIV_ERROR;
  if (!hasBothSigns(flows)) return -1;
  const gains = worth(
    reinvestRate,
    flows.map((x) => Math.max(x, 0)),
  );
  const costs =
    lastCost === 0
      ? flows[0]
      : worth(
          financeRate,
          flows.map((x) => Math.min(x, 0)),
        );
  return (gains / -costs) ** (1 / (flows.length - 1)) * (1 + reinvestRate) - 1;
}

function datedRate(flows: number[], dates: number[], guess: number): number {
  if (!areDatesValid(flows, dates) || !hasBothSigns(flows)) return NaN;
  // Excel then gives a number close to 0 that is not a rate of return.
  if (flows[0] === 0) throw new CannotCompute('uses XIRR with a first cash flow of 0');
  return findRate((rate) => datedWorth(rate, flows, dates), guess);
}

function internalRate(flows: number[], guess: number): Value {
  if (guess <= -1) return VALUE_ERROR;
  return hasBothSigns(flows) ? findRate((rate) => worth(rate, flows), guess) : NaN;
}

/** Any error among the flows becomes #VALUE!. */
const IRR_FLOWS: Parameter<number[]> = {
  takes: 'array',
  convert(value) {
    const flows = NUMBERS.convert(value);
    return value instanceof Grid && isErrorValue(flows) ? VALUE_ERROR : flows;
  },
};

/** Unlike XIRR, XNPV takes neither a blank nor text among the flows. */
const XNPV_FLOWS: Parameter<number[]> = {
  ...TOOLPAK_LIST,
  convert(value) {
    const other = value instanceof Grid ? value.values.find((item) => typeof item !== 'number') : undefined;
    return other === undefined || isErrorValue(other) ? TOOLPAK_LIST.convert(value) : NUM_ERROR;
  },
};

export const CASH_FLOWS: Declarations = {
  FVSCHEDULE: fixed([TOOLPAK_NUMBER, TOOLPAK_LIST], (amount, rates) =>
    rates.reduce((x, rate) => x * (1 + rate), amount),
  ),
  IRR: fixed([IRR_FLOWS, skippable(NUMBER, 0.1)], internalRate),
  MIRR: fixed([ARRAY_OF_NUMBERS, NUMBER, NUMBER], modifiedRate),
  NPV: variadic([NUMBER], [NUMBERS], (rate, lists) =>
    rate === -1 ? DIV_ERROR : worth(rate, joined(lists)) / (1 + rate),
  ),
  XIRR: fixed([TOOLPAK_LIST, TOOLPAK_LIST, skippable(TOOLPAK_NUMBER, 0.1)], datedRate),
  XNPV: fixed([TOOLPAK_NUMBER, XNPV_FLOWS, TOOLPAK_LIST], (rate, flows, dates) =>
    rate > 0 && areDatesValid(flows, dates) ? datedWorth(rate, flows, dates) : NaN,
  ),
};
