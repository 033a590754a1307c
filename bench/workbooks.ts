import { join } from 'node:path';
import { startLibreOffice, type LibreOffice } from '../tests/host/libreoffice';
import { heading, share, table } from './support/report';
import { readIndex } from './support/read-index';
import { gainOf, marginOf, type SavedAnswer } from './support/saved-answers';
import { judge } from './support/judge';
import { runCommand } from './support/run-command';

const FLAGS = '--fresh --max-time 20 --seed 1';

type Finding = 'beats' | 'matches' | 'falls short' | 'LibreOffice cannot judge';

/** `--reach` only ends a run, so one that it ends would have matched in its full time too. */
function stopOnMatching(entry: SavedAnswer): string[] {
  if (entry.goal === 'value') return [];
  return [`--reach=${entry.savedObjective + ((entry.goal === 'min' ? 1 : -1) * marginOf(entry)) / 2}`];
}

async function tryModel(
  office: LibreOffice,
  folder: string,
  entry: SavedAnswer,
  quick: boolean,
): Promise<[Finding, string]> {
  const path = join(folder, entry.file);
  const flags = [...FLAGS.split(' '), ...(quick ? stopOnMatching(entry) : [])];
  const { code, record, error } = await runCommand([
    'solve',
    path,
    '--sheet',
    entry.sheet,
    '--json',
    ...flags,
  ]);
  if (code !== 0 || !record) return ['falls short', record?.status ?? error];
  const figures = `ours ${record.objective}, Solver's ${entry.savedObjective}`;
  if (gainOf(entry, record.objective!) < -marginOf(entry)) return ['falls short', figures];

  const answer = record.variables.map(({ value }) => value);
  const ours = await judge(office, path, entry.sheet, answer);
  const gain = gainOf(entry, ours.target);
  if (ours.feasible && gain >= -marginOf(entry))
    return [gain > marginOf(entry) ? 'beats' : 'matches', figures];
  const saved = await judge(office, path, entry.sheet);
  if (saved.hasErrors || Math.abs(saved.target - entry.savedObjective) > marginOf(entry)) {
    return [
      'LibreOffice cannot judge',
      `${figures}, for which LibreOffice gives ${saved.hasErrors ? 'errors' : saved.target}`,
    ];
  }
  return [
    'falls short',
    `${figures}; LibreOffice gives ${ours.target}${ours.feasible ? '' : ' and a broken constraint'}`,
  ];
}

export async function benchWorkbooks(folder: string, quick: boolean): Promise<void> {
  heading(
    "Real workbooks against Solver's saved answers",
    `\`evosheet solve ${FLAGS}\`${quick ? ', ended by --reach once it matches' : ''}. An answer counts when LibreOffice finds it feasible\nand within 1e-4 (relative) of Solver's, or better.`,
  );
  const entries = readIndex<SavedAnswer>(folder);
  const counts: Record<Finding, number> = {
    beats: 0,
    matches: 0,
    'falls short': 0,
    'LibreOffice cannot judge': 0,
  };
  const office = startLibreOffice();
  try {
    for (const entry of entries) {
      const [finding, detail] = await tryModel(office, folder, entry, quick);
      counts[finding]++;
      if (finding !== 'matches') console.log(`${finding}: ${entry.file}, ${entry.sheet}: ${detail}`);
    }
  } finally {
    await office.stop();
  }
  console.log();
  table(Object.entries(counts));
  console.log(`\nMatched or beaten, and confirmed: ${share(counts.beats + counts.matches, entries.length)}.`);
}
