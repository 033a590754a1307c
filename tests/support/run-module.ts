import { execFileSync } from 'node:child_process';

/** Runs an ES module, which jest cannot import, in a process of its own. Returns what it prints. */
export function runModule(source: string, cwd?: string): string {
  const args = ['--input-type=module', '-e', source];
  return execFileSync(process.execPath, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
}
