import { decimals, WHOLE } from './palette';
import { across, fixed, type Line, type SheetLayout } from './sheet-layout';

type Place = Record<'east' | 'north', number>;

/** Ends the current table with the places' coordinates. Then adds a table of their straight distances, and returns its lines. */
export function distanceTable(sheet: SheetLayout, names: string[], places: Place[]): Line[] {
  const [east, north] = (['east', 'north'] as const).map((direction) =>
    sheet.line(
      `Kilometres ${direction}`,
      places.map((place) => place[direction]),
      WHOLE,
    ),
  );
  sheet.table('Kilometres between', names);
  return names.map((name, from) => {
    const distanceTo = (to: number): string =>
      `ROUND(SQRT((${east[to]}-${fixed(east[from])})^2+(${north[to]}-${fixed(north[from])})^2),1)`;
    return sheet.line(name, across(names, distanceTo), decimals(1));
  });
}
