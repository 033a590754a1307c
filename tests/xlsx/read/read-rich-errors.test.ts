import { fieldsOf, rawParts, zip } from '../raw-xlsx';

const cell = (column, vm) => `<c r="${column}1" t="e" vm="${vm}"><v>#VALUE!</v></c>`;
const link = (i) => `<bk><extLst><ext><rvb i="${i}"/></ext></extLst></bk>`;
const ROW = `<row r="1">${cell('A', 1)}${cell('B', 2)}${cell('C', 3)}${cell('D', 9)}</row>`;
const RELATED = {
  sheetMetadata:
    `<metadata><futureMetadata name="XLRICHVALUE">${[2, 0, 1].map(link).join('')}</futureMetadata>` +
    `<valueMetadata>${[1, 0, 2].map((v) => `<bk><rc t="1" v="${v}"/></bk>`).join('')}</valueMetadata></metadata>`,
  rdRichValue:
    '<rvData><rv s="1"><v>0</v><v>13</v></rv><rv s="0"><v>8</v></rv><rv s="1"><v>0</v><v>8</v></rv></rvData>',
  rdRichValueStructure:
    '<rvStructures><s t="_localImage"><k n="id"/></s><s t="_error"><k n="subType"/><k n="errorType"/></s></rvStructures>',
};

const errorsWith = async (related) =>
  Object.values(await fieldsOf(zip(rawParts(ROW, { related })))).map(
    (value) => (value as { error: string }).error,
  );

test('the newer errors are read from their own parts, and a picture is none of them', async () => {
  expect(await errorsWith(RELATED)).toEqual(['#CALC!', '#SPILL!', '#VALUE!', '#VALUE!']);
});

test('a workbook still opens where those parts are damaged', async () => {
  expect(await errorsWith({ ...RELATED, rdRichValue: '<rvData><rv' })).toEqual(Array(4).fill('#VALUE!'));
});
