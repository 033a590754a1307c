import { emptyModel } from '../../src/model/model';
import { readSolverModel, solverSheets } from '../../src/model/solver-model';
import { outlineOf } from './outline';

const namesOf = (entries: Record<string, string>, sheet?: string) =>
  Object.entries(entries).map(([key, formula]) => ({ name: `solver_${key}`, sheet, formula }));

const outlineWith = (names) => outlineOf(['Data', 'Model', "Bob's; 1,5"], names);

const read = (entries: Record<string, string>, sheet = 'Model') =>
  readSolverModel(outlineWith(namesOf({ adj: 'Model!$A$1', ...entries }, sheet)), sheet)!;
const rightSide = (rhs1: string, more = {}) =>
  read({ num: '1', lhs1: 'Model!$B$1', rel1: '1', rhs1, ...more }).constraints[0].right;

test('reads a whole model, without its deleted constraints', () => {
  const relations = ['1', '2', '3', '4', '5', '6', '1'];
  const rights = ['Model!$H$5:$H$9', '1', 'Demand', 'Ganzzahlig', '"binär"', '', '9'];
  const constraints = relations.flatMap((relation, index) => [
    [`lhs${index + 1}`, 'Model!$G$5:$G$9'],
    [`rel${index + 1}`, relation],
    [`rhs${index + 1}`, rights[index]],
  ]);
  const left = 'G5:G9';
  expect(
    read({
      opt: 'Model!$B$2',
      typ: '2',
      val: '7',
      neg: '1',
      rlx: '1',
      num: '6',
      ...Object.fromEntries(constraints),
    }),
  ).toEqual({
    ...emptyModel('Model'),
    targets: [{ cell: 'B2', goal: 'min', value: '' }],
    changing: 'A1',
    nonNegative: true,
    constraints: [
      { left, relation: '<=', right: 'H5:H9' },
      { left, relation: '=', right: '1' },
      { left, relation: '>=', right: 'Demand' },
      { left, relation: 'int', right: '' },
      { left, relation: 'bin', right: '' },
      { left, relation: 'alldifferent', right: '' },
    ],
  });
});

test.each([
  ['Model!$L$29+1%', 'L29+1%'],
  ['=MODEL!$L$29*Data!$A$1', 'L29*Data!A1'],
  ["'Bob''s; 1,5'!$A:$A", "'Bob''s; 1,5'!A:A"],
  ['Model!Limit', 'Limit'],
  ['[0]!Limit', 'Limit'],
  ['BuildFactory?', 'BuildFactory?'],
  ['MAX(1,5)', 'MAX(1,5)'],
  ['{1,2;3,4}', '{1,2;3,4}'],
  ['LEN("$A$1;#REF!")', 'LEN("$A$1;#REF!")'],
  ['-0.50', '-0.5'],
  ['"5"', '5'],
  ['-1,5E-03', '-0.0015'],
  ['1,000', '1'],
  ['0,5*Model!$A$1', '0.5*A1'],
  ['MAX(1,5;Model!$A$1)', 'MAX(1.5,A1)'],
  ['Model!#REF!', '#REF!'],
  ['#BEZUG!$A$1', '#REF!'],
  ['Model!#¡REF!*2', '#REF!'],
])('the right side %s becomes %s', (saved, tidy) => expect(rightSide(saved)).toBe(tidy));

test("another of Solver's numbers settles what a comma means", () => {
  expect(rightSide('ABS(1,5)', { pre: '0,000001' })).toBe('ABS(1.5)');
});

test.each([
  [{ adj: 'Model!$A$1:$A$3,Model!$C$1' }, 'A1:A3,C1'],
  [{ adj: 'Model!$A$1:$A$3;Model!$C$1' }, 'A1:A3,C1'],
  [{ adj10: 'Model!$C$1', adj2: 'Model!$B$1', adj_ob: '1', adj_ob1: '1' }, 'A1,B1,C1'],
  [{ adj1: 'Model!#ССЫЛКА!' }, '#REF!'],
])('the changing cells of %j are %s', (entries, changing) => expect(read(entries).changing).toBe(changing));

test('leaves out an awkward name of its own sheet', () => {
  expect(read({ adj: "'Bob''s; 1,5'!$A$1,'Bob''s; 1,5'!$B$1" }, "Bob's; 1,5").changing).toBe('A1,B1');
});

test.each([
  [{ typ: '1' }, []],
  [{ opt: 'Model!$A$1', typ: '1' }, [{ cell: 'A1', goal: 'max', value: '' }]],
  [{ opt: 'Model!$B$1', typ: '3', val: '2,5' }, [{ cell: 'B1', goal: 'value', value: '2.5' }]],
])('the target of %j', (entries, targets) => expect(read(entries).targets).toEqual(targets));

test('assumes no sign unless Solver did', () => {
  expect([read({}), read({ neg: '2' })].map(({ nonNegative }) => nonNegative)).toEqual([false, false]);
});

test('leaves a field empty where a part of a constraint is missing', () => {
  expect(read({ num: '2', lhs1: 'Model!$B$1', rhs1: '5', rel2: '1', rhs2: '6' }).constraints).toEqual([
    { left: 'B1', relation: '=', right: '' },
    { left: '', relation: '<=', right: '6' },
  ]);
});

test("gives the workbook's names, in any case, to the sheet that they point at", () => {
  const outline = outlineWith([
    { name: 'SOLVER_ADJ', formula: 'Model!$A$1' },
    ...namesOf({ neg: '1' }),
    ...namesOf({ opt: 'Data!$A$1' }, 'Data'),
  ]);
  expect(solverSheets(outline)).toEqual(['Model']);
  expect(readSolverModel(outline, 'Model')).toMatchObject({ changing: 'A1', nonNegative: true });
  expect(readSolverModel(outline, 'Data')).toBeUndefined();
});
