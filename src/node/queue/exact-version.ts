import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import manifest from '../../../package.json';

/** They read flags and files or carry messages, and have no part in a result. */
const UNINVOLVED = ['@borgar/simple-xml', 'comlink', 'commander', 'fflate', 'zod'];
/** JavaScript leaves the last digit of these to the engine and the processor. */
const APPROXIMATED =
  'acos acosh asin asinh atan atan2 atanh cbrt cos cosh exp expm1 hypot log log10 log1p log2 pow sin sinh tan tanh';

export function digestOf(parts: string[]): string {
  return createHash('sha256').update(parts.join('\0')).digest('hex').slice(0, 8);
}

function builtCode(packageRoot: string): string[] {
  const folder = join(packageRoot, 'dist', 'cli');
  const files = readdirSync(folder).filter((name) => name.endsWith('.js'));
  return files.sort().map((name) => readFileSync(join(folder, name), 'utf8').replaceAll('\r', ''));
}

/** Found as Node finds it. Not every package lets its package.json be imported. */
function installedVersion(name: string, folder: string): string {
  const file = join(folder, 'node_modules', name, 'package.json');
  if (existsSync(file)) return (JSON.parse(readFileSync(file, 'utf8')) as { version: string }).version;
  return folder === dirname(folder) ? '' : installedVersion(name, dirname(folder));
}

function libraryVersions(packageRoot: string): string[] {
  const names = Object.keys(manifest.dependencies).filter((name) => !UNINVOLVED.includes(name));
  return names.map((name) => installedVersion(name, resolve(packageRoot)));
}

function arithmeticSamples(): string[] {
  const values = Array.from({ length: 1000 }, (_, k) => (k % 2 === 0 ? k / 1009 : k / 37));
  return APPROXIMATED.split(' ').map((name) => values.map((x) => Math[name as 'pow'](x, 7.3 - x / 3)).join());
}

/**
 * All that two machines must share for a seed to give both the same result. The package's number does not say that:
 * code changes between releases, libraries are installed by ranges, and one last digit sends a search another way.
 */
export function exactVersion(packageRoot = '.'): string {
  const [code, libraries, arithmetic] = [
    builtCode(packageRoot),
    libraryVersions(packageRoot),
    arithmeticSamples(),
  ].map(digestOf);
  return `${manifest.version} (code ${code}, libraries ${libraries}, arithmetic ${arithmetic})`;
}
