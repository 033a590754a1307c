import type { Area, Outline } from '../workbook/cells';
import { InputError } from '../workbook/input-error';
import { mapAddresses } from './map-addresses';
import type { Model } from './model';
import { anchorText, releaseText, unreadableAdvice, type AnchoredText } from './stored/anchors';
import { FORMAT_VERSION, migrated, storedModelSchema, versionOf } from './stored/format';
import { changesToFill, isOccupied, readSlot, type Slot } from './stored/name-store';
import type { Workbook } from '../workbook/workbook';

const slotOf = (sheet: string): Slot => ({ name: 'model', sheet });

/** The stored model is whole, but cannot be read until a setting of Excel is changed. */
export class UnreadableModel extends InputError {}

/** Throws for a model that must be neither shown nor replaced. */
function readUnderstood(outline: Outline, sheet: string): ReturnType<typeof readSlot> {
  const stored = readSlot(outline, slotOf(sheet));
  const version = versionOf(stored?.data);
  if (version > FORMAT_VERSION) {
    throw new InputError(
      `The model on sheet "${sheet}" was saved by a newer evosheet (format ${version}). ` +
        'Update evosheet to use it. It has been left as it is.',
    );
  }
  if (stored?.unreadable !== undefined)
    throw new UnreadableModel(
      `A model is stored on sheet "${sheet}". ${unreadableAdvice(stored.unreadable)}`,
    );
  return stored;
}

export function hasStoredModel(outline: Outline, sheet: string): boolean {
  return isOccupied(outline, slotOf(sheet));
}

/** With every address as it is now, after any inserted rows and renamed sheets. */
export function readStoredModel(outline: Outline, sheet: string): Model | undefined {
  if (!hasStoredModel(outline, sheet)) return undefined;
  const stored = readUnderstood(outline, sheet);
  const data = storedModelSchema.safeParse(migrated(stored?.data)).data;
  if (!stored || !data) {
    throw new InputError(`The model stored on sheet "${sheet}" is damaged. Enter it again to replace it.`);
  }
  const release = (parts: AnchoredText): string => releaseText(parts, sheet, stored.anchors);
  const { version: _, ...fields } = data;
  return { ...fields, sheet, ...mapAddresses(data, release) };
}

export async function saveModel(workbook: Workbook, { sheet, ...model }: Model): Promise<void> {
  const outline = await workbook.readOutline();
  readUnderstood(outline, sheet);
  const anchors: Area[] = [];
  const anchor = (text: string): AnchoredText => anchorText(text, { outline, sheet }, anchors);
  const data = storedModelSchema.parse({ ...model, version: FORMAT_VERSION, ...mapAddresses(model, anchor) });
  await workbook.changeNames(sheet, changesToFill(outline, slotOf(sheet), { data, anchors }));
}
