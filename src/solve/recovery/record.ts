import * as z from 'zod/mini';
import { cellCount, cellKey, cellsOf, formatArea, height, width } from '../../workbook/address';
import type { CellContent, Area, CellValue } from '../../workbook/cells';
import { splitArea } from '../../workbook/rectangles';
import { unreadableAdvice } from '../../model/stored/anchors';
import { versionOf } from '../../model/stored/format';
import { anchorName, namesToAdd, readSlot, type Slot } from '../../model/stored/name-store';
import {
  CALCULATION_MODES,
  type Anchor,
  type CalculationMode,
  type NameChanges,
  type NameOutline,
} from '../../workbook/workbook';

/** Of the whole workbook, so that it outlasts any sheet. docs/developers/recovery.md has the format. */
export const RECOVERY_SLOT: Slot = { name: 'recovery' };

const VERSION = 1;
/** Up to this many changing cells, each has an anchor of its own. */
const MOST_PARTS = 200;

const count = z.int().check(z.positive());
const schema = z.object({
  version: z.literal(VERSION),
  mode: z.enum(CALCULATION_MODES),
  sizes: z.array(z.tuple([count, count])),
  cellsInPart: count,
  original: z.array(
    z.union([z.number(), z.string(), z.boolean(), z.null(), z.object({ error: z.string() })]),
  ),
});

/** A rectangle of changing cells with an anchor of its own. Its variables follow each other. */
export interface Piece {
  name: string;
  /** Where it is now; undefined once it is deleted. */
  area?: Area;
  /** Its size when the record was saved, and its place within its block. */
  shape: Area;
  firstVariable: number;
}

/** An area of the changing cells. Its parts tell which cell is which after rows are inserted inside it. */
export interface Block extends Piece {
  parts: Piece[];
}

export interface RecoveryRecord {
  /** What to set if Excel is found in Manual, where the first release left it during a run. */
  mode: CalculationMode;
  original: CellValue[];
  blocks: Block[];
  /** Where each anchor is now, by its name. */
  places: Map<string, Area | undefined>;
  /** An anchor that could not be parsed, so that the places are not to be trusted. */
  unreadable?: string;
}

export function isSameSize(a: Area, b: Area): boolean {
  return height(a) === height(b) && width(a) === width(b);
}

export function isSamePlace(a: Area | undefined, b: Area | undefined): boolean {
  return (a && formatArea(a)) === (b && formatArea(b));
}

/** Its cells still lie together as they did. */
export function isWhole({ area, shape, parts }: Block): boolean {
  if (!area || !isSameSize(area, shape)) return false;
  const { sheet, top: y, left: x } = area;
  return parts.every(({ area: found, shape: { top, left, bottom, right } }) =>
    isSamePlace(found, { sheet, top: top + y, left: left + x, bottom: bottom + y, right: right + x }),
  );
}

export function isIntact(piece: Piece): piece is Piece & { area: Area } {
  return piece.area !== undefined && isSameSize(piece.area, piece.shape);
}

/** The changing cells that can still be told apart, in as few pieces as may be. */
export function piecesOf({ blocks }: RecoveryRecord): Piece[] {
  return blocks.flatMap((block) => (isWhole(block) ? [block] : block.parts));
}

/** Where the changing cells are now, leaving out those that were deleted. */
export function changingAreas(record: RecoveryRecord): Area[] {
  return piecesOf(record).flatMap(({ area }) => area ?? []);
}

export function hasEveryCell(record: RecoveryRecord): boolean {
  return piecesOf(record).every(isIntact);
}

/** `contents` must cover the changing cells. Those that were deleted do not count. */
export function holdsOriginal(record: RecoveryRecord, contents: CellContent[]): boolean {
  const pieces = piecesOf(record).filter(({ area }) => area !== undefined);
  if (!pieces.every(isIntact)) return false;
  const found = new Map(contents.map((content) => [cellKey(content), JSON.stringify(content.value)]));
  return pieces.every(({ area, firstVariable }) =>
    cellsOf(area).every(
      (cell, index) =>
        (found.get(cellKey(cell)) ?? 'null') === JSON.stringify(record.original[firstVariable + index]),
    ),
  );
}

/** A record to be saved. More areas can be anchored with it, for the run's own use. */
export class RecordDraft {
  readonly changing: Anchor[];
  private readonly areas: Area[] = [];
  private readonly cellsInPart: number;
  /** Never that of an earlier run, whose late removal would otherwise take this record along. */
  private readonly revision = Date.now();

  constructor(
    changing: Area[],
    private readonly original: CellValue[],
  ) {
    this.cellsInPart = Math.ceil(original.length / MOST_PARTS);
    this.changing = this.anchor(changing);
    this.anchor(changing.flatMap((area) => splitArea(area, this.cellsInPart)));
  }

  anchor(areas: Area[]): Anchor[] {
    return areas.map((area) => ({
      area,
      name: anchorName(RECOVERY_SLOT, this.revision, this.areas.push(area) - 1),
    }));
  }

  names(): NameChanges['add'] {
    const { cellsInPart, original } = this;
    const sizes = this.changing.map(({ area }) => [height(area), width(area)]);
    // A run leaves the mode alone, and 'Manual' tells every version that there is none to give back.
    const data = { version: VERSION, mode: 'Manual', sizes, cellsInPart, original };
    return namesToAdd(RECOVERY_SLOT, this.revision, { data, anchors: this.areas });
  }
}

/** Undefined also for names that make no whole record: a save or a removal that broke off leaves those. */
export function readRecord(outline: NameOutline): RecoveryRecord | 'newer' | undefined {
  const stored = readSlot(outline, RECOVERY_SLOT);
  if (versionOf(stored?.data) > VERSION) return 'newer';
  const data = schema.safeParse(stored?.data).data;
  if (!stored || !data) return undefined;
  const { mode, sizes, cellsInPart, original } = data;
  if (sizes.reduce((sum, [rows, columns]) => sum + rows * columns, 0) !== original.length) return undefined;

  const nameAt = (index: number): string => anchorName(RECOVERY_SLOT, stored.revision, index);
  let [nextPart, nextVariable] = [sizes.length, 0];
  const piece = (index: number, shape: Area): Piece => ({
    name: nameAt(index),
    area: stored.anchors[index],
    shape,
    firstVariable: nextVariable,
  });
  const blocks = sizes.map(([rows, columns], index): Block => {
    const whole = piece(index, { sheet: '', top: 0, left: 0, bottom: rows - 1, right: columns - 1 });
    const parts = splitArea(whole.shape, cellsInPart).map((shape) => {
      const part = piece(nextPart++, shape);
      nextVariable += cellCount(shape);
      return part;
    });
    return { ...whole, parts };
  });
  return {
    mode,
    original,
    blocks,
    unreadable: stored.unreadable,
    places: new Map(Array.from(stored.anchors, (area, index) => [nameAt(index), area])),
  };
}

/** During a run, which has saved it. */
export function recordIn(outline: NameOutline): RecoveryRecord {
  const record = readRecord(outline);
  if (!record || record === 'newer')
    throw new Error("The run's recovery record is no longer in the workbook.");
  if (record.unreadable !== undefined)
    throw new Error(`The recovery record holds the original values. ${unreadableAdvice(record.unreadable)}`);
  return record;
}
