import { type AreaSyntax, type CallSyntax, type Syntax, THIS_ROW } from '../syntax/syntax';
import { APPLYING_FUNCTIONS } from '../syntax/lambdas';

/** How a function takes an argument: see `Parameter`. */
export type Takes = (name: string, index: number) => 'scalar' | 'range' | 'array';

/** What all copies of one formula share. */
export interface Formula {
  /** Absent where the formula cannot be read, so that it may depend on anything. */
  syntax?: Syntax;
  /** Why it cannot be computed, as far as its text shows. */
  cause?: string;
  /** References whose values are used. Of an intersected one, only the cell in line with the formula. */
  reads: { area: AreaSyntax; isIntersected: boolean }[];
  /** Calls that work out which cells to read, inner ones first. */
  locators: CallSyntax[];
  calls: CallSyntax[];
  /** All that is passed to a LAMBDA or comes back from one. Each counts as read in full. */
  passed: Syntax[];
  /** A LAMBDA in it may call itself. */
  mayRecur?: boolean;
}

/** For the functions that use a reference without its values: how many leading arguments are such. */
const UNREAD_ARGUMENTS = new Map([
  ...['ROW', 'ROWS', 'COLUMN', 'COLUMNS', 'ISREF', 'OFFSET', 'INDEX'].map((name) => [name, 1] as const),
  ...[':', ' ', THIS_ROW].map((name) => [name, 2] as const),
]);
export const DATABASE_FUNCTIONS: ReadonlySet<string> = new Set(
  'DAVERAGE DCOUNT DCOUNTA DGET DMAX DMIN DPRODUCT DSTDEV DSTDEVP DSUM DVAR DVARP'.split(' '),
);
const LOCATORS = new Set(['OFFSET', 'INDEX', 'INDIRECT', 'ANCHORARRAY', ':', ' ', THIS_ROW]);

export function unreadableFormula(cause: string): Formula {
  return { cause, reads: [], locators: [], calls: [], passed: [] };
}

export function describeFormula(syntax: Syntax, isLegacy: boolean, takes: Takes): Formula {
  const formula: Formula = { syntax, reads: [], locators: [], calls: [], passed: [] };
  const lambdas = new Set<Syntax>();
  const enclosing = new Set<Syntax>();

  function visit(node: Syntax, use: 'unread' | 'scalar' | 'range', intersects: boolean): void {
    if (node.kind === 'area' && use !== 'unread') {
      formula.reads.push({ area: node, isIntersected: use === 'scalar' && intersects });
    } else if (node.kind === 'chain') {
      visit(node.first, 'scalar', intersects);
      for (const { operand } of node.links) visit(operand, 'scalar', intersects);
    } else if (node.kind === 'name') {
      visit(node.body, use, false);
    } else if (node.kind === 'let') {
      for (const { value } of node.variables) visit(value, 'range', false);
      visit(node.body, 'range', false);
    } else if (node.kind === 'lambda') {
      if (enclosing.has(node)) formula.mayRecur = true;
      if (lambdas.has(node)) return;
      lambdas.add(node);
      enclosing.add(node);
      formula.passed.push(node.body);
      visit(node.body, 'range', false);
      enclosing.delete(node);
    } else if (node.kind === 'apply') {
      if (node.callee.kind === 'variable' && !node.callee.value) formula.mayRecur = true;
      formula.passed.push(...node.args);
      for (const part of [node.callee, ...node.args]) visit(part, 'range', false);
    } else if (node.kind === 'foreign') {
      formula.cause ??= node.cause;
    } else if (node.kind === 'call') {
      node.args.forEach((arg, index) => {
        const taken = takes(node.name, index);
        if (index < (UNREAD_ARGUMENTS.get(node.name) ?? 0)) visit(arg, 'unread', false);
        else if (node.name === 'SINGLE' && arg.kind === 'area') visit(arg, 'scalar', true);
        else visit(arg, taken === 'scalar' ? taken : 'range', intersects && taken !== 'array');
      });
      formula.calls.push(node);
      if (APPLYING_FUNCTIONS.has(node.name)) formula.passed.push(...node.args);
      if (use !== 'unread' && LOCATORS.has(node.name) && !indexesParameter(node)) formula.locators.push(node);
      if (DATABASE_FUNCTIONS.has(node.name) && node.args.length === 3) formula.locators.push(node);
    }
  }

  visit(syntax, 'scalar', isLegacy);
  return formula;
}

/** Such an INDEX picks among cells that count as read already. */
function indexesParameter({ name, args: [table] }: CallSyntax): boolean {
  return name === 'INDEX' && table?.kind === 'variable' && !table.value;
}

export function callsClock(formula: Formula | undefined): boolean {
  return formula?.calls.some(({ name }) => name === 'TODAY' || name === 'NOW') ?? false;
}
