import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { scratchFolder } from './support/scratch-folder';
import { freePort } from './support/redis-server';
import { runModule } from './support/run-module';

const scratch = scratchFolder();
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const node = (...args) => execFileSync(process.execPath, args, { cwd: scratch.path(''), encoding: 'utf8' });

beforeAll(() => {
  mkdirSync(scratch.path('node_modules'));
  symlinkSync(resolve('.'), scratch.path('node_modules/evosheet'), 'junction');
});

test('the package holds what its commands read, and no sources', () => {
  const [{ files }] = JSON.parse(
    execSync('npm pack --dry-run --ignore-scripts --json', { encoding: 'utf8', stdio: 'pipe' }),
  );
  const paths = files.map(({ path }) => path);
  const { bin, types } = readJson('package.json');
  const built = readdirSync('dist', { recursive: true }).filter((path) => /\.\w+$/.test(path));
  expect(paths).toEqual(
    expect.arrayContaining([
      bin.evosheet,
      types,
      'LICENSE',
      'manifest.xml',
      'examples/hotel-advertising.xlsx',
      ...built.map((path) => `dist/${path.replaceAll('\\', '/')}`),
    ]),
  );
  expect(paths.filter((path) => /^(src|tests|bench|scripts|tmp)\//.test(path))).toEqual([]);
});

test('the built code imports exactly the dependencies, and nothing from the checkout', () => {
  const code = readdirSync('dist/cli')
    .filter((name) => name.endsWith('.js'))
    .map((name) => readFileSync(`dist/cli/${name}`, 'utf8'))
    .join('\n');
  const imports = code.matchAll(/(?:^import [^;]*? from |\bimport\()"((?:@[\w-]+\/)?[\w-]+)["/]/gm);
  const packages = new Set([...imports].map(([, name]) => name));
  for (const builtIn of ['module', 'path', 'url', 'worker_threads']) packages.delete(builtIn);
  const { dependencies, peerDependencies } = readJson('package.json');
  expect([...packages].sort()).toEqual(Object.keys({ ...dependencies, ...peerDependencies }).sort());
  expect(code).not.toContain(resolve('src'));
});

test("without the queue's optional packages the command starts, and says what to install", async () => {
  const { dependencies, peerDependencies, peerDependenciesMeta, bin } = readJson('package.json');
  for (const name of Object.keys(peerDependencies)) expect(peerDependenciesMeta[name].optional).toBe(true);
  for (const part of ['package.json', 'dist/cli'])
    cpSync(part, scratch.path(`bare/${part}`), { recursive: true });
  for (const name of Object.keys(dependencies)) {
    const link = scratch.path(`bare/node_modules/${name}`);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve('node_modules', name), link, 'junction');
  }
  const args = [
    scratch.path(`bare/${bin.evosheet}`),
    'worker',
    '--queue',
    `redis://127.0.0.1:${await freePort()}`,
  ];
  expect(spawnSync(process.execPath, args, { encoding: 'utf8' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('npm install bullmq@6 ioredis@6'),
  });
});

test('all that is installed with it is permissively licensed, and the lock file names no registry', () => {
  const packages = Object.values(readJson('package-lock.json').packages);
  const licences = packages
    .filter(({ dev }) => !dev)
    .flatMap(({ license }) => String(license).split(' AND '));
  expect(['MIT', 'Apache-2.0', 'BSL-1.0', 'ISC']).toEqual(expect.arrayContaining([...new Set(licences)]));
  expect(packages.filter(({ resolved }) => resolved)).toEqual([]);
});

test('the API is found by name, checks types, and runs', () => {
  const source = `
    import { InputError, optimize, solveWorkbook } from 'evosheet';
    export async function run(hotel: Uint8Array) {
      const { variables } = await optimize(([x]) => (x - 3) ** 2, { bounds: [[0, 9]], integers: [0] });
      const { record } = await solveWorkbook(hotel, { maxEvaluations: 100 });
      // @ts-expect-error: there is no such goal
      const error = await optimize(() => 0, { bounds: [[0, 1]], goal: 'best' }).catch((thrown) => thrown);
      return [variables, record.evaluations, error instanceof InputError];
    }`;
  writeFileSync(scratch.path('user.mts'), source);
  node(resolve('node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', 'user.mts');
  const script = `
    import { readFileSync } from 'node:fs';
    import { run } from './user.mjs';
    const hotel = readFileSync(new URL(import.meta.resolve('evosheet/examples/hotel-advertising.xlsx')));
    console.log(JSON.stringify(await run(hotel)));`;
  expect(JSON.parse(runModule(script, scratch.path('')))).toEqual([[3], 100, true]);
}, 120_000);

test('the built command finds its own files from another folder', () => {
  node(resolve('dist/cli/evosheet.js'), 'deploy', '--url', 'https://a.example/', '--out', 'site');
  expect(readdirSync(scratch.path('site'))).toEqual(
    expect.arrayContaining(['manifest.xml', 'taskpane.html']),
  );
});

test("Excel's pane is under 350 KB gzipped before its on-demand parts", () => {
  const page = readFileSync('dist/pane/taskpane.html', 'utf8');
  const scripts = [...page.matchAll(/src="([\w.]+\.js)"/g)].map(([, name]) =>
    readFileSync(`dist/pane/${name}`, 'utf8'),
  );
  expect(scripts.join()).toContain('Changing cells');
  expect(scripts.join()).not.toContain('Drop a workbook');
  expect([page, ...scripts].reduce((sum, text) => sum + gzipSync(text).length, 0)).toBeLessThan(350_000);
});
