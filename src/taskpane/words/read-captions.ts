import type { Model } from '../../model/model';
import { parseNumber } from '../../model/parse/parse-number';
import { layOutConstraint } from '../../model/resolve/layout';
import { counted } from '../../model/wording';
import { DEFAULT_TOLERANCE } from '../../optimize/problem';
import { cellsOf, firstCell, totalCells } from '../../workbook/address';
import type { Area } from '../../workbook/cells';
import type { Workbook } from '../../workbook/workbook';
import { areasIn, unlessMistyped } from './areas-in';
import type { Caption, Subject } from './caption';
import { presentState } from './present-state';
import { readRandomness, type CellCache } from './read-randomness';
import { isReadable, SheetWords } from './sheet-words';

/** The one value, or the least and the greatest. */
function valuesIn(areas: Area[], words: SheetWords): string {
  if (!isReadable(areas)) return counted(totalCells(areas), 'cell');
  const entries = areas.flatMap(cellsOf).map((cell) => ({ cell, value: words.valueOf(cell) }));
  const numbers = entries
    .flatMap(({ cell, value }) => (typeof value === 'number' ? { cell, value } : []))
    .sort((a, b) => a.value - b.value);
  const ends =
    numbers.length > 0
      ? [numbers[0], numbers[numbers.length - 1]]
      : [entries.find(({ value }) => value !== null) ?? entries[0]];
  const texts = ends.map(({ cell, value }) => (value === undefined ? '' : words.spell(value, cell)));
  return [...new Set(texts)].join(' to ');
}

/** One for each subject; undefined for one that names no cells. */
export async function readCaptions(
  workbook: Workbook,
  { sheet, tolerance: typedTolerance }: Model,
  subjects: Subject[],
  cache: CellCache,
): Promise<(Caption | undefined)[]> {
  const outline = await workbook.readOutline();
  const scope = { outline, sheet };
  const sides = subjects.map((subject) =>
    ('cells' in subject ? [subject.cells] : [subject.left, subject.right]).map((text) =>
      areasIn(text, scope),
    ),
  );
  const constrained = subjects.map((subject, index) =>
    'cells' in subject || !sides[index].every(isReadable) ? [] : sides[index].flat().flatMap(cellsOf),
  );
  const [words, isRandom] = await Promise.all([
    // Asking Excel for its date system can cost the user's Undo.
    SheetWords.read(workbook, sides.flat(), workbook.live ? undefined : outline.date1904),
    readRandomness(workbook, outline, constrained.flat(), cache).catch(() => undefined),
  ]);
  const tolerance =
    typedTolerance.trim() === '' ? DEFAULT_TOLERANCE : unlessMistyped(() => parseNumber(typedTolerance));

  return subjects.map((subject, index) => {
    const [left, right = []] = sides[index];
    const areas = [...left, ...right];
    if (areas.length === 0) return undefined;
    if ('cells' in subject) {
      const name = subject.takes === 'cell' ? words.labels.ofResult(firstCell(left[0])) : words.nameOf(left);
      return { name, values: valuesIn(left, words), areas };
    }
    const laidOut =
      sides[index].every(isReadable) &&
      unlessMistyped(() => layOutConstraint(subject, 'constraint:0', scope));
    return {
      name: words.titleOf(left, subject.relation, right),
      areas,
      isOneDraw: isRandom ? constrained[index].some(isRandom) : Boolean(subject.share),
      ...(laidOut && tolerance !== undefined ? presentState(laidOut, words, tolerance) : { values: '' }),
    };
  });
}
