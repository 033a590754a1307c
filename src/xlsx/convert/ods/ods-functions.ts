import { tokenize, tokenTypes } from '@borgar/fx';

/** Functions that Excel knows by another name. OpenFormula's own CEILING, FLOOR, FDIST and FINV are not Excel's. */
const NEW_NAMES: Record<string, string | undefined> = {
  CEILING: 'CEILING.MATH',
  FLOOR: 'FLOOR.MATH',
  FDIST: 'F.DIST',
  FINV: 'F.INV',
  CHISQDIST: 'CHISQ.DIST',
  CHISQINV: 'CHISQ.INV',
  FORMULA: 'FORMULATEXT',
  SKEWP: 'SKEW.P',
};

/** By name and count of arguments: the arguments that Excel cannot do without. */
const ADDED_ARGUMENTS: Record<string, string[] | undefined> = {
  'ROUND/1': ['0'],
  'ROUNDUP/1': ['0'],
  'ROUNDDOWN/1': ['0'],
  'IF/1': ['TRUE'],
  'NORMDIST/3': ['TRUE'],
  'POISSON/2': ['TRUE'],
  'GAMMADIST/3': ['TRUE'],
  'F.DIST/3': ['TRUE'],
  'CHISQ.DIST/2': ['TRUE'],
  'LOGNORMDIST/1': ['0', '1'],
  'LOGNORMDIST/2': ['1'],
  'LOGINV/1': ['0', '1'],
  'LOGINV/2': ['1'],
};

/** By name and count of arguments: Excel's function that takes so many. */
const LONGER_FORMS: Record<string, string | undefined> = {
  'LOGNORMDIST/4': 'LOGNORM.DIST',
  'HYPGEOMDIST/5': 'HYPGEOM.DIST',
};

const EXCELS_OWN = /^(COM\.MICROSOFT\.|LEGACY\.|COM\.SUN\.STAR\.SHEET\.ADDIN\.ANALYSIS\.GET)/;

/** These take an array of TRUE and FALSE for numbers in LibreOffice, but not in Excel. */
const AGGREGATE = /^(SUM|SUMPRODUCT|SUMSQ|PRODUCT|AVERAGE|MIN|MAX|MMULT)$/;

const LOGICAL_FUNCTION = /^(NOT|EXACT|IS(BLANK|ERR|ERROR|EVEN|LOGICAL|NA|NONTEXT|NUMBER|ODD|TEXT))$/;

/** Whether its outermost operator compares, or it is one call of a function that gives TRUE or FALSE. */
function isLogical(formula: string): boolean {
  if (!/[<>=(]/.test(formula)) return false;
  const tokens = tokenize(formula).map(({ value }) => value);
  const outer = tokens.findIndex((token) => token !== '(');
  const depths: number[] = [];
  for (const token of tokens)
    depths.push((depths.at(-1) ?? 0) + Number(token === '(') - Number(token === ')'));
  // The depth within the parentheses that enclose all of it.
  const least = depths.slice(outer, tokens.length - outer).reduce((a, b) => Math.min(a, b), outer);
  const outermost = tokens.filter((token, index) => depths[index] === least && !/^[()]$/.test(token));
  if (outermost.length === 1) return LOGICAL_FUNCTION.test(outermost[0]);
  return outermost.some((token) => /^[<>=]+$/.test(token));
}

/** The call as it is written in Excel. A function that Excel lacks keeps its name. */
export function excelCall(odsName: string, operands: string[]): string {
  // LibreOffice keeps, in small letters, the prefix of one of Excel's functions that it does not have.
  const capitals = odsName.toUpperCase().replace(/^(_XLFN\.|_XLWS\.)+/, '');
  const name = NEW_NAMES[odsName.toUpperCase()] ?? capitals.replace(EXCELS_OWN, '');
  const key = `${name}/${operands.length}`;
  const numeric = operands.map((text) => (AGGREGATE.test(name) && isLogical(text) ? `1*(${text})` : text));
  return `${LONGER_FORMS[key] ?? name}(${[...numeric, ...(ADDED_ARGUMENTS[key] ?? [])].join(',')})`;
}

/** In LibreOffice an IF within SUMPRODUCT tests each cell of a range. In Excel it does so only in an array formula. */
export function needsArrayFormula(formula: string): boolean {
  if (!formula.includes('SUMPRODUCT(') || !formula.includes('IF(')) return false;
  const tokens = tokenize(formula);
  const open: { name?: string; argument: number }[] = [];
  return tokens.some(({ type, value }, index) => {
    if (value === '(' || value === '{') open.push({ name: tokens[index - 1]?.value, argument: 0 });
    if (value === ')' || value === '}') open.pop();
    if (value === ',' && open.length > 0) open[open.length - 1].argument++;
    const maySpan = type === tokenTypes.REF_NAMED || (type !== tokenTypes.STRING && value.includes(':'));
    const sum = open.findIndex(({ name }) => name === 'SUMPRODUCT');
    return (
      maySpan && sum >= 0 && open.slice(sum).some(({ name, argument }) => name === 'IF' && argument === 0)
    );
  });
}
