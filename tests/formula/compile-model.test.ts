import type { Snapshot } from '../../src/workbook/cells';
import { compileModel } from '../../src/formula/compile-model';
import { area } from '../host/area';
import { cell, type Cells, evaluateFormula, outputsAt, saved, snapshotOf } from './evaluate-formula';

const legacy = (formula: string) => ({ formula, formulaKind: 'legacy' as const });

/** A1 is the input. */
function compile(cells: Cells, outputs = ['B1'], more: Partial<Snapshot> = {}, generateCode = true) {
  const ends = { inputs: [cell('A1')], outputs: outputs.map(cell) };
  return compileModel(snapshotOf(cells, more), ends, { generateCode });
}

function column(count: number, content: (row: number) => Cells): Cells {
  const cells: Cells = {};
  for (let row = 1; row <= count; row++) Object.assign(cells, content(row));
  return cells;
}

describe.each([true, false])('with generateCode %s', (generateCode) => {
  const at = (x: number, cells: Cells, outputs?: string[], more?: Partial<Snapshot>) =>
    outputsAt(compile(cells, outputs, more, generateCode), [x]);

  test('cells outside the slice keep their saved value, or are computed if they have none', () => {
    const cells = {
      B1: '=A1+C1+C2',
      C1: { formula: 'MyMacro(C3)', value: 10 },
      C2: '=C3*2',
      C3: 50,
      D1: '=RAND()',
    };
    expect(at(1, cells)).toEqual([111]);
  });

  test('the point replaces a formula, and an output may be anything', () => {
    const cells = { A1: '=B1', B1: '=A1*2', B2: 7, B4: 'text', B5: '=A1>0', B6: '=1/(A1-3)' };
    expect(at(3, cells, ['A1', 'B1', 'B2', 'B3', 'B4', 'B5', 'B6'])).toEqual([3, 6, 7, 0, NaN, NaN, NaN]);
  });

  test('a point that is not finite is an error', () => {
    expect(at(Infinity, { B1: '=1/A1', B2: '=IFERROR(A1,5)' }, ['B1', 'B2'])).toEqual([NaN, 5]);
  });

  test('legacy formulas intersect, except where a function takes arrays', () => {
    const formulas = ['C1:C3*A1', 'SUM(C1:C3*A1)', 'SUMPRODUCT(C1:C3*A1)', 'C1:C3'];
    const cells = { C1: 1, C2: 2, C3: 4, B5: '=SUM(C1:C3*A1)', D2: '=@C1:C3*A1' };
    const placed = Object.fromEntries(formulas.map((text, i) => [`B${i + 1}`, legacy(text)]));
    expect(at(10, { ...cells, ...placed }, ['B1', 'B2', 'B3', 'B4', 'B5', 'D2'])).toEqual([
      10,
      20,
      70,
      NaN,
      70,
      20,
    ]);
  });

  test('an intersected range is no circular reference', () => {
    const cells = { B1: legacy('A1'), C1: legacy('B:B*2'), B2: legacy('C1+1'), C2: legacy('MAX(0,B:B*2)') };
    expect(at(1, cells, ['C2'])).toEqual([6]);
  });

  test('an array formula repeats a single column and pads with #N/A', () => {
    const cells = { B1: { formula: 'A1*{1;2}', formulaKind: 'array' as const, filled: area('B1:C3') } };
    expect(at(5, cells, ['B1', 'C1', 'C2', 'B3'])).toEqual([5, 5, 10, NaN]);
  });

  test('a spill is followed through # and may shrink, but not grow', () => {
    const cells = {
      A1: 3,
      B1: { formula: 'SEQUENCE(A1)', filled: area('B1:B3') },
      C1: '=SUM(B1#)+10*ROWS(B1#)',
    };
    expect(at(3, cells, ['C1', 'B3'])).toEqual([36, 3]);
    expect(at(2, cells, ['C1', 'B3'])).toEqual([23, 0]);
    expect(() => at(4, cells, ['C1'])).toThrow('Sheet1!B1 spills into more cells');
  });

  test('an input over a spilling formula empties its cells', () => {
    const cells = { A1: { formula: '{1;2}', filled: area('A1:A2'), value: 1 }, A2: 2, B1: '=A1+A2' };
    expect(at(5, cells)).toEqual([5]);
  });

  test('names: sheet before book, relative, and for formulas', () => {
    const names = [
      { name: 'Rate', formula: '1' },
      { name: 'RATE', sheet: 'Sheet1', formula: '2' },
      { name: 'Left', formula: 'Sheet1!XFD1' },
      { name: 'Total', formula: 'SUM(Sheet1!$C$1:$C$2*Sheet1!$A$1)' },
    ];
    const cells = { B1: '=rate*Left', 'Other!B1': '=Rate+10*Sheet1!Rate', B2: legacy('Total'), C1: 1, C2: 2 };
    expect(at(5, cells, ['B1', 'Other!B1', 'B2'], { names })).toEqual([10, 21, 15]);
  });

  test('tables', () => {
    const columns = ['Units', 'Net value'];
    const tables = [{ name: 'Sales', area: area('C1:D4'), columns, hasHeaderRow: true, hasTotalsRow: true }];
    const cells = {
      ...{
        C1: 'Units',
        D1: 'Net value',
        C2: 2,
        C3: 3,
        D2: '=[@Units]*A1',
        D3: '=Sales[[#This Row],[units]]*A1',
      },
      ...{
        D4: '=SUM(Sales[Net value])',
        B1: '=Sales[[#Totals],[Net value]]',
        B2: '=SUM(Sales)',
        B9: '=Sales[@Units]',
      },
    };
    expect(at(10, cells, ['B1', 'B2', 'B9'], { tables })).toEqual([50, 55, NaN]);
  });

  test('copies of a formula keep their own references', () => {
    const cells = column(5, (row) => ({
      [`C${row}`]: row,
      [`B${row}`]: `=A$1*SUM(C${row}:C$3)+SUM(${row + 9}:${row + 9})`,
    }));
    expect(at(1, { ...cells, C11: 100 }, ['B1', 'B2', 'B5'])).toEqual([6, 105, 12]);
  });

  test('SUMIF sizes its third range like its first', () => {
    expect(at(7, { B1: '=SUMIF(C1:C3,"x",D1)', C1: 'x', C3: 'x', D1: 1, D2: 2, D3: '=A1' })).toEqual([8]);
  });

  test('OFFSET and INDEX into their own column are not circular', () => {
    const cells = {
      B1: '=A1',
      B2: '=OFFSET(B2,-1,0)*2',
      B3: '=SUM(B1:INDEX(B:B,ROW()-1))',
      B4: '=INDEX(B:B,A1)',
    };
    expect(at(3, cells, ['B3'])).toEqual([9]);
    expect(at(3, { ...cells, A1: 1 }, ['B4'])).toEqual([9]);
  });

  test('OFFSET and INDIRECT follow arguments that vary', () => {
    const cells = {
      A1: 1,
      B1: '=OFFSET(C1,A1,0)+INDIRECT("Data!A"&A1)',
      C2: 10,
      C3: '=A1*100',
      'Data!A2': '=Sheet1!C3/8',
    };
    const model = compile(cells, ['B1'], {}, generateCode);
    expect([1, 2, 1].map((x) => outputsAt(model, [x])[0])).toEqual([10, 225, 10]);
  });

  test('a long chain whose lag varies', () => {
    const cells = column(3000, (row) => ({ [`B${row}`]: row <= 2 ? 0 : `=OFFSET(B${row},-$A$1,0)+1` }));
    const model = compile({ ...cells, A1: 1 }, ['B3000'], {}, generateCode);
    expect([1, 2].map((x) => outputsAt(model, [x])[0])).toEqual([2998, 1499]);
    expect(() => outputsAt(model, [0])).toThrow('circular reference');
  });

  test('a chain 50,000 deep, and an error along it', () => {
    const cells = column(50_000, (row) => ({ [`B${row}`]: row === 1 ? '=1/A1' : `=B${row - 1}+1` }));
    const model = compile({ ...cells, C1: '=ERROR.TYPE(B50000)' }, ['B50000', 'C1'], {}, generateCode);
    expect(outputsAt(model, [1])).toEqual([50_000, NaN]);
    expect(outputsAt(model, [0])).toEqual([NaN, 2]);
    expect(model.findErrorSource([0])).toEqual({ ...cell('B1'), value: { error: '#DIV/0!' } });
  });

  test('running totals and extremes', () => {
    const cells = column(5000, (row) => ({
      [`C${row}`]: row < 50 ? 'none' : `=-A$1*${row}`,
      [`D${row}`]: `=SUM(C$1:C${row})`,
      [`E${row}`]: `=MAX(C$1:C${row})`,
    }));
    const more = { B1: '=MIN(D:D)', B2: '=SUM(E:E)' };
    expect(at(2, { ...cells, ...more }, ['B1', 'B2'])).toEqual([49 * 50 - 5000 * 5001, -100 * 4951]);
  });

  test('a long sum of products with many zeros', () => {
    const cells = column(300, (row) => ({ [`C${row}`]: row % 3 ? 0 : row, [`D${row}`]: '=$A$1' }));
    expect(at(2, { ...cells, B1: '=SUMPRODUCT(C1:C300,D1:D300)' })).toEqual([30_300]);
  });

  test("a workbook's text stays text", () => {
    const text = "'];throw 1;//`${_}@#\\";
    expect(at(1, { B1: `=IF(A1>0,LEN(A1&"${text}"),0)+IF(A1="${text}",1,0)` })).toEqual([text.length + 1]);
  });
});

test.each<[Cells, string]>([
  [{ B1: '=C1', C1: '=MyMacro(A1)' }, 'Sheet1!C1 uses MYMACRO, which is unknown here and may be a VBA'],
  [{ B1: '=IF(A1>5,CELL("row",A1),0)' }, 'Sheet1!B1 uses CELL, a function that only Excel can compute'],
  [
    { B1: '=A1+C1', C1: { formula: 'C2', value: 1 }, C2: { formula: 'RAND()', value: 1 } },
    'Sheet1!C2 uses RAND',
  ],
  [{ B1: '=C1+A1', C1: { formula: 'B1/2', value: 1 } }, 'is part of a circular reference'],
  [{ B1: '=SUM(A1:B1)' }, 'Sheet1!B1 is part of a circular reference'],
  [{ B1: '=C2', C1: { formulaKind: 'data-table', filled: area('C1:C2'), value: 1 }, C2: 2 }, 'data table'],
  [{ B1: '=A1*[1]Prices!A1' }, 'Sheet1!B1 links to another workbook'],
  [{ B1: '=A1*[1]!Price' }, 'Sheet1!B1 links to another workbook'],
  [{ B1: '=A1*Nothing' }, 'uses the name Nothing, which is not defined'],
  [{ B1: { formula: 'SUM(A1', value: 1 } }, 'Sheet1!B1 has a formula that cannot be read'],
  [{ B1: `=${'ABS('.repeat(5000)}A1${')'.repeat(5000)}` }, 'nested too deeply'],
  [{ B1: '=ABS(A1,1)' }, 'gives ABS the wrong number of arguments'],
  [{ B1: '=IMSUM(A1,1)' }, 'uses IMSUM, a function that only Excel can compute'],
  [{ B1: '=A1*GETPIVOTDATA("a",C1)' }, 'uses GETPIVOTDATA, a function that only Excel can compute'],
  [{ B1: '=A1+"1/2/2020"' }, 'depends on regional settings'],
  [{ B1: '=A1+SUMPRODUCT(--(C:C=""))' }, 'blank cells of a whole row or column'],
  [{ B1: '=SUM(C1:XLOOKUP(A1,C1:C3,C1:C3))' }, 'uses the result of XLOOKUP as a reference'],
])('refusal %#', (cells, message) => {
  expect(() => compile(cells)).toThrow(message);
});

test('a refusal carries its cell', () => {
  expect(() => compile({ B1: '=C1', C1: '=A1*RAND()' })).toThrow(
    expect.objectContaining({ cell: cell('C1') }),
  );
});

test('precision as displayed is refused', () => {
  expect(() => compile({ B1: '=A1' }, ['B1'], { precisionAsDisplayed: true })).toThrow(
    'precision as displayed',
  );
});

test('a name that refers to itself is refused', () => {
  expect(() => evaluateFormula('Loop', {}, { names: [{ name: 'Loop', formula: 'Loop+1' }] })).toThrow(
    'refers to itself',
  );
});

test('links, circles and TODAY keep their saved value where they do not vary', () => {
  const cells = {
    C1: saved('[1]Prices!A1', 1),
    C2: saved('C3', 1),
    C3: saved('C2', 1),
    C4: saved('TODAY()', 1),
  };
  expect(outputsAt(compile({ ...cells, B1: '=A1+SUM(C1:C4)' }), [1])).toEqual([5]);
});

test('inspect lists the slice in calculation order', () => {
  const snapshot = snapshotOf({ B1: '=C1&"!"', C1: '=A1*D1', D1: '=1+1' });
  const outputs = [cell('B1'), cell('D1'), { formula: '$C$1+1%', sheet: 'Sheet1' }];
  const model = compileModel(snapshot, { inputs: [cell('A1')], outputs });
  expect(model.formulaCount).toBe(2);
  expect(model.inspect([4])).toEqual({
    cells: [
      { ...cell('C1'), value: 8 },
      { ...cell('B1'), value: '8!' },
    ],
    outputs: ['8!', 2, 8.01],
  });
});

test('the source of an error is not one that was caught', () => {
  const model = compile({ B1: '=C1+C3', C1: '=IFERROR(C2,0)', C2: '=LN(A1)', C3: '=SQRT(A1)' });
  expect(model.findErrorSource([-1])).toMatchObject(cell('C3'));
  expect(model.findErrorSource([0])).toBeUndefined();
});

test('where making code is forbidden, the interpreter does the work', () => {
  const forbidden = jest.spyOn(globalThis, 'Function').mockImplementation(() => {
    throw new EvalError('Refused by the security policy');
  });
  let model;
  try {
    model = compile({ B1: '=A1*2' });
  } finally {
    forbidden.mockRestore();
  }
  expect(model.usesGeneratedCode).toBe(false);
  expect(outputsAt(model, [4])).toEqual([8]);
});
