import fc from 'fast-check';
import { compileModel } from '../../src/formula/compile-model';
import { cell, type Cells, outputsAt, snapshotOf } from './evaluate-formula';
import { ANYTHING, CONSTANTS, formula, INPUTS } from './random-formulas';

const number = fc.oneof(
  fc.integer({ min: -1, max: 3 }),
  fc.constantFrom(0.1 + 0.2, 0.3, 1 + 2 ** -52, 1e308, -1e308, 1e-200, 800, -0),
  fc.double({ min: -4, max: 4, noNaN: true }),
);
const points = fc.array(fc.tuple(number, number, number), { minLength: 6, maxLength: 6 });

/** Each output's number at each point, or the refusal. */
function outcomes(cells: Cells, outputs: string[], at: number[][], generateCode: boolean) {
  const attempt = <T>(action: () => T) => {
    try {
      return action();
    } catch (error) {
      if ((error as Error).name !== 'UncompilableError') throw error;
      return 'refused' as const;
    }
  };
  const ends = { inputs: INPUTS.map(cell), outputs: outputs.map(cell) };
  const model = attempt(() => compileModel(snapshotOf({ ...CONSTANTS, ...cells }), ends, { generateCode }));
  if (model === 'refused') return model;
  expect(model.usesGeneratedCode).toBe(generateCode);
  return at.map((point) => attempt(() => outputsAt(model, point)));
}

/** The library's loops carry on past an overflow within these, where the graph gives an error. */
const OUTLASTS_OVERFLOW =
  /ROUND|TRUNC|MEAN|CORREL|RSQ|SLOPE|INTERCEPT|FORECAST|NORM|PHI|PV|FV|PMT|FLOOR|CEILING/;
const tamed = (x: number) => (Math.abs(Math.log10(Math.abs(x))) > 20 ? 0 : x);

function expectAgreement(cells: Cells, points: number[][]) {
  const at = OUTLASTS_OVERFLOW.test(JSON.stringify(cells)) ? points.map((point) => point.map(tamed)) : points;
  const outputs = Object.keys(cells);
  expect(outcomes(cells, outputs, at, true)).toEqual(outcomes(cells, outputs, at, false));
}

const numRuns = Number(process.env.PROPERTY_RUNS ?? 300);

test('generated code gives the same bits as the interpreter', () => {
  const formulas = fc.tuple(...[0, 1, 2, 3, 4, 5].map((count) => formula(count, 2)));
  const kind = fc.constantFrom('legacy' as const, 'dynamic' as const, 'array' as const);
  const property = fc.property(formulas, kind, points, (texts, formulaKind, at) => {
    const cells: Cells = {};
    texts.forEach((text, i) => {
      cells[`G${i + 1}`] = { formula: i % 2 ? `${text}-A1` : text, formulaKind };
      // Outputs are numbers only, so these bring out a result's type and its error.
      cells[`H${i + 1}`] = `=IFERROR(G${i + 1}*1,-ERROR.TYPE(G${i + 1}*1))+10*TYPE(G${i + 1})`;
    });
    expectAgreement(cells, at);
  });
  fc.assert(property, { seed: 1, numRuns, endOnFailure: true });
});

test('so does code that is rolled into loops', () => {
  const formulas = fc.tuple(formula(3, 2), formula(3, 1), formula(3, 1));
  const property = fc.property(formulas, fc.boolean(), points, (texts, isChain, at) => {
    const cells: Cells = { G1: '=A1', H1: '=A2+1', I1: '=A3*2' };
    for (let row = 2; row < 40; row++) {
      const above = isChain ? row - 1 : 1;
      const sources = {
        G1: `G${above}`,
        G2: `H${above}`,
        G3: `I${above}`,
        'G1:G3': `TRANSPOSE(G${above}:I${above})`,
      };
      texts.forEach((text, i) => {
        const moved = text.replace(/G1:G3|G\d/g, (name) => sources[name as keyof typeof sources]);
        cells[`${'GHI'[i]}${row}`] = `=${moved}+${i === 0 ? row % 3 : `G${row}`}`;
      });
    }
    expectAgreement({ ...cells, J1: '=SUM(G1:I39)', J2: '=SUMPRODUCT(G1:G39,H1:H39)' }, at);
  });
  fc.assert(property, { seed: 2, numRuns: Math.ceil(numRuns / 6), endOnFailure: true });
});

test.each(['1/_', 'EXP(-_)', '0.5^_', '_^0', 'MIN(_,1)', 'MAX(-_,1)', 'IF(_,1,2)', '(_>1)*1', 'ATAN(_)'])(
  'an overflow stays an error in %s',
  (pattern) => {
    const cells = { G1: '=A1*A1', G2: `=${pattern.replace('_', 'G1')}` };
    expect(outcomes(cells, ['G2'], [[1e200, 0, 0]], true)).toEqual([[NaN]]);
  },
);

test('generated code gives the same bits through LAMBDA and the functions that apply one', () => {
  const calls = [
    'LAMBDA(x,y,IF(ISOMITTED(y),x,x*y))(_,_)',
    'REDUCE(_,~,LAMBDA(s,v,s+v))',
    'REDUCE(,~,LAMBDA(s,v,MAX(s,v,_)))',
    'REDUCE(0,~,LAMBDA(s,v,IF(v>_,v,s)))',
    'SUM(SCAN(_,~,LAMBDA(s,v,s*v)))',
    'COUNT(MAP(~,~,LAMBDA(p,q,IF(p>q,p,_))))',
    'SUM(BYROW(HSTACK(~,~),SUM))',
    'MIN(BYCOL(A1:D3,LAMBDA(p,SUM(p,_))))',
    'SUM(MAKEARRAY(MIN(3,_),1,LAMBDA(p,q,INDEX(~,p))))',
  ];
  const grammar = { ...ANYTHING, patterns: [...calls, ...calls, 'IF(_>_,_,_)', 'IFERROR(_,_)', '(_/_)'] };
  fc.assert(
    fc.property(formula(0, 2, grammar), points, (text, at) => expectAgreement({ G1: `=${text}` }, at)),
    { seed: 1, numRuns: Math.ceil(numRuns / 3) },
  );
});
