import { findModel, sheetsWithModels } from '../../model/find-model';
import type { Model } from '../../model/model';
import { contains } from '../../workbook/address';
import type { Area, Cell, Outline } from '../../workbook/cells';
import { InputError } from '../../workbook/input-error';
import { areasIn } from '../words/areas-in';

/** A cell with several roles shows the first. Each has a line of its own, for those who cannot tell the colours. */
const ROLES = [
  { name: 'Target', color: '#107C41', line: '3px double' },
  { name: 'Changing', color: '#C27800', line: '2px solid' },
  { name: 'Constraint', color: '#8E44D6', line: '2px dashed' },
] as const;

export type Role = (typeof ROLES)[number];

/** The parts that a sheet's cells play in a model, in the order of `ROLES`. */
export type SheetRoles = { role: Role; areas: Area[] }[];

function rolesIn(model: Model, outline: Outline, sheet: string): SheetRoles {
  const fields: Record<Role['name'], string[]> = {
    Target: model.targets.map(({ cell }) => cell),
    Changing: [model.changing],
    Constraint: model.constraints.flatMap(({ left, relation, right, isOff }) =>
      isOff ? [] : relation === 'oneof' ? [left] : [left, right],
    ),
  };
  const areasOnSheet = (text: string): Area[] =>
    areasIn(text, { outline, sheet: model.sheet }).filter((area) => area.sheet === sheet);
  return ROLES.map((role) => ({ role, areas: fields[role.name].flatMap(areasOnSheet) })).filter(
    ({ areas }) => areas.length > 0,
  );
}

/** From the sheet's own model, or else from the first one that uses its cells. */
export function findRoles(outline: Outline, sheet: string): SheetRoles {
  for (const owner of new Set([sheet, ...sheetsWithModels(outline)])) {
    try {
      const found = findModel(outline, owner);
      const roles = found ? rolesIn(found.model, outline, sheet) : [];
      if (roles.length > 0) return roles;
    } catch (error) {
      // The pane tells of a model that cannot be read.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return [];
}

export function roleAt(roles: SheetRoles, cell: Cell): Role | undefined {
  return roles.find(({ areas }) => areas.some((area) => contains(area, cell)))?.role;
}
