import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';
import { noImportCircle } from './scripts/no-import-circle.js';

/** The folders of src/ that each folder may import. docs/developers/architecture.md gives the reasons. */
const MAY_IMPORT = {
  expression: [],
  workbook: [],
  optimize: ['expression'],
  formula: ['expression', 'workbook'],
  model: ['expression', 'workbook', 'optimize', 'formula'],
  examples: ['workbook', 'model'],
  solve: ['expression', 'workbook', 'optimize', 'formula', 'model'],
  report: ['workbook', 'optimize', 'model', 'solve'],
  excel: ['workbook'],
  xlsx: ['workbook', 'formula'],
  taskpane: ['workbook', 'optimize', 'formula', 'model', 'examples', 'solve', 'report', 'excel', 'xlsx'],
  node: ['optimize', 'formula', 'model', 'solve'],
  cli: ['workbook', 'optimize', 'model', 'solve', 'report', 'xlsx', 'node'],
  api: ['workbook', 'optimize', 'model', 'solve', 'xlsx', 'node'],
};
const ON_NODE = ['node', 'cli', 'api'];

function boundary([folder, allowed]) {
  const others = Object.keys(MAY_IMPORT).filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${others.join('|')})/`, message: `${folder}/ may not import that folder.` },
    ...(ON_NODE.includes(folder)
      ? []
      : [{ regex: '^node:', message: 'Only node/, cli/ and api/ may use Node.' }]),
  ];
  const globals = [
    ...(folder === 'excel' ? [] : ['Excel', 'Office', 'OfficeExtension']),
    ...(ON_NODE.includes(folder) ? [] : ['process', 'Buffer']),
  ];
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...globals],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', 'tmp'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['src/**/*.{ts,tsx}', 'scripts/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
    },
  },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  { files: ['src/taskpane/**'], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ['src/**/*.{ts,tsx}'],
    plugins: { local: { rules: { 'no-import-circle': noImportCircle } } },
    rules: { 'local/no-import-circle': 'error' },
  },
  Object.entries(MAY_IMPORT).map(boundary),
);
