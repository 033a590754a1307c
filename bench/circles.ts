import { compileModel } from '../src/formula/compile-model';
import { debtSchedule } from '../tests/cases/debt-schedule';
import { cell, snapshotOf } from '../tests/formula/evaluate-formula';
import { heading, rounded, table } from './support/report';
import { microsecondsEach } from './support/timing';

const YEARS = 10;
const ROUNDS = 3;

/** Processor microseconds for each evaluation, in the best round. */
function microseconds(sweeps: boolean, generateCode: boolean): number {
  const iteration = { maxIterations: 100, maxChange: 0.001 };
  const snapshot = snapshotOf(debtSchedule(YEARS, sweeps), { iteration });
  const ends = { inputs: [cell('A1')], outputs: [cell(`I${YEARS + 1}`)] };
  const model = compileModel(snapshot, ends, { generateCode });
  const count = generateCode ? 20_000 : 200;
  const results: number[] = [];
  const times = Array.from({ length: ROUNDS }, () =>
    microsecondsEach(count, (i) => model.evaluate([(200 * i) / count], results)),
  );
  return Math.min(...times);
}

export function benchCircles(): void {
  heading(
    'Circular references',
    `Processor microseconds to compute ${YEARS} years of interest on average balances to convergence.`,
  );
  const row = (title: string, sweeps: boolean): string[] => [
    title,
    ...[true, false].map((generateCode) => rounded(microseconds(sweeps, generateCode))),
  ];
  table([['Repayment', 'Compiled', 'Interpreter'], row('Fixed', false), row('Cash sweep', true)]);
}
