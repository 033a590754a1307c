import { heading, rounded, table } from './support/report';
import { solveOrThrow } from './support/run-command';
import { secondsOf } from './support/timing';

const STUDIES = [
  { title: 'Hotel', example: 'hotel-advertising', runs: 24, generations: 60_000 },
  { title: 'Portfolio', example: 'financial-planning', runs: 12, generations: 1000 },
];

async function study(
  { example, runs, generations }: (typeof STUDIES)[number],
  workers: number,
): Promise<string> {
  const flags = `--seed 1 --runs ${runs} --set generations=${generations} --workers ${workers} --json`;
  const { record } = await solveOrThrow([`examples/${example}.xlsx`, ...flags.split(' ')]);
  return JSON.stringify(record!.runs);
}

export async function benchWorkers(): Promise<void> {
  heading(
    'Workers',
    'A study of DE runs by the command line, from its start to its exit. Two separate processes with half of the runs\neach show the most that this machine allows.',
  );
  const rows = [];
  for (const definition of STUDIES) {
    const [one, alone] = await secondsOf(() => study(definition, 1));
    const [two, shared] = await secondsOf(() => study(definition, 2));
    if (alone !== shared) throw new Error('The results depend on the workers.');
    const half = { ...definition, runs: definition.runs / 2 };
    const [apart] = await secondsOf(() => Promise.all([study(half, 1), study(half, 1)]));
    rows.push([
      `${definition.title}, ${definition.runs} runs`,
      ...[one, one / two, one / apart].map(rounded),
    ]);
  }
  table([['', 'One worker, s', 'Throughput of two', 'Of two processes'], ...rows]);
}
