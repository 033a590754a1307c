import { compileModel } from '../../formula/compile-model';
import type { CompiledModel, SliceEnds } from '../../formula/compiled-model';
import { cellKey, cellsOf, firstCell, formatArea, height, valuesByKey, width } from '../../workbook/address';
import type { Area, CellValue, Snapshot } from '../../workbook/cells';
import { unusedSheetName } from '../../workbook/sheet-design';

/**
 * The model with what Excel drew in place of its random cells, so that all that follows from them can be compared
 * with Excel. A point goes on with the values of `sources`, area by area and row by row.
 */
export function compileWithDrawnValues(snapshot: Snapshot, ends: SliceEnds, sources: Area[]): CompiledModel {
  // The values stand on a sheet of their own, since a formula that spills must go on spilling.
  const sheet = unusedSheetName(
    'Drawn',
    snapshot.sheets.map(({ name }) => name),
  );
  let [rowCount, columnCount] = [0, 0];
  const places = sources.map((source): Area => {
    const top = rowCount;
    rowCount += height(source);
    columnCount = Math.max(columnCount, width(source));
    return { sheet, top, left: 0, bottom: rowCount - 1, right: width(source) - 1 };
  });
  const placeOf = new Map(sources.map((source, index) => [cellKey(firstCell(source)), places[index]]));
  const cells = snapshot.cells.map((content) => {
    const place = content.formula === undefined ? undefined : placeOf.get(cellKey(content));
    return place ? { ...content, formula: formatArea(place) } : content;
  });
  return compileModel(
    { ...snapshot, sheets: [...snapshot.sheets, { name: sheet, rowCount, columnCount }], cells },
    { inputs: [...ends.inputs, ...places.flatMap(cellsOf)], outputs: ends.outputs },
    { generateCode: false, allowsRandom: true },
  );
}

/** Those of the sources that have saved values, and these values. */
export function savedDraws(
  { cells }: Snapshot,
  sources: Area[] = [],
): { sources: Area[]; values: CellValue[] } {
  if (sources.length === 0) return { sources, values: [] };
  const saved = valuesByKey(cells);
  const known = sources.filter((source) => saved.get(cellKey(firstCell(source))) !== undefined);
  return { sources: known, values: known.flatMap(cellsOf).map((cell) => saved.get(cellKey(cell)) ?? null) };
}
