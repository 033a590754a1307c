/** How far a number may rise and fall. Neither is negative, and either may be infinite. */
export interface Allowance {
  increase: number;
  decrease: number;
}

/** How far each number of a linear program may move, alone, while its optimal basis stays optimal. */
export interface Ranges {
  /** For each column's cost. Within it the optimum stays where it is. */
  costs: Allowance[];
  /** For each row's limits. Within it the row's price holds. */
  rows: Allowance[];
  /** For the bound on which a column rests, as if it had no other. Both are 0 for a basic column. */
  bounds: Allowance[];
}

/** The allowance of the number's negative. */
export function mirrored({ increase, decrease }: Allowance): Allowance {
  return { increase: decrease, decrease: increase };
}

/** From the units of a scaled program to the user's. */
export function unscaledRanges(
  { costs, rows, bounds }: Ranges,
  units: { columnUnits: number[]; rowUnits: number[]; costUnit: number },
): Ranges {
  const times = ({ increase, decrease }: Allowance, unit: number): Allowance => ({
    increase: increase * unit,
    decrease: decrease * unit,
  });
  return {
    costs: costs.map((each, j) => times(each, units.costUnit / units.columnUnits[j])),
    rows: rows.map((each, i) => times(each, units.rowUnits[i])),
    bounds: bounds.map((each, j) => times(each, units.columnUnits[j])),
  };
}
