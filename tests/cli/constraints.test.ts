import { scratchFolder } from '../support/scratch-folder';
import { runCli } from './run-cli';

const scratch = scratchFolder();

/** Two products and three plants. By hand: (2, 6) earns 36, and the plants are worth 0, 1.5 and 1 an hour. */
const PRODUCTS = {
  A1: 1,
  A2: 1,
  B1: '=3*A1+5*A2',
  C1: '=A1*1',
  C2: '=2*A2',
  C3: '=3*A1+2*A2',
  D1: 4,
  D2: 12,
  D3: 18,
};
let file;
beforeAll(async () => (file = await scratch.workbook({ Model: PRODUCTS })));
const solve = (constraints, ...more) =>
  runCli([
    'solve',
    file,
    ...'--target B1 --max --changing A1:A2 --low 0 --seed 1'.split(' '),
    ...constraints.flatMap((line) => ['--constraint', line]),
    ...more,
  ]);
const prices = ({ json }) => json.constraints.map(({ shadowPrice }) => shadowPrice);

test('a linear model is proved optimal, with slacks and shadow prices', async () => {
  const { json } = await solve(['C1:C3 <= D1:D3'], '--json');
  expect(json).toMatchObject({
    status: 'optimal',
    method: 'auto',
    objective: 36,
    constraints: [
      { constraint: 'C1 <= D1', slack: 2, state: 'slack', shadowPrice: 0 },
      { constraint: 'C2 <= D2', slack: 0, state: 'binding', shadowPrice: 1.5 },
      { constraint: 'C3 <= D3', slack: 0, state: 'binding', shadowPrice: 1 },
    ],
  });
});

test('a price is per unit of the limit, on whichever side it stands, and bounds have one too', async () => {
  expect(prices(await solve(['D1:D3 >= C1:C3'], '--json'))).toEqual([0, 1.5, 1]);
  expect(prices(await solve(['18 = C3', 'A2 <= 6', 'A2 >= 1'], '--json'))).toEqual([1, 3, 0]);
  expect(prices(await solve(['C3 <= 18', 'C1 >= 2'], '--json'))).toEqual([2.5, -4.5]);
});

test('the summary says it in words', async () => {
  const { stdout } = await solve(['C1:C3 <= D1:D3']);
  expect(stdout).toMatch(
    /^Proved optimal[^]*Up 28 \(350.0%\) from 8[^]*At their limit: C2 <= D2 and C3 <= D3[^]*most valuable first\n.*\n +C2 <= D2 +12 +\+1.5 +6 +6\n +C3 <= D3 +18 +\+1 +6 +6\n/,
  );
});

test('integers and listed values', async () => {
  const { json } = await solve(['C3 <= 17', 'A1 int', 'A2 oneof 1, 2.5, 7.5, 9'], '--json');
  expect([json.status, json.objective, prices({ json })]).toEqual(['optimal', 37.5, [undefined]]);
});

test('an infeasible model shows its nearest miss', async () => {
  const { code, stdout } = await solve(['C1 >= 7', 'C3 <= 18']);
  expect(code).toBe(1);
  expect(stdout).toMatch(/^No point can meet all constraints[^]*It breaks C1 >= 7 by 1\./);
  expect(stdout).toMatch(/C1 >= 7 +1\n +C3 <= 18 +3\n +A2 >= 0 \(low bound\) +1.5\n/);
});

test('the tolerance decides what counts as met', async () => {
  const nearMiss = (...more) => solve(['C1 >= 6.001', 'C3 <= 18'], '--json', ...more);
  expect([(await nearMiss()).code, (await nearMiss('--tolerance', '0,01')).code]).toEqual([1, 0]);
});

test('an unbounded model names the cell that runs away', async () => {
  expect((await solve(['C1 <= 4'])).stdout).toContain('improved without end, by moving A2');
});

test('a model with no proof is only the best found, and says how many starts agreed', async () => {
  const { stdout } = await solve(['A1^2+A2^2+BESSELI(A1/1E9,0) <= 35']);
  expect(stdout).toMatch(/^Best found[^]*B1 +8 +34\n[^]*\d+ of \d+ fresh starts ended at this value/);
});

test('an answer that may be running away is flagged', async () => {
  const fading = await scratch.workbook({ Model: { A1: 1, B1: '=1/(1+A1)' } });
  const { json } = await runCli([
    'solve',
    fading,
    ...'--target B1 --min --changing A1 --low 0 --seed 1 --json'.split(' '),
  ]);
  expect(json.warnings).toEqual([expect.stringMatching(/running away.*A1/)]);
  expect(json.status).toBe('feasible');
});
