import { CommanderError, Help, type Command, type Option } from 'commander';
import type { Method } from '../optimize/method';
import { findMethod, METHODS } from '../optimize/methods/catalog';
import { describeDefault, describeRange } from '../optimize/settings';
import { tellMessage, type Terminal } from './terminal';

/** These fill one screen. Any other flag is shown by `--help all`. */
const EVERYDAY_FLAGS =
  'sheet target min max changing low high constraint method max-time out report json'.split(' ');

const TOPICS = `
More help:
  evosheet solve --help all      every flag
  evosheet solve --help methods  the methods; --help de for the settings of one`;

const WIDTH = 80;

const isEveryday = (option: Option): boolean => EVERYDAY_FLAGS.includes(option.name());

const indented = (text: string): string => new Help().boxWrap(text, WIDTH - 4).replace(/^/gm, '    ');

function methodsHelp(): string {
  const nameWidth = Math.max(...METHODS.map(({ name }) => name.length));
  const lines = METHODS.map(({ name, title }) => `  ${name.padEnd(nameWidth)}  ${title}`);
  return `Methods, for --method NAME:\n${lines.join('\n')}\n\nevosheet solve --help NAME shows a method's settings.\n`;
}

function settingsHelp({ name, title, settings }: Method): string {
  if (settings.length === 0) return `${title} (--method ${name}) has no settings of its own.\n`;
  const entries = settings.map((setting) => {
    const values = `It takes ${describeRange(setting)} (default: ${describeDefault(setting)}).`;
    return `  ${setting.name}\n${indented(`${setting.help} ${values}`)}\n`;
  });
  return `${title}: --method ${name} --set KEY=VALUE\n\n${entries.join('')}`;
}

function helpOn(topic: string, solve: Command): string | undefined {
  if (topic === 'all') return solve.configureHelp({}).helpInformation();
  if (topic === 'methods') return methodsHelp();
  const method = findMethod(topic);
  return method && settingsHelp(method);
}

/** Keeps `--help` to one screen, and gives the rest by topic. */
export function addSolveHelp(solve: Command, terminal: Terminal): Command {
  return solve
    .helpOption(false)
    .optionsGroup('Help:')
    .option('-h, --help [topic]', 'show help: all, methods, or the name of a method')
    .configureHelp({
      visibleArguments: () => [],
      visibleOptions: ({ options }) => options.filter(isEveryday),
      groupItems: <T>(_all: T[], shown: T[]) => new Map(shown.length > 0 ? [['Options:', shown]] : []),
    })
    .addHelpText('after', TOPICS)
    .on('option:help', (topic: string | null) => {
      const text = topic === null ? undefined : helpOn(topic.toLowerCase(), solve);
      if (text) terminal.print(text);
      else solve.outputHelp();
      if (topic !== null && !text) tellMessage(terminal, `there is no help on "${topic}".`);
      throw new CommanderError(0, 'commander.helpDisplayed', 'Help was shown.');
    });
}
