import type { Example, SheetWithModel } from './example';
import {
  addAccounts,
  addBounds,
  addDecisions,
  ADVERTISING,
  hotelPriceAndAdvertising,
  HOTELS,
  PRICE,
} from './hotel';
import { modelFor } from './layout/model-for';
import { DOLLARS, PERCENT, WHOLE } from './layout/palette';
import { across, SheetLayout, span } from './layout/sheet-layout';

export const ROOMS = [100, 140, 100, 70, 60];
export const HIGHEST_OCCUPANCY = 0.95;

// No hotel is full at the highest profit, so that end of the front is the optimum of profit alone.
const { optimum } = hotelPriceAndAdvertising;

function build(): SheetWithModel {
  const sheet: SheetLayout = new SheetLayout({
    name: 'Hotel profit and occupancy',
    title: 'Hotel profit and occupancy',
    notes: [
      'Lower prices and more advertising fill the rooms of five hotels, but beyond a point they cost profit.',
      'With two targets the answer is a front: the highest profit for each occupancy. Pick the point that suits you.',
      'The model follows Ukhov (2016). The numbers and the second target are our own.',
    ],
    target: {
      label: 'Total profit (maximize)',
      formula: () => `SUM(${span(profit)})`,
      numberFormat: DOLLARS,
      optimum: optimum.value,
      optimumLabel: 'Known highest profit',
    },
    columns: { labelWidth: 32, count: 6, width: 13 },
  });
  const overall = (): string => `SUM(${span(nights)})/SUM(${span(available)})`;
  const [secondTarget] = sheet.line('Overall occupancy (maximize)', [overall], PERCENT, { style: 'target' });

  const decisions = [PRICE, ADVERTISING];
  const [price, advertising] = addDecisions(sheet, decisions);

  sheet.table('Occupancy', [...HOTELS, 'Total']);
  const rooms = sheet.line('Rooms', ROOMS, WHOLE, { total: true });
  const available = sheet.line(
    'Nights on offer',
    across(HOTELS, (h) => `365*${rooms[h]}`),
    WHOLE,
    { total: true },
  );
  const occupancy = sheet.line(
    'Occupancy',
    across(HOTELS, (h) => `${nights[h]}/${available[h]}`),
    PERCENT,
  );
  const limit = sheet.line(
    'Must be at most',
    HOTELS.map(() => HIGHEST_OCCUPANCY),
    PERCENT,
  );

  const { profit, nights } = addAccounts(sheet, advertising, price);
  const bounds = addBounds(sheet, decisions, optimum, 'at the highest profit');

  const model = modelFor(sheet, 'max', {
    changing: span(price, advertising),
    ...bounds,
    constraints: [{ left: span(occupancy), relation: '<=', right: span(limit) }],
  });
  model.targets.push({ cell: secondTarget, goal: 'max', value: '' });
  return { design: sheet.design(), model };
}

export const hotelProfitAndOccupancy: Example = {
  id: 'hotel-profit-and-occupancy',
  title: 'Hotel profit and occupancy',
  summary: 'Trade profit against full rooms: two targets.',
  ...build(),
  optimum,
};
