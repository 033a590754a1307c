import { findDependences } from '../../../src/formula/dependencies/dependence';
import { area } from '../../host/area';
import { cell, type Cells, snapshotOf } from '../evaluate-formula';

const ends = { inputs: [cell('A1'), cell('A2')], outputs: [cell('B1')] };

test.each<[Cells, string]>([
  [{ B1: '=C1', C1: '=SUM(A:A)' }, 'yes'],
  [{ B1: '=MyMacro(A1)' }, 'yes'],
  [{ B1: '=C1', C1: '=B1+A2' }, 'yes'],
  [{ B1: '=INDEX(A1:A5,C1)' }, 'yes'],
  [{ B1: '=SUM(Z1:INDEX(A1:A9,1))' }, 'yes'],
  [{ B1: '=C2', C1: { formula: 'A1:A2', filled: area('C1:C2') } }, 'yes'],
  [{ B1: '=INDIRECT(C1)+A1' }, 'yes'],
  [{ B1: 5 }, 'no'],
  [{}, 'no'],
  [{ B1: '=SUM(A3:A9)+NORM.S.INV(RAND())' }, 'no'],
  [{ B1: '=ROW(A1)' }, 'no'],
  [{ B1: '=Other!A1', 'Other!A1': 1 }, 'no'],
  [{ B1: '=C1', C1: '=MyMacro()' }, 'unknown'],
  [{ B1: '=INDIRECT(C1)' }, 'unknown'],
  [{ B1: '=OFFSET(C1,0,-2)' }, 'unknown'],
  [{ B1: '=SUM(' }, 'unknown'],
])('%j: %s', (cells, expected) => {
  expect(findDependences(snapshotOf(cells), ends)[0].onInputs).toBe(expected);
});

test.each<[Cells, unknown]>([
  [{ B1: '=2*RAND()' }, { name: 'RAND', cell: cell('B1') }],
  [
    { B1: '=SUM(C:C)', C7: '=D1', D1: '=RAND()' },
    { name: 'RAND', cell: cell('D1') },
  ],
  [
    { B1: '=C1', C1: '=B1+C2', C2: '=RANDBETWEEN(1,6)' },
    { name: 'RANDBETWEEN', cell: cell('C2') },
  ],
  [{ B1: '=ROW(C1)', C1: '=RAND()' }, undefined],
  [{ B1: '=A1', C1: '=RAND()' }, undefined],
])('%j is volatile through %j', (cells, expected) => {
  expect(findDependences(snapshotOf(cells), ends)[0].volatile).toEqual(expected);
});
