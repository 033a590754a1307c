import { writeFileSync } from 'node:fs';
import { runModule } from '../support/run-module';
import { scratchFolder } from '../support/scratch-folder';

const scratch = scratchFolder();

function messagesFor(name) {
  const script = `import { readFileSync } from 'node:fs';
    import { Linter } from 'eslint';
    import { noImportCircle } from './scripts/no-import-circle.js';
    const [folder, file] = ${JSON.stringify([scratch.path(''), scratch.path(name)])};
    const config = { files: ['*.ts'], plugins: { own: { rules: { circle: noImportCircle } } }, rules: { 'own/circle': 2 } };
    console.log(JSON.stringify(new Linter({ cwd: folder }).verify(readFileSync(file, 'utf8'), config, file)));`;
  return JSON.parse(runModule(script)).map(({ message }) => message);
}

test('names the circle that an import closes, also through a type, and passes an import that closes none', () => {
  writeFileSync(scratch.path('a.ts'), "import './b';\nimport './d';");
  writeFileSync(scratch.path('b.ts'), "export * from './c';");
  writeFileSync(scratch.path('c.ts'), "import type { A } from './a';");
  writeFileSync(scratch.path('d.ts'), '');
  expect(messagesFor('a.ts')).toEqual(['This import closes a circle: b.ts > c.ts > a.ts.']);
});
