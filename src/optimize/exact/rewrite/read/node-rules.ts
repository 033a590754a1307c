/** What each kind of node becomes. */
import { relationHolds } from '../../../../expression/excel-arithmetic';
import type { Node, NodeId, OperatorNode } from '../../../../expression/graph';
import { difference, type Form, isConstant, ONE, scaled, sumOf } from '../form';
import { kink, steps } from '../piecewise';
import { applied, ceilingOf, floorOf, type Key, outcomeOfTable, tabulated, tested } from './functions';
import { lookup } from './lookups';
import { keyAt, type Operands, type Rewritten } from './operands';
import { extremeChosen, extremeOf, rankedOf } from './order';
import { eitherOf, productOf, switched } from './products';
import type { TermList } from './term-list';

const isAlways = (flag: Form): boolean => isConstant(flag) && flag.constant === 1;

function chosen(list: TermList, condition: Form, ifTrue: Form, ifFalse: Form): Form {
  const extreme = extremeChosen(list, condition, ifTrue, ifFalse);
  return extreme ? extremeOf(list, extreme, [ifTrue, ifFalse]) : eitherOf(list, condition, ifTrue, ifFalse);
}

function select(from: Operands, [test, ...branches]: readonly NodeId[]): Rewritten {
  const condition = from.formOf(test);
  const [a, b] = branches.map((id) => from.formOf(id));
  const [aFails, bFails] = branches.map((id) => from.failsOf(id));
  return {
    form: isAlways(aFails) ? b : isAlways(bFails) ? a : chosen(from.list, condition, a, b),
    fails: eitherOf(from.list, condition, aFails, bFails),
    needs: [test],
  };
}

/** Rounds the size by `ofSize`, and keeps the sign. */
function symmetric(list: TermList, key: Key, ofSize: (key: Key) => Form): Form {
  const sides = [1, -1].map((sign) =>
    ofSize({ ...key, form: applied(list, kink(0, 1), scaled(key.form, sign)) }),
  );
  return sumOf(sides, [1, -1]);
}

function quotient(from: Operands, [dividend, divisor]: readonly NodeId[]): Rewritten | undefined {
  const { low, high } = from.list.rangeOf(from.formOf(divisor));
  if (low <= 0 && high >= 0 && from.blurOf([divisor], true)) return undefined;
  const inverse = tabulated(from.list, [from.formOf(divisor)], ([x]) => 1 / x);
  const form = inverse && productOf(from.list, inverse.form, from.formOf(dividend));
  return form && { form, fails: inverse.fails };
}

function remainder(from: Operands, operands: readonly NodeId[]): Form | undefined {
  const [x, divisor] = operands.map((id) => from.formOf(id));
  if (!isConstant(divisor) || divisor.constant === 0) return undefined;
  // A divisor such as 0.1 is not quite a tenth.
  const isWhole = Number.isInteger(divisor.constant);
  const blur = isWhole ? from.blurOf(operands, true) : `${operands.join()} mod`;
  const times = floorOf(from.list, { form: scaled(x, 1 / divisor.constant), blur });
  return sumOf([x, times], [1, -divisor.constant]);
}

function operatorForm(from: Operands, { name, operands }: OperatorNode): Form | undefined {
  const { list } = from;
  const forms = (): Form[] => operands.map((id) => from.formOf(id));
  const key = (isBitwise = false): Key => keyAt(from, operands[0], isBitwise);
  switch (name) {
    case 'abs':
      return applied(list, kink(-1, 1), forms()[0]);
    case 'sign':
      return tested(list, steps([0], [-1, 0, 1]), key(true));
    case 'min':
    case 'max':
      return extremeOf(list, name === 'max' ? 1 : -1, forms());
    case 'smallest': {
      const [{ constant: rank }, ...rest] = forms();
      return rank >= 1 && rank <= rest.length ? rankedOf(list, rank, rest) : undefined;
    }
    case 'multiply':
      return productOf(list, forms()[0], forms()[1]);
    case 'floor':
      return floorOf(list, key());
    case 'ceiling':
      return ceilingOf(list, key());
    case 'round':
      return symmetric(list, key(), (size) =>
        floorOf(list, { ...size, form: sumOf([size.form, ONE], [1, 0.5]) }),
      );
    case 'roundDown':
    case 'truncate':
      return symmetric(list, key(name === 'truncate'), (size) => floorOf(list, size));
    case 'roundUp':
      return symmetric(list, key(), (size) => ceilingOf(list, size));
    case 'mod':
      return remainder(from, operands);
    default:
      return undefined;
  }
}

function operator(from: Operands, node: OperatorNode): Rewritten | undefined {
  const { list } = from;
  const [a, b] = node.operands;
  if (node.name === 'divide') return quotient(from, node.operands);
  if (node.name === 'isError') return { form: from.failsOf(a), needs: [] };
  if (node.name === 'ifError') {
    const form = eitherOf(list, from.failsOf(a), from.formOf(b), from.formOf(a));
    return { form, fails: switched(list, from.failsOf(a), from.failsOf(b)), needs: [] };
  }
  const form = operatorForm(from, node);
  return form && { form };
}

/** Undefined for a node that no rule makes linear. */
export function ruleFor(node: Node, from: Operands): Rewritten | undefined {
  switch (node.kind) {
    case 'operator':
      return operator(from, node);
    case 'comparison': {
      const [a, b] = node.operands.map((id) => from.formOf(id));
      const truths = [-1, 0, 1].map((order) => Number(relationHolds(node.relation, order)));
      const [left, right] = node.operands.map((id) => from.enclosures[id]);
      const computed = { low: left.low - right.high, high: left.high - right.low };
      const key = { form: difference(a, b), blur: from.blurOf(node.operands, node.isBitwise), computed };
      return { form: tested(from.list, steps([0], truths), key) };
    }
    case 'select':
      return select(from, node.operands);
    case 'step': {
      const { thresholds, values } = node.table;
      const key = keyAt(from, node.operands[0], true);
      return outcomeOfTable(values, (numbers) => tested(from.list, steps(thresholds, numbers), key));
    }
    case 'lookup':
      return lookup(from, node);
    case 'opaque': {
      // As with IF(k=0,0,INDEX(list,k)), where the graph alone cannot tell that INDEX never gets 0.
      const fails = node.hasAttempt ? from.failsOf(node.operands[0]) : ONE;
      return isConstant(fails) && fails.constant === 0
        ? { form: from.formOf(node.operands[0]), needs: [] }
        : undefined;
    }
    default:
      return undefined;
  }
}
