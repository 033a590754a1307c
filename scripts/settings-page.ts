import { flagNameOf } from '../src/cli/flags/explain-findings';
import { DRAWS, GAP, GENERATOR, RUN_SETTINGS, RUNS, TOLERANCE } from '../src/model/resolve/run-settings';
import { METHODS } from '../src/optimize/methods/catalog';
import { describeDefault, describeRange, type Setting } from '../src/optimize/settings';

function row(setting: Setting, key: string, fallback = describeDefault(setting)): string {
  return `| ${setting.label} | \`${key}\` | ${describeRange(setting)} | ${fallback} | ${setting.help} |`;
}

function table(keyTitle: string, rows: string[]): string {
  return [
    `| In the pane | ${keyTitle} | Values | Default | Meaning |`,
    '| - | - | - | - | - |',
    ...rows,
  ].join('\n');
}

/** The text of docs/settings.md, before Prettier lines up its tables. */
export function settingsPage(): string {
  const flag = ({ name }: { name: string }): string => `--${flagNameOf(name)}`;
  return [
    '# Settings',
    '<!-- Written by `npm run settings`. Change the descriptions in the source, not this page. -->',
    "Leave a setting empty to get its default. On the command line, a method's own settings are given as\n" +
      '`--method de --set population=50`. A number may be a formula over `VARS`, the number of changing cells.\n' +
      '[Methods](methods.md) says which method suits which model.',
    '## Every method',
    table('Flag', [
      ...RUN_SETTINGS.map((setting) => row({ ...setting, default: 0 }, flag(setting), 'none')),
      ...[RUNS, GENERATOR, TOLERANCE, DRAWS].map((setting) => row(setting, flag(setting))),
      row(GAP, flag(GAP), 'by the model'),
    ]),
    ...METHODS.flatMap(({ name, title, settings }) => [
      `## ${title} (\`${name}\`)`,
      settings.length === 0
        ? 'It has no settings of its own.'
        : table(
            '`--set`',
            settings.map((setting) => row(setting, setting.name)),
          ),
    ]),
  ].join('\n\n');
}
