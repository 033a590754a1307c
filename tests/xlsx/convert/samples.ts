import { relationships } from '../raw-xlsx';
import {
  f64,
  int,
  join,
  latin,
  rawXls,
  rawXlsb,
  RELATIVE,
  SUM,
  u16,
  u32,
  wide,
  xlsbFormula,
  xlsbName,
  xlsbNumber,
  xlsbRecord,
  xlsbRow,
  xlsbTokens,
  xlsFormula,
  xlsRecord,
  zeros,
} from './raw-binary';

const cell = (row: number, column: number) => [0x44, u32(row), u16(column | RELATIVE)];
const onSheet = (range: number, row: number, column: number) => [0x3a, u16(range), u32(row), u16(column)];
const member = (column: number, value: number, row: number) =>
  xlsbFormula(column, value, [0x01, u32(row)], [u32(column)]);
const tableColumn = (flags: number) => [0x18, 0x19, u16(1, flags), u32(7), u16(1, 1)];
const HIDDEN = 1;

/** On "Model", minimize B1 = (A1-3)^2+Data!A2, which is 20 at 3. The rest tries one feature to a cell. */
export const xlsbSample = rawXlsb(
  {
    Model: [
      [
        xlsbRow(0),
        xlsbNumber(0, 1),
        xlsbFormula(1, 24, [cell(0, 0), int(3), 0x04, 0x15, int(2), 0x07, onSheet(1, 1, 0), 0x03]),
      ],
      [xlsbRow(1), xlsbNumber(0, 5), member(1, 6, 1)],
      xlsbRecord(
        0x1ab,
        u32(1, 2, 1, 1),
        xlsbTokens([0x4c, u32(0), u16(0xffff), 0x4c, u32(-1), u16(0xffff), 0x03]),
      ),
      [xlsbRow(2, true), xlsbNumber(0, 7), member(1, 12, 1)],
      [xlsbRow(3), xlsbRecord(0x31, u32(1)), member(0, 1, 3)],
      xlsbRecord(0x1aa, u32(3, 4, 0, 0), 0, xlsbTokens([0x23, u32(1), int(2), 0x42, 2, u16(255)])),
      xlsbFormula(
        1,
        1.5,
        [0x60, zeros(14), SUM],
        [u32(2, 2), 0, f64(1.5), 1, u16(1), u16(0x78), 2, 1, 4, 0x2a, zeros(3)],
      ),
      [xlsbRow(4), member(0, 2, 3), xlsbFormula(1, 70, [tableColumn(0x01), SUM])],
      [xlsbRow(5), xlsbFormula(0, 8, [onSheet(2, 0, 0)]), xlsbFormula(1, 2, [cell(0, 0), int(2), 0x05])],
      [
        xlsbRow(6),
        xlsbNumber(0, 4),
        xlsbRecord(0x1ac, u32(6, 6, 1, 1), u32(0, 0, 0, 0), 0),
        xlsbNumber(1, 8),
      ],
    ],
    'Data 2': [
      [xlsbRow(1), xlsbNumber(0, 20), xlsbNumber(1, 30), xlsbFormula(2, 30, [tableColumn(0x41)])],
      [xlsbRow(2), xlsbNumber(1, 40)],
    ],
  },
  [
    [xlsbRecord(0x161), xlsbRecord(0x165), xlsbRecord(0x163, wide('rId3'))],
    [xlsbRecord(0x16a, u32(3, 0, 0, 0, 0, 1, 1, 1, 0, 0)), xlsbRecord(0x162)],
    xlsbName('_xlfn.SEQUENCE', -1, 0x2000b, [0x1c, 0x1d]),
    xlsbName('solver_adj', 0, HIDDEN, [onSheet(0, 0, 0)]),
    xlsbName('solver_opt', 0, HIDDEN, [onSheet(0, 0, 1)]),
    xlsbName('solver_typ', 0, HIDDEN, [int(2)]),
    xlsbName('solver_num', 0, HIDDEN, [int(0)]),
    xlsbName('Above', -1, 0, [onSheet(0, -1, RELATIVE)]),
    xlsbRecord(0x9d, u32(0, 1, 30), f64(0.01), u32(1), u16(0x6e)),
  ],
  {
    'xl/_rels/s1.bin.rels': relationships([['table', 'table.bin']]),
    'xl/table.bin': join(
      xlsbRecord(0x157, u32(0, 2, 0, 2, 0, 7, 1, 0), zeros(32), wide('Sales'), wide('Sales')),
      xlsbRecord(0x158),
    ),
    'xl/_rels/link.bin.rels': relationships([['externalLinkPath', 'prices.xlsx']]),
    'xl/link.bin': join(
      [xlsbRecord(0x168, u16(0), wide('rId1'), u32(-1)), xlsbRecord(0x167, u32(1), wide('Prices'))],
      [xlsbRecord(0x16b, u32(0), 0), xlsbRecord(0x16e, u32(0)), xlsbRecord(0x170, u32(0), f64(8))],
      [xlsbRecord(0x16c), xlsbRecord(0x24c)],
    ),
  },
);

const oldName = (name: string, tokens: number[] | Uint8Array) =>
  xlsRecord(0x18, u16(HIDDEN), 0, name.length, u16(tokens.length, 1, 1), zeros(4), latin(name), tokens);

/** Excel 95, in Cyrillic. */
export const excel95Sample = rawXls(
  [
    xlsRecord(0x42, u16(1251)),
    [xlsRecord(0x16, u16(1)), xlsRecord(0x17, 5, 3, latin('Model'))],
    oldName('solver_adj', join(0x3b, u16(-1), zeros(8), u16(0, 0, 0, 1), 0, 0)),
    oldName('Rate', join(0x1f, f64(0.5))),
  ],
  [
    xlsRecord(0x203, u16(0, 0, 0), f64(4)),
    xlsRecord(0x204, u16(0, 1, 0, 2), 0xc4, 0xe0),
    xlsFormula(1, 1, 2, [0x25, u16(RELATIVE, 1), 0, 0, SUM, 0x43, u16(2), zeros(12), 0x05]),
  ],
  0x0500,
);
