import { isFunction, tokenize, tokenTypes, type Token } from '@borgar/fx';

/** Functions that came after Excel 2007. Without their prefix in a file, Excel shows #NAME?. */
const NEWER_FUNCTIONS = new Set(
  `ACOT ACOTH AGGREGATE ARABIC ARRAYTOTEXT BASE BETA.DIST BETA.INV BINOM.DIST BINOM.DIST.RANGE BINOM.INV BITAND
  BITLSHIFT BITOR BITRSHIFT BITXOR CEILING.MATH CEILING.PRECISE CHISQ.DIST CHISQ.DIST.RT CHISQ.INV CHISQ.INV.RT
  CHISQ.TEST CHOOSECOLS CHOOSEROWS COMBINA CONCAT CONFIDENCE.NORM CONFIDENCE.T COT COTH COVARIANCE.P
  COVARIANCE.S CSC CSCH DAYS DECIMAL DROP ERF.PRECISE ERFC.PRECISE EXPAND EXPON.DIST F.DIST F.DIST.RT F.INV
  F.INV.RT F.TEST FLOOR.MATH FLOOR.PRECISE FORECAST.LINEAR FORMULATEXT GAMMA GAMMA.DIST GAMMA.INV
  GAMMALN.PRECISE GAUSS HSTACK HYPGEOM.DIST IFNA IFS ISFORMULA ISOWEEKNUM LET LOGNORM.DIST LOGNORM.INV MAXIFS
  MINIFS MODE.MULT MODE.SNGL MUNIT NEGBINOM.DIST NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV NUMBERVALUE
  PDURATION PERCENTILE.EXC PERCENTILE.INC PERCENTRANK.EXC PERCENTRANK.INC PERMUTATIONA PHI POISSON.DIST
  QUARTILE.EXC QUARTILE.INC RANDARRAY RANK.AVG RANK.EQ RRI SEC SECH SEQUENCE SHEET SHEETS SKEW.P SORTBY STDEV.P
  STDEV.S SWITCH T.DIST T.DIST.2T T.DIST.RT T.INV T.INV.2T T.TEST TAKE TEXTAFTER TEXTBEFORE TEXTJOIN TEXTSPLIT
  TOCOL TOROW UNICHAR UNICODE UNIQUE VALUETOTEXT VAR.P VAR.S VSTACK WEIBULL.DIST WRAPCOLS WRAPROWS XLOOKUP
  XMATCH XOR Z.TEST`.split(/\s+/),
);
const WORKSHEET_FUNCTIONS = new Set(['FILTER', 'SORT']);

function functionPrefix(name: string): string {
  if (WORKSHEET_FUNCTIONS.has(name)) return '_xlfn._xlws.';
  return NEWER_FUNCTIONS.has(name) ? '_xlfn.' : '';
}

/** The tokens that name a variable of a LET, where it is declared and where it is used. */
function letVariables(allTokens: Token[]): Set<Token> {
  const tokens = allTokens.filter(({ value }) => value.trim() !== '');
  const variables = new Set<Token>();
  const open: { isLet: boolean; argument: number; names: string[] }[] = [];
  tokens.forEach((token, index) => {
    const text = token.value.toUpperCase();
    const call = open.at(-1);
    if (text === '(' || text === '{') {
      open.push({ isLet: tokens[index - 1]?.value.toUpperCase() === 'LET', argument: 0, names: [] });
    } else if (text === ')' || text === '}') open.pop();
    else if (text === ',' && call) call.argument++;
    else if (token.type === tokenTypes.REF_NAMED) {
      if (call?.isLet && call.argument % 2 === 0 && tokens[index + 1]?.value === ',') call.names.push(text);
      if (open.some(({ names }) => names.includes(text))) variables.add(token);
    }
  });
  return variables;
}

/** A formula as typed in Excel, with the prefixes that it has in a file. */
export function toFileFormula(formula: string): string {
  const tokens = tokenize(formula);
  const variables = letVariables(tokens);
  return tokens
    .map((token) => {
      if (variables.has(token) && !token.value.startsWith('_xlpm.')) return `_xlpm.${token.value}`;
      const name = token.value.toUpperCase();
      const prefix = isFunction(token) ? functionPrefix(name) : '';
      return prefix ? prefix + name : token.value;
    })
    .join('');
}
