import { absoluteAddress } from '../../workbook/address';
import type { Area, DefinedName } from '../../workbook/cells';
import { parseAddress } from '../parse/parse-areas';
import type { NameChanges, NameOutline } from '../../workbook/workbook';
import { isUnreadable } from './anchors';

/**
 * Keeps JSON and the cells it mentions in a sheet's hidden names, as Solver does: they travel with
 * the sheet when it is copied or moved, and Excel adjusts them when rows are inserted.
 *
 *     evosheet_SLOT_REVISION_ref_N    an area
 *     evosheet_SLOT_REVISION_text_N   a piece of the JSON, as a text constant
 *
 * A new revision is written before the old one is removed, so a write that breaks off loses nothing.
 */
export interface Slot {
  name: string;
  /** Absent for names of the whole workbook. */
  sheet?: string;
}

export interface Stored {
  data: unknown;
  anchors: Area[];
}

interface Revision {
  data: unknown;
  /** Undefined where the cells were deleted, or are `unreadable`. */
  anchors: (Area | undefined)[];
  /** The formula of an anchor that could not be parsed. Whoever replaces this revision loses its cells. */
  unreadable?: string;
}

interface Entry extends DefinedName {
  revision: number;
  kind: string;
  index: number;
}

/** A text constant in a formula holds 255 characters, and quotes count twice. */
const PIECE_LENGTH = 125;

function entriesOf(outline: NameOutline, slot: Slot): Entry[] {
  const pattern = new RegExp(`^evosheet_${slot.name}_(\\d+)_(ref|text)_(\\d+)$`, 'i');
  return outline.names.flatMap((defined) => {
    const match = defined.sheet === slot.sheet ? pattern.exec(defined.name) : null;
    return match
      ? { ...defined, revision: Number(match[1]), kind: match[2].toLowerCase(), index: Number(match[3]) }
      : [];
  });
}

/** Plain ASCII survives every file format. `_` goes too, since files read `_x0041_` as an escape. */
function toAsciiJson(data: unknown): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(data).replace(/[^ -~]|_/g, escape);
}

function readRevision(entries: Entry[], outline: NameOutline, sheet: string): Revision | undefined {
  const json = entries
    .filter(({ kind }) => kind === 'text')
    .sort((a, b) => a.index - b.index)
    .map(({ formula }) => formula.slice(1, -1).replaceAll('""', '"'))
    .join('');
  const anchors: (Area | undefined)[] = [];
  let unreadable: string | undefined;
  for (const { index, formula } of entries.filter(({ kind }) => kind === 'ref')) {
    if (isUnreadable(formula)) unreadable ??= formula;
    else anchors[index] = parseAddress(formula, { outline, sheet });
  }
  try {
    return { data: JSON.parse(json), anchors, unreadable };
  } catch {
    return undefined;
  }
}

export function isOccupied(outline: NameOutline, slot: Slot): boolean {
  return entriesOf(outline, slot).length > 0;
}

/** The newest revision that is whole. */
export function readSlot(outline: NameOutline, slot: Slot): (Revision & { revision: number }) | undefined {
  const entries = entriesOf(outline, slot);
  for (const wanted of [...new Set(entries.map(({ revision }) => revision))].sort((a, b) => b - a)) {
    const stored = readRevision(
      entries.filter(({ revision }) => revision === wanted),
      outline,
      slot.sheet ?? '',
    );
    if (stored) return { ...stored, revision: wanted };
  }
  return undefined;
}

function nameOf(slot: Slot, revision: number, kind: 'ref' | 'text', index: number): string {
  return `evosheet_${slot.name}_${revision}_${kind}_${index}`;
}

export function anchorName(slot: Slot, revision: number, index: number): string {
  return nameOf(slot, revision, 'ref', index);
}

/** The text comes last, so a revision that can be read has all its anchors. */
export function namesToAdd(slot: Slot, revision: number, { data, anchors }: Stored): NameChanges['add'] {
  const pieces = toAsciiJson(data).match(new RegExp(`.{1,${PIECE_LENGTH}}`, 'g')) ?? [];
  return [
    ...anchors.map((area, index) => ({
      name: anchorName(slot, revision, index),
      formula: absoluteAddress(area),
    })),
    ...pieces.map((piece, index) => ({
      name: nameOf(slot, revision, 'text', index),
      formula: `"${piece.replaceAll('"', '""')}"`,
    })),
  ];
}

/** The text goes first, from its start, for the same reason. */
export function namesToRemove(outline: NameOutline, slot: Slot): string[] {
  return entriesOf(outline, slot)
    .sort((a, b) => b.kind.localeCompare(a.kind) || a.index - b.index)
    .map(({ name }) => name);
}

export function changesToFill(outline: NameOutline, slot: Slot, stored: Stored): NameChanges {
  const last = entriesOf(outline, slot).reduce((highest, { revision }) => Math.max(highest, revision), 0);
  return { add: namesToAdd(slot, last + 1, stored), remove: namesToRemove(outline, slot) };
}
