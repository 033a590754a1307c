import { buildPortfolio } from '../src/examples/financial-planning';
import { Differentiator } from '../src/expression/derivatives/differentiator';
import { compileModel } from '../src/formula/compile-model';
import { readFormulas } from '../src/model/problem-structure';
import { planInNewWorkbook } from './support/plan-of';
import { heading, rounded, table } from './support/report';
import { microsecondsEach } from './support/timing';

const ROUNDS = 7;
const FORMULAS_A_ROUND = 2e7;

async function compare(scenarios: number): Promise<string[]> {
  const { plan } = await planInNewWorkbook(buildPortfolio(scenarios));
  const compiled = compileModel(plan.snapshot, plan);
  const derivatives = new Differentiator(
    readFormulas(compiled.formulas, plan.readout, plan.problem.variables).formulas,
  );
  const point = plan.inputs.map((_, index) => 0.1 + index / 50);
  const results: number[] = [];
  const calls = Math.ceil(FORMULAS_A_ROUND / compiled.formulaCount);
  let [value, gradient] = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    value = Math.min(
      value,
      microsecondsEach(calls, () => compiled.evaluate(point, results)),
    );
    const differentiate = (): void => {
      derivatives.moveTo(point);
      derivatives.gradient([1]);
    };
    gradient = Math.min(gradient, microsecondsEach(Math.ceil(calls / 4), differentiate));
  }
  return [
    `Portfolio, ${compiled.formulaCount} formulas`,
    ...[value, gradient, gradient / value].map(rounded),
  ];
}

export async function benchGradients(): Promise<void> {
  heading(
    'The cost of a gradient',
    `Processor microseconds, best of ${ROUNDS}. A gradient comes with the value.`,
  );
  table([['', 'Value', 'Gradient', 'Gradient / value'], await compare(100), await compare(1000)]);
}
