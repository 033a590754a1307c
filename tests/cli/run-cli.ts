import { runProgram } from '../../src/cli/program';

/** Runs the command line in this process. */
export async function runCli(args: string[], terminal = {}) {
  let [stdout, stderr] = ['', ''];
  const code = await runProgram(args, {
    print: (text) => (stdout += text),
    tell: (text) => (stderr += text),
    onInterrupt: () => () => undefined,
    ...terminal,
  });
  return { code, stdout, stderr, json: args.includes('--json') && stdout ? JSON.parse(stdout) : undefined };
}
