import type { NodeId, OperatorName, Relation } from '../../expression/graph';
import type { GraphBuilder } from '../../expression/graph-builder';
import { toNumber } from '../coerce';
import { operate } from '../interpreter/operators';
import { CANNOT_LOWER } from '../interpreter/results';
import { forEachCase, type Item, Term, type TermDetails } from '../interpreter/term';
import type { Operator } from '../syntax/syntax';
import { isErrorValue } from '../../workbook/cells';
import { caseCountOf, isExact, isMixed, sampleOf, typeOf } from './items';

/** Past this size of the graph, formulas are left to the interpreter, so that memory stays bounded. */
const MAX_GRAPH_SIZE = 24_000_000;
/** How many items all searches among varying values may compare. The library's own loops take no memory. */
const MAX_COMPARED = 300_000;
/** More cases than this are not followed one by one. */
export const MAX_CASES = 256;

export const TEXT_CAUSE = 'text';

const OPERATOR_NAMES = { '*': 'multiply', '/': 'divide', '^': 'power' } as const;

/** Excel's arithmetic on items that may be Terms. An error constant becomes NaN. */
export class TermBuilder {
  /** The function that is being lowered. */
  current = '';
  /** What first made the present cell inexact, or could not be lowered. */
  cause = '';
  private compared = 0;

  constructor(
    readonly graph: GraphBuilder,
    readonly date1904: boolean,
  ) {}

  /** For a function that fails. Which error it gives depends on whether an argument is one. */
  get someError(): Term {
    return new Term(this.graph.constant(NaN));
  }

  /** Whether there is room for a search among this many varying values. It takes the room. */
  mayCompare(count: number): boolean {
    if (this.compared + count > MAX_COMPARED) return false;
    this.compared += count;
    return true;
  }

  /** The item's node as arithmetic reads it. */
  nodeOf(item: Item): NodeId {
    if (item instanceof Term) return item.node;
    const number = toNumber(item, this.date1904);
    return this.graph.constant(typeof number === 'number' ? number : NaN);
  }

  /** A node as an item: a plain value where it turned out to be constant. */
  itemOf(node: NodeId, details: TermDetails): Item {
    if (this.graph.size > MAX_GRAPH_SIZE) throw CANNOT_LOWER;
    const constant = this.graph.constantOf(node);
    if (this.graph.nodes[node].kind === 'input') return new Term(node, { isInput: true });
    if (constant === undefined || Number.isNaN(constant)) return new Term(node, details);
    return details.isBoolean ? constant !== 0 : constant;
  }

  operate(operator: Operator, a: Item, b: Item, snaps = false): Item {
    if (!(a instanceof Term || b instanceof Term)) return operate(operator, a, b, snaps, this.date1904);
    if (operator === '+' || operator === '-') return this.sum([a, b], [1, operator === '+' ? 1 : -1], snaps);
    if (operator === '*' || operator === '/' || operator === '^')
      return this.apply(OPERATOR_NAMES[operator], a, b);
    const cases = caseCountOf(a) * caseCountOf(b);
    if (cases > 1 && cases <= MAX_CASES)
      return forEachCase(a, (x) => forEachCase(b, (y) => this.operate(operator, x, y)));
    if (operator === '&') throw CANNOT_LOWER;
    if (typeOf(a) === typeOf(b) || a === null || b === null || isErrorValue(a) || isErrorValue(b))
      return this.compare(operator, a, b, false);
    // The types alone decide, so long as each Term gives a value of its type.
    return this.unlessError(a, this.unlessError(b, operate(operator, sampleOf(a), sampleOf(b))));
  }

  sum(items: readonly Item[], weights?: readonly number[], snaps = false): Item {
    const numbers = items.map((item) => this.asNumber(item));
    const node = this.graph.sum(
      numbers.map((item) => this.nodeOf(item)),
      weights,
      snaps,
    );
    return this.itemOf(node, { isExact: numbers.every(isExact) });
  }

  apply(name: OperatorName, ...items: Item[]): Item {
    return this.applyToList(name, items);
  }

  applyToList(name: OperatorName, items: readonly Item[], isBoolean = false): Item {
    const numbers = items.map((item) => this.asNumber(item));
    const node = this.graph.applyToList(
      name,
      numbers.map((item) => this.nodeOf(item)),
    );
    return this.itemOf(node, { isBoolean, isExact: numbers.every(isExact) });
  }

  /** As numbers. */
  compare(relation: Relation, a: Item, b: Item, isBitwise = true): Item {
    const node = this.graph.compare(relation, this.nodeOf(a), this.nodeOf(b), isBitwise);
    return this.itemOf(node, { isBoolean: true, isExact: isExact(a) && isExact(b) });
  }

  /** The same value, with a mark that it is the interpreter's to say wherever it is not finite. */
  tentative(item: Item): Item {
    if (!(item instanceof Term)) return item;
    if (this.cause === '' || this.cause === TEXT_CAUSE) this.cause = this.current;
    const { isBoolean, cases, zeroIfBlank } = item;
    return new Term(this.graph.apply('tentative', item.node), {
      isBoolean,
      isExact: false,
      cases: cases && { ...cases, chooseAmong: (items) => this.tentative(cases.chooseAmong(items)) },
      zeroIfBlank: zeroIfBlank === undefined ? undefined : this.tentative(zeroIfBlank),
    });
  }

  /** `result`, which is a number or a truth, but an error wherever `item` is one. */
  unlessError(item: Item, result: Item): Item {
    if (!(item instanceof Term) || item.isInput) return result;
    const node = this.graph.sum([this.nodeOf(result), item.node], [1, 0]);
    return this.itemOf(node, {
      isBoolean: typeOf(result) === 'boolean',
      isExact: item.isExact && isExact(result),
    });
  }

  /** 0, but an error wherever one of the items is. */
  zeroUnlessError(items: readonly Item[]): Item {
    return this.sum(
      items,
      items.map(() => 0),
    );
  }

  /** Text and blanks among a Term's cases become what arithmetic makes of them. */
  private asNumber(item: Item): Item {
    if (!(item instanceof Term)) return item;
    if (!isMixed(item)) return item.zeroIfBlank ?? item;
    return forEachCase(item, (each) => {
      if (!(each instanceof Term)) return toNumber(each, this.date1904);
      return each.isBoolean ? new Term(each.node, { isExact: each.isExact }) : (each.zeroIfBlank ?? each);
    });
  }
}
