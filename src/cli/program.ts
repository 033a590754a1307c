import { Command, CommanderError, Option } from 'commander';
import { InputError } from '../workbook/input-error';
import { GENERATORS } from '../optimize/random';
import { VERSION } from '../solve/version';
import { checkCommand, type CheckFlags } from './check-command';
import { deployCommand, type DeployFlags } from './deploy/deploy-command';
import { EXIT } from './exit-codes';
import { hidingPasswords } from './hide-passwords';
import { solveCommand, type SolveFlags } from './solve-command';
import { addSolveHelp } from './solve-help';
import { tellMessage, type Terminal } from './terminal';
import { QueueError } from '../node/queue/queue-error';
import type { Installation } from './installation';
import { uiCommand, type UiFlags } from './ui/ui-command';
import { workerCommand, type WorkerFlags } from './worker-command';

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function addSolve(program: Command): Command {
  return program
    .command('solve')
    .summary("find a model's optimum")
    .description(
      'Solves the model given by flags, or else the one that evosheet or Solver stored in the workbook.',
    )
    .argument('<book.xlsx>', 'the workbook, which is never changed')
    .optionsGroup('The model:')
    .option('--sheet <name>', 'the sheet that holds the model')
    .option('--target <cell>', 'the cell to optimize')
    .addOption(new Option('--min', 'make the target as small as possible').conflicts(['max', 'value']))
    .addOption(new Option('--max', 'make the target as large as possible').conflicts('value'))
    .option('--value <number>', 'bring the target to this value')
    .option('--also-min <cell>', 'a further target to make small, for a trade-off front; repeatable', collect)
    .option('--also-max <cell>', 'a further target to make large; repeatable', collect)
    .option('--changing <cells>', 'the cells to vary, such as B5:B9,D5:D9')
    .option('--low <bound>', 'their low bounds: a range or a number')
    .option('--high <bound>', 'their high bounds: a range or a number')
    .option('--constraint <text>', 'such as "G5:G9 <= H5:H9" or "B5:B6 int"; repeatable', collect)
    .option('--tolerance <number>', 'how far a constraint may be missed (default: 1e-6)')
    .option(
      '--gap <share>',
      'optimal within this share of the proved bound (default: 0 if linear, else 1e-4)',
    )
    .option('--statistic <name>', 'of a random target: mean (default), stdev, or such as p5')
    .option('--draws <number>', 'how many draws of RAND judge each trial (default: 1000)')
    .optionsGroup('The search:')
    .option('--method <name>', 'how to search; auto chooses for you')
    .option('--set <key=value>', "one of the method's settings; repeatable", collect)
    .option('--seed <number>', 'repeat an earlier run')
    .option('--fresh', 'treat the changing cells as blank')
    .option('--max-evals <number>', 'stop after this many evaluations')
    .option('--max-time <seconds>', 'stop after this long')
    .option('--reach <value>', 'stop at the first feasible point that is at least this good')
    .option('--stop <formula>', 'stop when this comes true, such as "OR(FE>=20000, TIME_MIN>10)"')
    .option('--generator <name>', `the random numbers: ${GENERATORS.join(' or ')}`)
    .optionsGroup('Several runs:')
    .option('--runs <number>', 'repeat with the seeds seed, seed+1 and so on')
    .option('--study', "run the active method set-ups of the workbook's model")
    .option(
      '--scenario <text>',
      'a method set-up for the study, such as "Wide: method=de; population=20*VARS; runs=30"; repeatable',
      collect,
    )
    .option(
      '--sweep <cell=values>',
      'solve for each value of an input: "E1=60:100:20" or "E1=1,2,5"; twice at most',
      collect,
    )
    .option('--workers <number>', 'how many runs go on at once (default: one for each core)')
    .option('--queue <address>', 'have other machines make the runs, through redis://HOST:PORT')
    .optionsGroup('The output:')
    .option('--out <file>', 'write a copy of the workbook with the answer in it')
    .option('--pick <number>', 'the point of a front, counted from 1, that --out gets')
    .option('--report', 'add a report sheet to the copy')
    .option('--log <folder>', 'write a CSV for each run')
    .option('--json', 'print one JSON object and nothing else');
}

function addCheck(program: Command): Command {
  return program
    .command('check')
    .summary("recompute a model's formulas and compare with the saved values")
    .argument('<book.xlsx>', 'the workbook')
    .option('--sheet <name>', 'the sheet that holds the model')
    .option('--json', 'print one JSON object and nothing else');
}

function addDeploy(program: Command): Command {
  return program
    .command('deploy')
    .summary('write the add-in as a static site, to hand to others')
    .description(
      'Writes the add-in as static files, with a manifest for their address, the examples and a guide to installing it.',
    )
    .requiredOption('--url <address>', 'where the folder will be, such as https://example.com/evosheet/')
    .requiredOption('--out <folder>', 'the folder to write; other files in it are left alone');
}

function addUi(program: Command): Command {
  return program
    .command('ui')
    .summary('solve files in a browser, without Excel')
    .description('Serves the pane to this computer alone, for workbook files, and prints its address.')
    .option('--port <number>', 'the port to listen on (default: a free one)');
}

function addWorker(program: Command): Command {
  return program
    .command('worker')
    .summary('make runs for "solve --queue" on another machine')
    .description(
      'Takes runs from a queue on Redis until it is stopped. A password goes into the variable EVOSHEET_QUEUE_PASSWORD.',
    )
    .requiredOption('--queue <address>', 'redis://HOST:PORT, or rediss://HOST:PORT for TLS')
    .option('--workers <number>', 'how many runs go on at once (default: one for each core)');
}

function describeError(error: unknown): string {
  if (error instanceof QueueError) return `--queue: ${error.message}`;
  return error instanceof InputError ? error.message : `This is a fault in evosheet: ${String(error)}`;
}

/** Returns the exit code. */
export async function runProgram(
  args: string[],
  output: Terminal,
  installation: Installation = {},
): Promise<number> {
  const terminal = hidingPasswords(output, args);
  const { packageRoot = '.' } = installation;
  let exitCode: number = EXIT.success;
  const program = new Command('evosheet')
    .description('A global optimizer for spreadsheets.')
    .version(VERSION)
    .exitOverride()
    .configureOutput({ writeOut: (text) => terminal.print(text), writeErr: (text) => terminal.tell(text) });
  addSolveHelp(addSolve(program), terminal).action(async (file: string, flags: SolveFlags) => {
    exitCode = await solveCommand(file, flags, terminal, installation);
  });
  addCheck(program).action(async (file: string, flags: CheckFlags) => {
    exitCode = await checkCommand(file, flags, terminal);
  });
  addDeploy(program).action((flags: DeployFlags) => deployCommand(flags, terminal, packageRoot));
  addUi(program).action((flags: UiFlags) => uiCommand(flags, terminal, packageRoot));
  addWorker(program).action((flags: WorkerFlags) => workerCommand(flags, terminal, installation));
  try {
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.badInput;
    tellMessage(terminal, describeError(error));
    return EXIT.badInput;
  }
}
