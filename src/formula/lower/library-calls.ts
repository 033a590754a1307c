import type { Callee } from '../../expression/graph';
import type { Declaration } from '../declaration';
import { invoke } from '../invoke';
import { type Arguments, hasTerms, isGrid, type Items, CANNOT_LOWER } from '../interpreter/results';
import { type Item, Term } from '../interpreter/term';
import type { Grid, Value } from '../values';
import { numericOperands } from './functions/lowering';
import { isExact } from './items';
import type { TermBuilder } from './term-builder';

/** With more items than this, a call is as quick in the interpreter. */
const MAX_ITEMS = 24;
/** Each is a shape of its own, so very many would leave nothing to roll into loops. */
const MAX_ADAPTERS = 200;

/** Terms that call a function of the library, for those that are not lowered. */
export class LibraryCalls {
  readonly callees: Callee[] = [];
  /** One for each function and pattern of arguments, so that copies of a formula keep one shape. */
  private readonly calleeNumbers = new Map<string, number>();
  private readonly tables = new WeakMap<object, number>();
  private tableCount = 0;

  constructor(private readonly terms: TermBuilder) {}

  call(name: string, declaration: Declaration, args: Arguments): Item {
    const operands = declaration.isNumeric ? numericOperands(declaration, args) : undefined;
    if (operands)
      return this.callOf(
        name,
        this.calleeFor(name, () => declaration.call.bind(undefined)),
        operands,
      );

    // Constant tables are bound into the callee only where passing them would be too much.
    const isSmall = itemsOf(args).length <= MAX_ITEMS;
    const passed = args.map((arg) => (isSmall || !isGrid(arg) || hasTerms(arg) ? arg : undefined));
    const items = itemsOf(passed);
    const patterns = args.map((arg, i) =>
      arg === passed[i] ? patternOf(arg) : { table: this.numberOf(arg as Grid<Item>) },
    );
    const key = JSON.stringify([name, patterns]);
    if (items.length > MAX_ITEMS || (this.callees.length >= MAX_ADAPTERS && !this.calleeNumbers.has(key))) {
      this.terms.cause = name;
      throw CANNOT_LOWER;
    }
    const callee = this.calleeFor(key, () => adapter(declaration, args, passed, this.terms.date1904));
    return this.terms.tentative(this.callOf(name, callee, items.filter(isOperand)));
  }

  private callOf(name: string, callee: number, items: Item[]): Term {
    const operands = items.map((item) => this.terms.nodeOf(item));
    return new Term(this.terms.graph.add({ kind: 'call', operands, callee, name }), {
      isExact: items.every(isExact),
    });
  }

  private calleeFor(key: string, make: () => Callee): number {
    if (!this.calleeNumbers.has(key)) this.calleeNumbers.set(key, this.callees.push(make()) - 1);
    return this.calleeNumbers.get(key)!;
  }

  private numberOf(table: Grid<Item>): number {
    if (!this.tables.has(table)) this.tables.set(table, this.tableCount++);
    return this.tables.get(table)!;
  }
}

/** Stops early where there are too many. */
function itemsOf(args: Arguments): (Item | undefined)[] {
  return args.flatMap((arg) => (isGrid(arg) ? arg.values.slice(0, MAX_ITEMS + 1) : [arg]));
}

/** Calls the function as `sample` does, with its own numbers in the places of the operands in `passed`. */
function adapter(declaration: Declaration, sample: Arguments, passed: Arguments, date1904: boolean): Callee {
  let given: number[] = [];
  let next = 0;
  const fill = (item: Item | undefined): unknown => {
    if (!isOperand(item)) return item;
    const number = given[next++];
    return item instanceof Term && item.isBoolean ? number !== 0 : number;
  };
  const fillArgument = (arg: Items | undefined, index: number): unknown => {
    if (arg !== passed[index]) return arg;
    return isGrid(arg) ? arg.map(fill) : fill(arg);
  };
  return (...numbers) => {
    given = numbers;
    next = 0;
    return invoke(declaration, sample.map(fillArgument) as Value[], date1904);
  };
}

function isOperand(value: unknown): value is number | Term {
  return typeof value === 'number' || value instanceof Term;
}

function patternOf(arg: Items | undefined): unknown {
  if (isGrid(arg)) return [arg.width, arg.isRange, arg.uncut, arg.values.map(patternOf)];
  if (arg === undefined) return [];
  return isOperand(arg) ? Number(arg instanceof Term && arg.isBoolean) : arg;
}
