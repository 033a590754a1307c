import type { Example, KnownOptimum, SheetWithModel } from './example';
import { distanceTable } from './layout/distance-table';
import { modelFor } from './layout/model-for';
import { decimals, WHOLE } from './layout/palette';
import { across, fixed, SheetLayout, span } from './layout/sheet-layout';

/** Kilometres on a made-up map. The depot comes last, so that the others are numbered from 1. */
export const PLACES = [
  { name: 'Airport', east: 41, north: 6 },
  { name: 'Bakery', east: 17, north: 24 },
  { name: 'Castle', east: 33, north: 37 },
  { name: 'Dairy', east: 4, north: 9 },
  { name: 'Farm', east: 7, north: 38 },
  { name: 'Garage', east: 29, north: 14 },
  { name: 'Harbour', east: 48, north: 27 },
  { name: 'Library', east: 25, north: 28 },
  { name: 'Mill', east: 15, north: 3 },
  { name: 'Quarry', east: 45, north: 41 },
  { name: 'School', east: 11, north: 18 },
  { name: 'Station', east: 36, north: 22 },
  { name: 'Zoo', east: 20, north: 43 },
  { name: 'Depot', east: 22, north: 17 },
];

const NAMES = PLACES.map(({ name }) => name);
const NUMBERS = PLACES.map((_, index) => index + 1);
const START = NUMBERS.slice(0, -1);
const STOPS = START.map((stop) => `Stop ${stop}`);

const OPTIMUM: KnownOptimum = { value: 184.5, point: [6, 1, 12, 7, 10, 3, 13, 5, 8, 2, 11, 4, 9] };

function build(): SheetWithModel {
  const sheet: SheetLayout = new SheetLayout({
    name: 'Delivery tour',
    title: 'Delivery tour',
    notes: [
      `A van leaves the depot, calls once at each of ${STOPS.length} places, and returns. Find the shortest of the 6 billion orders.`,
      `An all-different constraint gives the stops the numbers 1 to ${STOPS.length}, each once. The map is made up.`,
    ],
    target: {
      label: 'Kilometres (minimize)',
      formula: () => `SUM(${span(legs)})`,
      numberFormat: decimals(1),
      optimum: OPTIMUM.value,
    },
    columns: { labelWidth: 25, count: PLACES.length, width: 9.5 },
  });

  sheet.table('Decisions', [...STOPS, 'Return']);
  const order = sheet.line('Place number', START, WHOLE, { style: 'changing' });
  const placeAt = (stop: number): string => order[stop] ?? fixed(numbers[STOPS.length]);
  const nameAt = (stop: number): string => `INDEX(${fixed(span(names))},${placeAt(stop)})`;
  sheet.line('Place', across(PLACES, nameAt), 'General', { style: 'words' });
  const legTo = (stop: number): string =>
    `INDEX(${fixed(span(...distances))},${placeAt(stop - 1)},${placeAt(stop)})`;
  const legs = sheet.line('Kilometres to get there', across(PLACES, legTo), decimals(1));

  const names = sheet.table('Map', NAMES);
  const numbers = sheet.line('Place number', NUMBERS, WHOLE);
  const distances = distanceTable(sheet, NAMES, PLACES);

  sheet.table('Known optimum', STOPS);
  sheet.line('This order, or its reverse', OPTIMUM.point, WHOLE, { style: 'known' });

  const model = modelFor(sheet, 'min', {
    changing: span(order),
    constraints: [{ left: span(order), relation: 'alldifferent', right: '' }],
  });
  return { design: sheet.design(), model };
}

export const deliveryTour: Example = {
  id: 'delivery-tour',
  title: 'Delivery tour',
  summary: `Put ${STOPS.length} stops in the shortest order.`,
  ...build(),
  optimum: OPTIMUM,
};
