import { emptyModel, type Model } from '../../model/model';
import type { SheetLayout } from './sheet-layout';

/** A model with the sheet's target. What `fields` leave out has its default, so the method is Automatic. */
export function modelFor(
  sheet: SheetLayout,
  goal: 'min' | 'max',
  fields: Partial<Omit<Model, 'sheet'>>,
): Omit<Model, 'sheet'> {
  const { sheet: _, ...defaults } = emptyModel('');
  return { ...defaults, targets: [{ cell: sheet.target, goal, value: '' }], ...fields };
}
