import { spawnSync } from 'node:child_process';
import { BUILT_PROGRAM } from './solve-within';

export function runCommand<Record>(
  command: string,
  path: string,
  sheet: string,
  flags: string[] = [],
  program = BUILT_PROGRAM,
): { code: number | null; json?: Record; error: string } {
  const args = [program, command, path, '--sheet', sheet, '--json', ...flags];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { code: status, json: stdout ? (JSON.parse(stdout) as Record) : undefined, error: stderr.trim() };
}
