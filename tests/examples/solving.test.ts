import { EXAMPLES } from '../../src/examples/catalog';
import { runCli } from '../cli/run-cli';

const AUTOMATIC = EXAMPLES.filter(
  ({ model }) => model.method === 'auto' && model.targets.length === 1,
).filter(({ id }) => id !== 'newsvendor');
const PROVED = ['constrained-portfolio', 'delivery-tour', 'feed-mix', 'depot-sites', 'lot-sizing'];

test.each(AUTOMATIC)('$id.xlsx is solved as it comes, seed after seed', async ({ id, optimum }) => {
  for (let seed = 1; seed <= 5; seed++) {
    const { json } = await runCli(['solve', `examples/${id}.xlsx`, '--seed', String(seed), '--json']);
    // Constraints may be missed by their tolerance, which is worth a little.
    const isOptimal = Math.abs(json.objective / optimum.value - 1) < 1e-4;
    const status = PROVED.includes(id) ? 'optimal' : 'feasible';
    expect({ seed, status: json.status, isOptimal }).toEqual({ seed, status, isOptimal: true });
  }
});

test.each(EXAMPLES.filter(({ model }) => model.method === 'de'))(
  '$id.xlsx is solved with its stored settings',
  async ({ id, model, optimum }) => {
    const margin = 1e-4 * Math.max(1, Math.abs(optimum.value));
    // --reach only ends the run, and spares the generations after it.
    const reach = optimum.value + (model.targets[0].goal === 'min' ? margin : -margin) / 2;
    const { json } = await runCli([
      'solve',
      `examples/${id}.xlsx`,
      '--seed',
      '7',
      `--reach=${reach}`,
      '--json',
    ]);
    expect(json).toMatchObject({ status: 'feasible', method: 'de' });
    expect(Math.abs(json.objective - optimum.value)).toBeLessThan(margin);
  },
);

test("the newsvendor's order is within 2% of the textbook's, seed after seed", async () => {
  for (let seed = 1; seed <= 10; seed++) {
    const { json } = await runCli(['solve', 'examples/newsvendor.xlsx', '--seed', String(seed), '--json']);
    expect(json).toMatchObject({ status: 'feasible', bound: null });
    expect(Math.abs(json.variables[0].value / 441.95 - 1)).toBeLessThan(0.02);
    const { objective, standardError } = json.uncertainty;
    expect(Math.abs(objective - 2521.85)).toBeLessThan(4 * standardError);
  }
});
