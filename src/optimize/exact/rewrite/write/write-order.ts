import { constantForm, difference, scaled, sumOf, type TermId, termForm } from '../form';
import { rangeOfForm, type Term } from '../terms';
import { Draft, type ProgramWriter } from './program-writer';

type OrderTerm = Term & { kind: 'order' };

/** Each of the rows below is for a result that is pushed down. For one that is pushed up, `sign` mirrors everything. */
type Sign = 1 | -1;

/** The result is at least some value that an operand has. That takes no binary beyond those of the operands. */
function writeAttained(writer: ProgramWriter, id: TermId, term: OrderTerm, sign: Sign): void {
  const { low, high } = term.range;
  const value = writer.require(termForm(id, -sign), -Infinity, 0);
  const shares = writer.addRow(new Draft(), 1, 1);
  for (const attainable of term.attainable!) {
    if (sign * attainable.value > (sign > 0 ? high : -low) + 1e-9 * Math.abs(attainable.value)) continue;
    const share = writer.addColumn(0, 1);
    value.add(share, sign * attainable.value);
    shares.add(share, 1);
    writer.require(attainable.count, 0, Infinity).add(share, -1);
  }
}

/** The result is at least `count` of the operands. */
function writeAtLeast(writer: ProgramWriter, id: TermId, term: OrderTerm, sign: Sign, count: number): void {
  const result = termForm(id, sign);
  const operands = term.operands.map((form) => scaled(form, sign));
  if (count === operands.length) {
    for (const operand of operands) writer.require(difference(operand, result), -Infinity, 0);
    return;
  }
  const ranges = operands.map((form) => rangeOfForm(writer.terms, form));
  const isTwoValued = ranges.every(({ low, high }) => low === ranges[0].low && high - low === term.grain);
  if (count === 1 && isTwoValued) {
    // As with AND: the result is high if all the operands are.
    const allButOne = constantForm((operands.length - 1) * ranges[0].high);
    writer.require(difference(sumOf(operands), sumOf([result, allButOne])), -Infinity, 0);
    return;
  }
  if (count === 1 && term.attainable) return writeAttained(writer, id, term, sign);
  const chosen = writer.addRow(new Draft(), count, count);
  const least = writer.endOf(result, 'low');
  for (const operand of operands) {
    const binary = writer.addColumn(0, 1, true);
    chosen.add(binary, 1);
    const most = writer.endOf(operand, 'high');
    if (least === undefined || most === undefined) continue;
    const bigM = Math.max(0, most - least);
    writer.require(difference(operand, result), -Infinity, bigM).add(binary, bigM);
  }
}

export function writeOrder(writer: ProgramWriter, id: TermId, term: OrderTerm): void {
  const { down, up } = writer.pushOn(id);
  if (down) writeAtLeast(writer, id, term, 1, term.rank);
  if (up) writeAtLeast(writer, id, term, -1, term.operands.length + 1 - term.rank);
}

/** The sum of the k largest operands is the least of `k * level + Σ max(0, operand - level)` over all levels. */
export function writeLargest(writer: ProgramWriter, id: TermId, term: Term & { kind: 'largest' }): void {
  const { down, up } = writer.pushOn(id);
  if (up) writer.require(difference(termForm(id), term.inFull), -Infinity, 0);
  if (!down) return;
  const level = writer.addColumn(-Infinity, Infinity);
  const sum = writer.require(termForm(id, -1), -Infinity, 0).add(level, term.count);
  for (const operand of term.operands) {
    const excess = writer.addColumn(0, Infinity);
    sum.add(excess, 1);
    writer.require(operand, -Infinity, 0).add(level, -1).add(excess, -1);
  }
}
