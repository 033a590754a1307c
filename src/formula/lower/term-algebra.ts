import type { IterationLimits } from '../../expression/fixed-point';
import type { Callee } from '../../expression/graph';
import type { Cell } from '../../workbook/cells';
import type { Declaration } from '../declaration';
import { invoke, parameterAt } from '../invoke';
import {
  type Arguments,
  type Algebra,
  hasTerms,
  isGrid,
  type Items,
  CANNOT_LOWER,
} from '../interpreter/results';
import { forEachCase, type Item, Term } from '../interpreter/term';
import type { Operator } from '../syntax/syntax';
import { type Grid, isNotAvailable, type Value } from '../values';
import { choose, lookUp } from './choices';
import { CircleLowering } from './circles/circle-lowering';
import { catchingErrors } from './error-tests';
import { LOWERINGS } from './functions/catalog';
import { caseCountOf, isMixed } from './items';
import { LibraryCalls } from './library-calls';
import type { Offsets } from './offsets';
import { MAX_CASES, type TermBuilder } from './term-builder';

/** What the interpreter calls wherever it meets a Term. */
export class TermAlgebra implements Algebra {
  private readonly library: LibraryCalls;
  private readonly circles: CircleLowering;

  constructor(
    private readonly terms: TermBuilder,
    private readonly offsets: Offsets,
  ) {
    this.library = new LibraryCalls(terms);
    this.circles = new CircleLowering(terms, this.library.callees);
  }

  get callees(): Callee[] {
    return this.library.callees;
  }

  operate(operator: Operator, a: Item, b: Item, snaps: boolean): Item {
    return this.terms.operate(operator, a, b, snaps);
  }

  call(name: string, declaration: Declaration, args: Arguments): Items {
    const { terms } = this;
    if (!args.some(hasTerms)) return invoke(declaration, args as Value[], terms.date1904);
    const splits = (arg: Items | undefined, index: number): boolean => {
      const parameter = parameterAt(declaration, index)!;
      return isMixed(arg) && parameter.takes === 'scalar' && !parameter.keepsErrors;
    };
    const count = args.reduce<number>(
      (total, arg, i) => total * (splits(arg, i) ? caseCountOf(arg as Item) : 1),
      1,
    );
    if (count > 1 && count <= MAX_CASES) {
      const index = args.findIndex(splits);
      return forEachCase(args[index] as Item, (item) => {
        const result = this.call(
          name,
          declaration,
          args.map((arg, i) => (i === index ? item : arg)),
        );
        if (isGrid(result)) throw CANNOT_LOWER;
        return result;
      });
    }
    terms.current = name;
    const lowered = LOWERINGS.get(name)?.(args, terms, declaration);
    return lowered === undefined ? this.library.call(name, declaration, args) : lowered;
  }

  choose(condition: Term, ifTrue: Item, ifFalse: Item): Item {
    return choose(this.terms, condition, ifTrue, ifFalse);
  }

  ifError(value: Term, otherwise: Item, onlyNotAvailable: boolean): Item {
    this.terms.current = onlyNotAvailable ? 'IFNA' : 'IFERROR';
    const isCaught = (error: Item): boolean => !onlyNotAvailable || isNotAvailable(error);
    return catchingErrors(
      this.terms,
      value,
      (item) => item,
      (error) => (isCaught(error) ? otherwise : undefined),
    );
  }

  pick(grid: Grid<Item>, row: Item, column: Item, zeroMeansAll: boolean): Item {
    const entry = lookUp(this.terms, grid, row, column);
    this.terms.current = 'INDEX';
    const mayBeWhole = zeroMeansAll && [row, column].some((position) => this.mayBeZero(position));
    return mayBeWhole ? this.terms.tentative(entry) : entry;
  }

  offset(start: Cell, down: Item, across: Item): Item {
    return this.offsets.lookUp(start, down, across);
  }

  whileNoErrors(items: Term[], result: Item, name: string): Item {
    const { terms } = this;
    terms.current = name;
    return terms.tentative(terms.unlessError(terms.zeroUnlessError(items), result));
  }

  fixedPoint(start: readonly number[], iterate: (values: Item[]) => Item[], limits: IterationLimits): Item[] {
    return this.circles.lower(start, iterate, limits);
  }

  /** What a MATCH finds is never 0. */
  private mayBeZero(position: Item): boolean {
    if (!(position instanceof Term)) return !(typeof position === 'number' && position >= 1);
    const { graph } = this.terms;
    let node = graph.nodes[position.node];
    while (node.kind === 'select' && (graph.constantOf(node.operands[1]) ?? 0) >= 1)
      node = graph.nodes[node.operands[2]];
    if (node.kind === 'constant') return node.value < 1;
    return node.kind !== 'step' || node.table.values.some((value) => value < 1);
  }
}
