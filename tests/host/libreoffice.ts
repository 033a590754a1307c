import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { findLibreOffice, howToGet } from '../support/find-tool';
import type { Spreadsheet } from './spreadsheet';

/** A workbook open in Calc. Paths must be absolute. */
export interface CalcWorkbook extends Spreadsheet {
  /** As .xlsx. */
  save(path: string): Promise<void>;
  close(): Promise<void>;
}

export interface LibreOffice {
  /** With one empty sheet, Sheet1. */
  create(): Promise<CalcWorkbook>;
  /** Formulas may show the values saved in the file until `calculate` is called. */
  open(path: string): Promise<CalcWorkbook>;
  stop(): Promise<void>;
}

/** Starts a headless LibreOffice with a profile of its own. It also stops if this process dies. */
export function startLibreOffice(): LibreOffice {
  const found = findLibreOffice();
  if (!found) throw new Error(howToGet('libreoffice'));
  const bridge = spawn(found.python, ['-B', resolve('tests/host/calc/bridge.py'), found.soffice]);
  const waiting: { resolve(result: unknown): void; reject(error: Error): void }[] = [];
  let complaints = '';
  let ended: Error | undefined;
  let bookCount = 0;

  bridge.stderr.on('data', (text) => (complaints += text));
  bridge.stdin.on('error', (error) => (complaints += error.message));
  createInterface({ input: bridge.stdout }).on('line', (line) => {
    const { result, error } = JSON.parse(line);
    const caller = waiting.shift()!;
    if (error) caller.reject(new Error(`LibreOffice: ${error}`));
    else caller.resolve(result);
  });
  const closed = new Promise<void>((done) => {
    bridge.on('close', () => {
      ended = new Error(`LibreOffice has stopped. ${complaints}`);
      for (const caller of waiting.splice(0)) caller.reject(ended);
      done();
    });
  });

  function call(book: number, method: string, args: unknown[]): Promise<unknown> {
    if (ended) return Promise.reject(ended);
    bridge.stdin.write(`${JSON.stringify({ book, method, args })}\n`);
    return new Promise((resolve, reject) => waiting.push({ resolve, reject }));
  }

  async function load(path: string | null): Promise<CalcWorkbook> {
    const book = bookCount++;
    await call(book, 'load', [path]);
    // Each method is the one of the same name in calc/book.py. Without `then`, it is not taken for a promise.
    return new Proxy({} as CalcWorkbook, {
      get: (_, method: string) =>
        method === 'then' ? undefined : (...args: unknown[]) => call(book, method, args),
    });
  }

  return {
    create: () => load(null),
    open: (path) => load(resolve(path)),
    stop() {
      bridge.stdin.end();
      return closed;
    },
  };
}
