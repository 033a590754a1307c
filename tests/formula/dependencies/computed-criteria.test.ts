import { findDependences } from '../../../src/formula/dependencies/dependence';
import { cell, saved, snapshotOf } from '../evaluate-formula';
import { near, oneInput } from '../one-input';

// prettier-ignore
const CELLS = {
  H1: 'Site',  I1: 'Made', J1: 'Beside',
  H2: 'North', I2: 1,      J2: 9,
  H3: 'South', I3: 10,     J3: '=A1',
  H4: 'North', I4: 100,    J4: 'none',
  L1: 'Site',  M1: 'Test',
  L2: 'North',
  L3: 'South',
};

test.each([
  ['M1:M2', { M2: '=I2>$A$1' }, [110, 100]],
  ['M1:M2', { M2: '=I2>AVERAGE($I$2:$I$4)-10*$A$1' }, [100, 111]],
  ['M1:M2', { M2: '=10/J2>1', M1: undefined }, [11, 1]],
  ['M1:M2', { M2: '=IF(I2=1,"",$A$1-2)' }, [0, 110]],
  ['L1:M2', { M2: '=I2>$A$1' }, [100, 100]],
  ['L1:M3', { M2: '=I2<$A$1', M3: '=J2=2' }, [11, 1]],
  ['M1:M2', { M2: '=INDEX(I2:J2,2)=20' }, [0, 10]],
])('DSUM with the criteria %s and %j', (criteria, more, expected) => {
  const cells = Object.entries({ ...CELLS, B1: `=DSUM(H1:I4,"Made",${criteria})`, ...more });
  const { at } = oneInput(Object.fromEntries(cells.filter(([, content]) => content !== undefined)));
  expect([...at(2), ...at(20)]).toEqual(near(...expected));
});

test('a fixed criterion keeps a sum of varying records linear', () => {
  const { at, isLinear } = oneInput({ ...CELLS, M2: '=I2>5', B1: '=DSUM(H1:J4,3,M1:M2)' });
  expect([at(3), isLinear()]).toEqual([[3], true]);
});

describe('a changing cell that only a later record reads', () => {
  const cells = { ...CELLS, M2: saved('J2=9', true), B1: saved('DSUM(H1:I4,2,M1:M2)', 1) };
  const dependence = (more) =>
    findDependences(snapshotOf({ ...cells, ...more }), { inputs: [cell('A1')], outputs: [cell('B1')] })[0]
      .onInputs;

  test('is followed', () => {
    expect([oneInput(cells).at(9), dependence({})]).toEqual([[11], 'yes']);
  });

  test("is not followed from under a field's label, where the formula is computed once", () => {
    expect(dependence({ M1: 'made', M2: saved('">"&J2', '>9') })).toBe('no');
  });
});

test.each([
  ['=ROW()>2', 'only Excel can apply to each record'],
  [5, 'under a label that is no field'],
])('the criterion %s is refused', (M2, message) => {
  expect(() => oneInput({ ...CELLS, M2, B1: '=DSUM(H1:J4,2,M1:M2)' })).toThrow(message);
});
