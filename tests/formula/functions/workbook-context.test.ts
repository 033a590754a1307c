import { area } from '../../host/area';
import { evaluateFormula } from '../evaluate-formula';

describe('in the 1904 date system', () => {
  // Serial numbers are 1,462 less: 1 January 2020, a Wednesday, is 42369.
  test.each([
    ['DATE(2020,1,1)', 42369],
    ['DATE(1903,12,31)', { error: '#NUM!' }],
    ['YEAR(0)&"-"&MONTH(0)&"-"&DAY(0)', '1904-1-1'],
    ['WEEKDAY(42369)', 4],
    ['EOMONTH(42369,1)', 42428],
    ['YEARFRAC(42369,42429)', 60 / 360],
    ['WORKDAY(42369,3,42370)', 42375],
    ['NETWORKDAYS(42369,42373)', 3],
    ['"2020-01-01"+0', 42369],
    ['DATEVALUE("1-Jan-2020")&" "&YEAR("2020-01-01")&" "&INT("2020-01-01")', '42369 2020 42369'],
    ['MAX(1,"2020-01-01")', 42369],
    ['COUNTIF({42369,43831},">2020-01-01")', 1],
    ['TEXT(42369,"yyyy-mm-dd")&TEXT(42369," 0")', '2020-01-01 42369'],
    ['COUPNCD(42369,42429,1)', 42429],
  ])('%s', (formula, expected) => {
    expect(evaluateFormula(formula, {}, { date1904: true })).toEqual(expected);
  });
});

describe('whole columns of sheets with different lengths', () => {
  const cells = { A1: 2, A2: 3, 'Long!A1': 10, 'Long!A2': 20, 'Long!A9': 40 };

  test.each([
    ['SUMPRODUCT(A:A,Long!A:A)', 80],
    ['SUMIFS(Long!A:A,A:A,"<>2")', 60],
    ['COUNTIFS(A:A,"",Long!A:A,"")', 1_048_576 - 3],
    ['XLOOKUP(40,Long!A:A,A:A)&""', ''],
    ['LOOKUP(25,Long!A:A,A:A)', 3],
    ['SLOPE(Long!A:A,A:A)', 10],
  ])('%s', (formula, expected) => {
    expect(evaluateFormula(formula, cells)).toEqual(expected);
  });
});

test('a pattern with many stars does not backtrack', () => {
  expect(evaluateFormula(`COUNTIF(A1,"${'*a'.repeat(40)}*b")`, { A1: 'a'.repeat(200) })).toBe(0);
});

describe('in an array formula that fills more cells than its range has', () => {
  test.each([
    ['ISNUMBER(A1:B1)', false],
    ['IF(ISNA(A1:B1*2),"none",A1:B1)', 'none'],
    ['ISNA(A1:B1)*SUM(A1:B1*2)', 6],
    ['A1:B1*2', { error: '#N/A' }],
  ])('the argument of %s is padded', (formula, expected) => {
    const cells = {
      A1: 1,
      B1: 2,
      A2: { formula, formulaKind: 'array' as const, filled: area('Sheet1!A2:C2') },
    };
    expect(evaluateFormula('C2', cells)).toEqual(expected);
  });
});
