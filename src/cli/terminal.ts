/** What the commands need of the outside world, so that tests can stand in for it. */
export interface Terminal {
  /** Results. */
  print(text: string): void;
  /** Errors and progress, which never mix with results. */
  tell(text: string): void;
  /** The width of standard error, where a person is watching it. */
  columns?: number;
  /** Calls back at the first Ctrl-C; a second one ends the program. Returns the way to stop listening. */
  onInterrupt(listener: () => void): () => void;
}

/** Cells and sheet names can hold anything, and a terminal obeys control characters. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '\uFFFD');
}

export function printLines(terminal: Terminal, lines: string[]): void {
  terminal.print(printable(`${lines.join('\n')}\n`));
}

export function printJson(terminal: Terminal, record: object): void {
  terminal.print(`${JSON.stringify(record)}\n`);
}

/** An error or a notice, with the program's name before each of its lines. */
export function tellMessage(terminal: Terminal, message: string): void {
  terminal.tell(printable(`${message.replace(/^/gm, 'evosheet: ')}\n`));
}

export function processTerminal(): Terminal {
  // A reader such as `head` may leave early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  return {
    print: (text) => process.stdout.write(text),
    tell: (text) => process.stderr.write(text),
    columns: process.stderr.isTTY ? process.stderr.columns || 80 : undefined,
    onInterrupt(listener) {
      process.once('SIGINT', listener);
      return () => process.off('SIGINT', listener);
    },
  };
}
