import { shiftArea, type CellShift } from '../workbook/cell-shift';
import type { Area } from '../workbook/cells';
import { mapAddresses } from './map-addresses';
import type { Model } from './model';
import type { AddressContext } from './parse/parse-areas';
import { anchorText, releaseText } from './stored/anchors';

export type Readdress = (text: string) => string;

/** Does for a field that is not stored yet what Excel does for the stored model's names. */
export function followShift(shift: CellShift, scope: AddressContext): Readdress {
  return (text) => {
    const areas: Area[] = [];
    const parts = anchorText(text, scope, areas);
    const shifted = areas.map((area) => shiftArea(area, shift));
    return releaseText(parts, scope.sheet, shifted);
  };
}

export function readdressModel(model: Model, readdress: Readdress): Model {
  return { ...model, ...mapAddresses(model, readdress) };
}
