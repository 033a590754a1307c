import type { Example, KnownOptimum, SheetWithModel } from './example';
import { boundLines } from './layout/bound-lines';
import { distanceTable } from './layout/distance-table';
import { modelFor } from './layout/model-for';
import { decimals, WHOLE } from './layout/palette';
import { across, fixed, SheetLayout, span } from './layout/sheet-layout';

/** On a made-up map, in kilometres. `loads` are deliveries a week. */
export const TOWNS = [
  [12, 18, 14],
  [25, 71, 30],
  [33, 40, 9],
  [48, 88, 17],
  [52, 12, 26],
  [57, 55, 41],
  [8, 52, 11],
  [71, 33, 19],
  [79, 76, 23],
  [90, 15, 8],
  [94, 58, 35],
  [38, 22, 21],
].map(([east, north, loads]) => ({ east, north, loads }));

const NAMES = TOWNS.map((_, town) => `Town ${town + 1}`);
const DEPOTS = ['Depot 1', 'Depot 2', 'Depot 3'];

const OPTIMUM: KnownOptimum = { value: 4485.2, point: [6, 11, 12] };

function build(): SheetWithModel {
  const sheet: SheetLayout = new SheetLayout({
    name: 'Depot sites',
    title: 'Depot sites',
    notes: [
      'Choose three of twelve towns for depots, by their numbers. Each town is then served from the nearest depot.',
      'The model uses INDEX and MIN as they stand, and needs no table of who serves whom. The map is made up.',
    ],
    target: {
      label: 'Kilometres a week (minimize)',
      formula: () => `SUMPRODUCT(${span(loads)},${span(nearest)})`,
      numberFormat: `${WHOLE}.0`,
      optimum: OPTIMUM.value,
    },
    columns: { labelWidth: 30, count: TOWNS.length, width: 10 },
  });

  sheet.table('Decisions', DEPOTS);
  const sites = sheet.line('In town number', [1, 2, 3], WHOLE, { style: 'changing' });

  sheet.table('Towns', NAMES);
  const nearestTo = (town: number): string => {
    const column = `${distances[0][town]}:${distances.at(-1)![town]}`;
    return `MIN(${sites.map((site) => `INDEX(${column},${fixed(site)})`).join(',')})`;
  };
  const nearest = sheet.line('Kilometres to the nearest depot', across(TOWNS, nearestTo), decimals(1));
  const loads = sheet.line(
    'Loads a week',
    TOWNS.map((town) => town.loads),
    WHOLE,
  );
  const distances = distanceTable(sheet, NAMES, TOWNS);

  sheet.table('Bounds and known optimum', DEPOTS);
  const bounds = boundLines(sheet, 'Town number', DEPOTS, [1, TOWNS.length], WHOLE);
  sheet.line('These towns, in any order', OPTIMUM.point, WHOLE, { style: 'known' });

  const model = modelFor(sheet, 'min', {
    changing: span(sites),
    ...bounds,
    constraints: [{ left: span(sites), relation: 'int', right: '' }],
  });
  return { design: sheet.design(), model };
}

export const depotSites: Example = {
  id: 'depot-sites',
  title: 'Depot sites',
  summary: `Choose ${DEPOTS.length} of ${TOWNS.length} towns, so that deliveries are shortest.`,
  ...build(),
  optimum: OPTIMUM,
};
