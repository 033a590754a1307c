/**
 * All the functions of one argument share one set of columns: a binary for each region, and a column for each
 * stretch between two knots (the multiple-choice model; Vielma, Ahmed and Nemhauser 2010). One region needs no binary.
 */
import type { Affine } from '../../program/linear-program';
import type { TermId } from '../form';
import { isBelow } from '../near';
import { courseOf, heightAt, lineBeside, type Piecewise, straight, valueAt } from '../piecewise';
import { Draft, type ProgramWriter, sizeAt, type Use } from './program-writer';
import { through } from './push';
import { chordSlope, continuousRegions, discreteRegions, type Region } from './regions';

/** A stretch at an end of the range is made at least this long, for the solver's sake. The argument's bound does the rest. */
const LEAST_LENGTH = 1e-3;

const columnAlone = (column: number): Affine => ({ columns: [column], factors: [1], constant: 0 });

/** For each of so many cases, a sum that is 1 where it holds. Exactly one does. */
function addCases(writer: ProgramWriter, count: number): Affine[] {
  if (count === 1) return [{ columns: [], factors: [], constant: 1 }];
  if (count === 2) {
    const column = writer.addColumn(0, 1, true);
    return [{ columns: [column], factors: [-1], constant: 1 }, columnAlone(column)];
  }
  const cases = Array.from({ length: count }, () => columnAlone(writer.addColumn(0, 1, true)));
  writer.addRow(
    cases.reduce((draft, each) => draft.addAffine(each, 1), new Draft()),
    1,
    1,
  );
  return cases;
}

function passPushes(writer: ProgramWriter, id: TermId, uses: readonly Use[]): void {
  if (writer.terms[id].kind === 'variable') return;
  for (const { shape, push } of uses) {
    // Over the whole range, since the narrowed one may rest on rows that this decides to leave out.
    const course = courseOf(shape, writer.terms[id].range);
    if (course.some((value, i) => isBelow(course[i - 1], value))) writer.addPush(id, push);
    if (course.some((value, i) => isBelow(value, course[i - 1]))) writer.addPush(id, through(push, -1));
  }
}

/** Without the margin at its open ends. */
function shrunk(region: Region, margin: number): Region {
  const knots = [...region.knots];
  const last = knots.length - 1;
  const inward = (x: number, next: number): number =>
    x + Math.sign(next - x) * Math.min(margin * sizeAt(x), Math.abs(next - x) / 3);
  if (region.lowEdge === 'open') knots[0] = inward(knots[0], knots[1]);
  if (region.highEdge === 'open') knots[last] = inward(knots[last], knots[last - 1]);
  return { ...region, knots };
}

function regionsOf(writer: ProgramWriter, id: TermId, uses: readonly Use[]): Region[] {
  const term = writer.terms[id];
  if (term.kind === 'variable' && term.choices) return term.choices.map((value) => ({ knots: [value] }));
  if (term.grain) return discreteRegions(uses, writer.ranges[id], term.grain);
  const regions = continuousRegions(uses, writer.ranges[id]);
  return writer.margin > 0 ? regions.map((region) => shrunk(region, writer.margin)) : regions;
}

function addBrinks(
  writer: ProgramWriter,
  column: number,
  { knots, lowEdge, highEdge }: Region,
  isActive: Affine,
): void {
  for (const [edge, x, sign] of [
    [lowEdge, knots[0], -1],
    [highEdge, knots.at(-1)!, 1],
  ] as const) {
    if (edge)
      writer.brinks.push({
        sum: new Draft().add(column, 1),
        sign,
        limit: x,
        isOpen: edge === 'open',
        isActive,
      });
  }
}

/** The knot from which a region is measured: a threshold where possible, since the range's ends may be far or untidy. */
function anchorOf({ knots }: Region, isFirst: boolean, isOnly: boolean): number {
  if (!isFirst) return 0;
  if (!isOnly) return knots.length - 1;
  return knots.length > 2 || knots[0] === -Infinity ? 1 : 0;
}

export function writeFunctions(writer: ProgramWriter, id: TermId): void {
  const term = writer.terms[id];
  const uses = writer.uses.get(id) ?? [];
  if (uses.length === 0 && !(term.kind === 'variable' && term.choices)) return;
  passPushes(writer, id, uses);
  const thresholdCount = new Set(uses.flatMap(({ shape }) => shape.thresholds)).size;
  writer.budget.spend(2 * uses.length * (1 + thresholdCount));
  const regions = regionsOf(writer, id, uses);
  const cases = addCases(writer, regions.length);
  const column = writer.columnOf(id);
  const link = { shape: straight(1), into: writer.addRow(new Draft().add(column, -1), 0, 0) };
  const { low, high } = writer.ranges[id];
  const targets = [link, ...uses];
  const slopeOver = (shape: Piecewise, from: number, to: number): number =>
    term.grain ? chordSlope(shape, from, to) : lineBeside(shape, from, 1).slope;

  regions.forEach((region, r) => {
    const knots = region.knots.some(Number.isFinite) ? region.knots : [-Infinity, 0, Infinity];
    const anchor = anchorOf({ knots }, r === 0, regions.length === 1);
    const x = knots[anchor];
    for (const { shape, into } of targets) {
      const isOnPoint = term.grain !== undefined || knots.length === 1;
      const value = isOnPoint ? valueAt(shape, x) : heightAt(lineBeside(shape, x, anchor === 0 ? 1 : -1), x);
      into.addAffine(cases[r], value);
    }
    for (let k = 0; k + 1 < knots.length; k++) {
      const isOutermost = k < anchor ? knots[k] === low : knots[k + 1] === high;
      const length = Math.max(
        knots[k + 1] - knots[k],
        isOutermost && !term.grain ? LEAST_LENGTH * Math.min(1, high - low) : 0,
      );
      const stretch = writer.addColumn(0, length);
      for (const { shape, into } of targets)
        into.add(stretch, (k < anchor ? -1 : 1) * slopeOver(shape, knots[k], knots[k + 1]));
      if (regions.length === 1) continue;
      if (length === Infinity) writer.unbounded.add(id);
      else writer.addRow(new Draft().add(stretch, 1).addAffine(cases[r], -length), -Infinity, 0);
    }
    addBrinks(writer, column, region, cases[r]);
  });
  if (term.kind === 'variable')
    writer.placements.set(
      id,
      regions.map((region, r) => ({ region, isActive: cases[r] })),
    );
}
