import { readSnapshot } from '../../../support/read-snapshot';
import { fieldsOf } from '../../raw-xlsx';
import {
  f64,
  int,
  latin,
  rawXls,
  RELATIVE,
  SUM,
  u16,
  u32,
  xlsFormula,
  xlsName,
  xlsRecord,
  zeros,
} from '../raw-binary';

const cell = (column: number) => [0x24, u16(0, column | RELATIVE)];
const text = (characters: string) => [characters.length, 0, latin(characters)];

const GLOBALS = [
  xlsRecord(0x1ae, u16(1, 0x3a01)),
  xlsRecord(0x23, zeros(6), text('EDATE'), u16(2), 0x1c, 0x17),
  xlsRecord(0x1ae, u16(1, 0x0401)),
  xlsRecord(0x1ae, u16(1, 6), 0, latin('\x01a.xls'), u16(3), 0, latin('Q 1')),
  xlsRecord(0x17, u16(4, 0, -2, -2, 1, 0, 0, 2, 0, 0, 1, -1, -1)),
  [xlsName('var1', 0, int(1)), xlsName('Cost', 0, int(1)), xlsName('Cost', 1, int(1))],
];

test.each([
  ['(1+2)*3', [int(1), int(2), 0x03, int(3), 0x05]],
  ['1-(2-3)', [int(1), int(2), int(3), 0x04, 0x04]],
  ['-(2^3)', [int(2), int(3), 0x07, 0x13]],
  ['2^-0.5', [int(2), 0x1f, f64(0.5), 0x13, 0x07]],
  ['AREAS((B1,C1))', [0x29, u16(11), cell(1), cell(2), 0x10, 0x41, u16(75)]],
  ['AREAS((B1,C1,D1))', [cell(1), cell(2), cell(3), 0x10, 0x10, 0x41, u16(75)]],
  ['TODAY()', [0x19, 1, u16(0), 0x41, u16(221)]],
  ['PMT(1,2,,3)', [int(1), int(2), 0x16, int(3), 0x42, 4, u16(59)]],
  ['SUM($2:$3)', [0x25, u16(1, 2, 0, 255), SUM]],
  ['EDATE(1,2)', [0x39, u16(0), u32(1), int(1), int(2), 0x42, 3, u16(255)]],
  ["'[1]Q 1'!$B$3", [0x3a, u16(2, 2, 1)]],
  ['#REF!', [0x3a, u16(3, 2, 1)]],
  ['_var1', [0x23, u32(1)]],
  ['[0]!Cost-Cost', [0x23, u32(2), 0x23, u32(3), 0x04]],
])('the tokens of an .xls file give %s', async (expected, tokens) => {
  expect(await fieldsOf(rawXls(GLOBALS, [xlsFormula(0, 0, 1, tokens)]), 'formula')).toEqual({ A1: expected });
});

test.each([
  ['SUM(C$1:C4)', u16(0, -1, 0x4000, RELATIVE)],
  ['SUM($A5:B5)', u16(0, 0, 0x8000, RELATIVE | 0xff)],
  ['SUM(B:B)', u16(0, 0xffff, 0x40ff, 0x40ff)],
])('a shared formula in C5 gives %s', async (expected, area) => {
  const shared = xlsRecord(0x4bc, u16(4, 4), 2, 2, 0, 1, u16(13), 0x2d, area, SUM);
  const bytes = rawXls([], [xlsFormula(4, 2, 1, [0x01, u16(4, 2)]), shared]);
  expect(await fieldsOf(bytes, 'formula')).toEqual({ C5: expected });
});

test('a name of Excel 95 keeps its sheet where the list of sheets does not spell it out', async () => {
  const local = xlsRecord(0x18, u16(0), 0, 1, u16(3, 1, 1), zeros(4), latin('n'), int(1));
  const { names } = await readSnapshot(rawXls([xlsRecord(0x17, 1, 4), local], [], 0x0500));
  expect(names).toEqual([{ name: 'n', sheet: 'Model', formula: '1' }]);
});

test('modules of macros need no place of their own in an .xls file', async () => {
  const modules = ['M1', 'M2'].map((module) => xlsRecord(0x85, u32(0), 0, 6, text(module)));
  expect(await fieldsOf(rawXls(modules, [xlsFormula(0, 0, 1, int(1))]))).toEqual({ A1: 1 });
});
