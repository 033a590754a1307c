/** The contents of the parts beside the sheets and the workbook. */

import { addressOf } from '../../../workbook/address';
import { FIRST_CUSTOM_FORMAT, PLAIN_STYLE } from '../../write/add-styles';
import type { LinkedBook, SavedFormat } from '../book-data';
import { escapeText, list, tag } from './markup';
import { CellGrid, savedValue } from './sheet-markup';

/** A style for each format, in the same order. */
export function stylesMarkup(formats: SavedFormat[]): string {
  const ids = formats.map((format, index) =>
    typeof format === 'number' ? format : FIRST_CUSTOM_FORMAT + index,
  );
  const codes = formats.flatMap((format, index) =>
    typeof format === 'string' ? tag('numFmt', { numFmtId: ids[index], formatCode: format }) : [],
  );
  const fills = ['none', 'gray125'].map((patternType) =>
    tag('fill', {}, tag('patternFill', { patternType })),
  );
  const styles = ids.map((numFmtId) =>
    tag('xf', { ...PLAIN_STYLE, numFmtId, xfId: 0, applyNumberFormat: true }),
  );
  return [
    list('numFmts', codes),
    list('fonts', [tag('font', {}, tag('sz', { val: 10 }) + tag('name', { val: 'Arial' }))]),
    list('fills', fills),
    list('borders', [tag('border')]),
    list('cellStyleXfs', [tag('xf', PLAIN_STYLE)]),
    list('cellXfs', styles),
    list('cellStyles', [tag('cellStyle', { name: 'Normal', xfId: 0, builtinId: 0 })]),
  ].join('');
}

export function textMarkup(text: string): string {
  return tag('si', {}, tag('t', { 'xml:space': 'preserve' }, escapeText(text)));
}

/** What `cm="1"` on a cell points to: the mark of a formula that spills. */
export const DYNAMIC_ARRAY_MARKUP =
  '<metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1"' +
  ' pasteValues="1" merge="1" splitFirst="1" rowColShift="1" clearFormats="1" clearComments="1" assign="1"' +
  ' coerce="1" cellMeta="1"/></metadataTypes><futureMetadata name="XLDAPR" count="1"><bk><extLst>' +
  '<ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}"><xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"' +
  ' xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray"/></ext></extLst></bk>' +
  '</futureMetadata><cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata>';

/** The part's relationship `rId1` must hold the path. */
export function linkMarkup({ sheets, names }: LinkedBook): string {
  const values = sheets.map(({ cells }, sheetId) => {
    const rows = new CellGrid(cells).inOrder().map(([row, inRow]) => {
      const content = inRow.map((cell) => {
        const [t, saved] = savedValue(cell.value);
        return tag('cell', { r: addressOf(cell), t }, saved);
      });
      return tag('row', { r: row + 1 }, content.join(''));
    });
    return tag('sheetData', { sheetId }, rows.join(''));
  });
  const sheetNames = sheets.map(({ name }) => tag('sheetName', { val: name }));
  const definedNames = names.map((name) => tag('definedName', { name }));
  const content =
    list('sheetNames', sheetNames) + list('definedNames', definedNames) + list('sheetDataSet', values);
  return tag('externalBook', { 'r:id': 'rId1' }, content);
}
