import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';

const { values, positionals } = parseArgs({
  options: {
    workbooks: { type: 'string' },
    quick: { type: 'boolean', default: false },
    only: { type: 'string' },
    seconds: { type: 'string', default: '20' },
    program: { type: 'string' },
    scatter: { type: 'string' },
  },
  allowPositionals: true,
});
const { workbooks: folder, quick, only, program } = values;
const scatter = values.scatter === undefined ? undefined : Number(values.scatter);
const seconds = Number(values.seconds);

const SECTIONS: Record<string, () => Promise<void>> = {
  batching: async () => (await import('./batching')).benchBatching(),
  trips: async () => (await import('./trips')).benchTrips(),
  formulas: async () => (await import('./formulas')).benchFormulas(),
  circles: async () => (await import('./circles')).benchCircles(),
  gradients: async () => (await import('./gradients')).benchGradients(),
  incremental: async () => (await import('./incremental')).benchIncremental(),
  uncertainty: async () => (await import('./uncertainty')).benchUncertainty(),
  scale: async () => (await import('./scale')).benchScale(),
  workers: async () => (await import('./workers')).benchWorkers(),
  queue: async () => (await import('./queue')).benchQueue(),
  problems: async () => (await import('./problems')).benchProblems(),
  methods: async () => (await import('./methods')).benchMethods(),
  'few-trials': async () => (await import('./few-trials')).benchFewTrials(),
  papers: async () => (await import('./papers')).benchPapers(),
  pareto: async () => (await import('./pareto')).benchPareto(),
  ...(folder !== undefined && {
    'saved-values': async () => (await import('./saved-values')).benchSavedValues(folder),
    hard: async () => (await import('./hard')).benchHard(folder, { only, seconds, quick, program, scatter }),
    proofs: async () => (await import('./proofs')).benchProofs(folder, { only, seconds, program }),
    scipy: async () => (await import('./scipy')).benchScipy(folder),
    check: async () => (await import('./check')).benchCheck(folder),
    workbooks: async () => (await import('./workbooks')).benchWorkbooks(folder, quick),
  }),
};

const wanted = positionals.length > 0 ? positionals : Object.keys(SECTIONS);
const unknown = wanted.find((name) => !(name in SECTIONS));
if (unknown !== undefined) {
  console.error(
    `Choose from ${Object.keys(SECTIONS).join(', ')}; not "${unknown}". saved-values, hard, proofs, scipy, check and workbooks need --workbooks FOLDER.`,
  );
  process.exitCode = 2;
} else if (wanted.length === 1) {
  await SECTIONS[wanted[0]]();
} else {
  console.log(`Node ${process.versions.node} on ${cpus().length} x ${cpus()[0].model}`);
  const flags = Object.entries(values).flatMap(([name, value]) =>
    value === true ? `--${name}` : value ? `--${name}=${value}` : [],
  );
  // A process each, so that what one section has taught the JIT compiler cannot slow the next.
  for (const name of wanted) {
    const args = [...process.execArgv, process.argv[1], name, ...flags];
    if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
  }
}
