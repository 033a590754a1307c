import type { Variable } from '../../../../src/optimize/problem';
import { createRandom, pick } from '../../../../src/optimize/random';
import { real, whole } from '../linear-problem';
import type { Sheet } from '../sheet-problem';

/** `x` is any expression, `v` a variable, `c` a condition, `k` a number and `r` a relation. */
const EXPRESSIONS = [
  ...[
    '#x+#x',
    '#x-#x',
    '#k*#x',
    '#x+#k',
    '#x/4',
    '#x/3',
    '#k*#v+#k*#v',
    'SUM(A1:A3)',
    'SUMPRODUCT(A1:A3,C1:C3)',
  ],
  ...[
    'ABS(#x)',
    'ABS(#x-#k)',
    'SIGN(#x)',
    'MAX(#x,#k)',
    'MIN(#x,#k)',
    'MAX(#x,#x)',
    'MIN(#x,#x,#x)',
    'MAX(A1:A3)',
  ],
  ...[
    'IF(#c,#x,#x)',
    'IF(#c,#k,0)',
    'IF(#c,#x,0)',
    '(#c)*#x',
    '(#c)*(#c)',
    '#v*#x',
    'IF(#x,#k,#x)',
    'IFS(#c,#x,#c,#k)',
  ],
  ...[
    'IF(A1<A2,A1,A2)',
    'IF(A3>#k,A3*#k,A3)',
    'IF(#c,#x,NA())',
    'IFERROR(#x,#k)',
    'IFERROR(#k/#v,#x)',
    '#x/#v',
  ],
  ...['COUNTIF(A1:A3,"#r#k")', 'SUMIF(A1:A3,"#r#k",C1:C3)', 'SUMIF(A1:A3,"#r#k")', 'COUNTIF(A1:A3,#v)'],
  ...[
    'SUMIFS(C1:C3,A1:A3,">0",A1:A3,"#r#k")',
    'SUMPRODUCT(--(A1:A3#r#k),C1:C3)',
    'AVERAGEIF(A1:A3,"#r#k",C1:C3)',
  ],
  ...['MINIFS(C1:C3,A1:A3,"#r#k")', 'MAXIFS(A1:A3,A1:A3,"#r#k")', 'SUMPRODUCT(ABS(A1:A3-C1:C3))'],
  ...['VLOOKUP(#x,B1:C4,2)', 'A1*VLOOKUP(A1,B1:C4,2)', '#v*LOOKUP(#x,B1:B4,D1:D4)', 'MATCH(#x,B1:B4,0)'],
  ...[
    'INDEX(C1:C4,1+ABS(#x))',
    'INDEX(C1:D4,1+ABS(#v),1+(#c))',
    'CHOOSE(1+ABS(#v),#x,#k,#x)',
    'SWITCH(#v,0,#x,1,#k,#k)',
  ],
  ...[
    'MIN(INDEX(D1:D4,1+ABS(A1)),INDEX(D1:D4,1+ABS(A2)),INDEX(D1:D4,1+ABS(A3)))',
    'MATCH(MAX(A1:A3),A1:A3,0)',
  ],
  ...[
    'INT(#x)',
    'ROUND(#x,0)',
    'ROUNDUP(#x/2,0)',
    'ROUNDDOWN(#x,0)',
    'CEILING(#x,2)',
    'FLOOR(#x,0.5)',
    'MOD(#x,2)',
  ],
  ...['QUOTIENT(#x,2)', 'LARGE(A1:A3,2)', 'LARGE(A1:A3,1)+LARGE(A1:A3,2)', 'SMALL(A1:A3,1)+SMALL(A1:A3,2)'],
  ...['MEDIAN(#x,#x,#k)', 'RANK(A1,A1:A3)', '(#x)^2', 'SQRT(#v)'],
];
const CONDITIONS = [
  ...['#x#r#k', '#x#r#k', '#v#r#k', '#v#r#v', '#x#r#x', '#v>0'],
  ...[
    'AND(#c,#c)',
    'OR(#c,#c)',
    'NOT(#c)',
    'XOR(#c,#c)',
    'ISERROR(#x)',
    '0.1*#v+0.2*#v#r0.3',
    '0.1*#v+0.2*#v-0.3#r0',
  ],
];
const NUMBERS = [0, 1, 1, 2, 2, 3, -1, -2, 0.5, 1.5, 0.1, 5];
const RELATIONS = ['<', '<=', '>', '>=', '=', '<>'];
const CELLS = { B1: -1, B2: 1, B3: 2, B4: 3.5, C1: 3, C2: -1, C3: 2, C4: 2, D1: 1, D2: 0.9, D3: 4, D4: 0 };

const DISCRETE = [
  whole(0, 1),
  whole(0, 3),
  whole(-2, 3),
  whole(1, 4),
  { ...real(0, 3.5), choices: [0, 0.5, 2, 3.5] },
];
const CONTINUOUS = [real(0, 3), real(-1, 2), real(0, 1)];

/** Small numbers that often tie, so that many points rest right on a threshold. */
export function randomSheet(seed: number): Sheet {
  const random = createRandom(seed);
  const fill = (template: string, depth: number): string =>
    template.replace(/#([xvckr])/g, (_, kind) => {
      if (kind === 'k' || kind === 'r')
        return String(pick<unknown>(random, kind === 'k' ? NUMBERS : RELATIONS));
      if (kind === 'c') return fill(pick(random, depth > 0 ? CONDITIONS : CONDITIONS.slice(2, 4)), depth - 1);
      if (kind === 'v' || depth <= 0 || random() < 0.2) return pick(random, ['A1', 'A2', 'A3']);
      return `(${fill(pick(random, EXPRESSIONS), depth - 1)})`;
    });
  const formula = () => fill(pick(random, ['#x', '#x+#x', '#x-#x']), pick(random, [1, 2, 2, 3]));
  const kinds = pick(random, [DISCRETE, DISCRETE, CONTINUOUS, [...DISCRETE, ...CONTINUOUS]]);
  const isOrder = random() < 0.04;
  const goal = pick(random, ['min', 'min', 'min', 'max', 'max', 'max', 1.5, undefined] as const);
  return {
    variables: [0, 1, 2].map(() => (isOrder ? whole(1, 3) : pick(random, kinds))),
    allDifferent: isOrder ? [[0, 1, 2]] : [],
    goal: goal && [goal, formula()],
    constraints: Array.from({ length: pick(random, goal ? [0, 1, 1, 2] : [1, 2]) }, () => [
      random() < 0.2 ? fill('#k*A1+A2+#k*A3', 0) : formula(),
      pick(random, ['<=', '<=', '>=', '>=', '='] as const),
      pick(random, NUMBERS),
    ]),
    cells: CELLS,
  };
}

/** The same model, in which the ranges must be worked out, and no integer is tabulated. */
export function withBoundsAsFormulas(sheet: Sheet): Sheet {
  if (sheet.allDifferent?.length) return sheet;
  const within = sheet.variables.map(({ low, high }, j) => `MAX(${low}-A${j + 1},A${j + 1}-${high})`);
  return {
    ...sheet,
    variables: sheet.variables.map((each) =>
      each.choices ? each : { ...each, low: -Infinity, high: Infinity },
    ),
    constraints: [
      ...sheet.constraints!,
      ...within.map((formula): [string, '<=', number] => [formula, '<=', 0]),
    ],
  };
}

/** Every point, but only a grid for a continuous variable. */
export function pointsOf({ variables, allDifferent }: Sheet): number[][] {
  const valuesOf = ({ low, high, integer, choices }: Variable) => {
    const step = integer ? 1 : (high - low) / 6;
    return choices ?? Array.from({ length: (high - low) / step + 1 }, (_, i) => low + i * step);
  };
  return variables
    .reduce<number[][]>(
      (points, variable) => points.flatMap((point) => valuesOf(variable).map((x) => [...point, x])),
      [[]],
    )
    .filter((point) => !allDifferent?.length || new Set(point).size === point.length);
}
