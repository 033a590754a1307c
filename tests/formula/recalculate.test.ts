import { formatCell } from '../../src/workbook/address';
import { recalculate } from '../../src/formula/recalculate';
import { area } from '../host/area';
import { cell, type Cells, saved, snapshotOf } from './evaluate-formula';

function afterChange(cells: Cells, precisionAsDisplayed = false) {
  const results = recalculate(snapshotOf(cells, { precisionAsDisplayed }), [{ ...cell('A1'), value: 3 }]);
  return Object.fromEntries(
    results.map((each) => [formatCell(each, 'Sheet1'), 'value' in each ? each.value : 'absent']),
  );
}

test('gives dependants and unsaved formulas, on every sheet, and nothing else', () => {
  const cells = { B1: saved('A1*C1'), C1: saved('RAND()'), C2: '=1+1', 'Other!A1': saved('Sheet1!B1&"x"') };
  expect(afterChange(cells)).toEqual({ B1: -3, C2: 2, 'Other!A1': '-3x' });
});

test('gives the cells that an array formula fills', () => {
  const filled = area('B1:B2');
  expect(afterChange({ B1: { ...saved('A1*{1;2}'), filled }, B2: -1 })).toEqual({ B1: 3, B2: 6 });
});

test('what cannot be computed spoils only its dependants', () => {
  const cells = {
    B1: saved('MyMacro(A1)'),
    B2: saved('B1+1'),
    B3: saved('A1+1'),
    B4: saved('A1+B4'),
    B5: saved('A1+"1/2"'),
  };
  expect(afterChange(cells)).toEqual({ B1: 'absent', B2: 'absent', B3: 4, B4: 'absent', B5: 'absent' });
});

test('nothing is computed under precision as displayed', () => {
  expect(afterChange({ B1: saved('A1/7') }, true)).toEqual({ B1: 'absent' });
});
