import type { Goal } from '../../optimize/problem';
import { cellsOf, firstCell, formatCell, intersect, totalCells } from '../../workbook/address';
import type { Area, Cell } from '../../workbook/cells';
import type { Field, Findings } from '../findings';
import { InputError } from '../../workbook/input-error';
import {
  isComparison,
  MOST_TARGETS,
  type ComparisonRelation,
  type Constraint,
  type Model,
  type Relation,
  type Target,
} from '../model';
import { parseAreas, splitList, tryParseAreas, type AddressContext } from '../parse/parse-areas';
import { bare, parseNumber } from '../parse/parse-number';
import { parseShare } from '../parse/parse-share';
import { parseSide } from '../parse/parse-side';
import { counted, formatAreas } from '../wording';
import { checkSize, expand, matchTo, operandsOf, pairUp, type Operand } from './match-operands';
import { withoutRepeats } from './without-repeats';

/** A constraint's cells, each with what it is compared to. */
export interface LaidOutComparison {
  field: Field;
  relation: ComparisonRelation;
  pairs: [Operand, Operand][];
  share?: number;
}

export interface LaidOutKind {
  field: Field;
  relation: Exclude<Relation, ComparisonRelation>;
  cells: Cell[];
  choices: Operand[];
}

export interface LaidOutBound {
  cell: Cell;
  operand: Operand;
}

/** The model's text turned into cells, before any cell has been read. */
export interface Layout {
  targets: { field: Field; cell: Cell; goal: Goal }[];
  /** No cell is in two of them. */
  changing: Area[];
  inputs: Cell[];
  low: LaidOutBound[];
  high: LaidOutBound[];
  comparisons: LaidOutComparison[];
  kinds: LaidOutKind[];
}

function firstOverlap(these: Area[], those: Area[]): Area | undefined {
  return these.flatMap((a) => those.map((b) => intersect(a, b))).find((area) => area !== undefined);
}

function layOutTarget(
  { cell, goal, value }: Target,
  index: number,
  scope: AddressContext,
  findings: Findings,
): Layout['targets'] {
  const areas = findings.attempt(`target:${index}`, () => parseAreas(cell, scope));
  if (areas && totalCells(areas) > 1) {
    const size = counted(totalCells(areas), 'cell');
    findings.error(
      `target:${index}`,
      `${formatAreas(areas, scope.sheet)} is ${size}. Select the one cell to optimize.`,
    );
  }
  const wanted = goal === 'value' ? findings.attempt(`value:${index}`, () => parseNumber(value)) : 0;
  if (wanted === undefined) findings.error(`value:${index}`, `Type the number that ${cell} should reach.`);
  if (!areas || wanted === undefined) return [];
  return [
    {
      field: `target:${index}`,
      cell: firstCell(areas[0]),
      goal: goal === 'value' ? { kind: goal, value: wanted } : { kind: goal },
    },
  ];
}

function layOutChanging(text: string, scope: AddressContext): { listed: Area[]; changing: Area[] } {
  if (bare(text) === '') throw new InputError('Select the cells that the search may change, such as B5:B9.');
  const listed = parseAreas(text, scope);
  checkSize(listed, scope.sheet);
  return { listed, changing: withoutRepeats(listed) };
}

function layOutBounds(
  model: Model,
  { listed, changing }: ReturnType<typeof layOutChanging>,
  scope: AddressContext,
  findings: Findings,
): Pick<Layout, 'low' | 'high'> {
  const taken = [{ areas: changing, role: 'a changing cell' }];
  const layOutBound = (field: 'low' | 'high'): LaidOutBound[] => {
    if (bare(model[field]) === '') return [];
    const side = parseSide(model[field], scope);
    if (side.kind === 'cells') {
      for (const { areas, role } of taken) {
        const shared = firstOverlap(side.areas, areas);
        if (!shared) continue;
        const cell = formatCell(firstCell(shared), scope.sheet);
        throw new InputError(`${cell} is also ${role}. Put the ${field} bounds in cells of their own.`);
      }
      taken.push({ areas: side.areas, role: `a ${field} bound` });
    }
    if (changing.length === 0) return [];
    // Where areas overlap, the bounds may follow the cells as listed, or each cell once.
    const areas = side.kind === 'cells' && totalCells(side.areas) === totalCells(listed) ? listed : changing;
    const operands = matchTo(areas, side, scope.sheet);
    return areas.flatMap(cellsOf).map((cell, index) => ({ cell, operand: operands[index] }));
  };
  return {
    low: findings.attempt('low', () => layOutBound('low')) ?? [],
    high: findings.attempt('high', () => layOutBound('high')) ?? [],
  };
}

function layOutChoices(text: string, scope: AddressContext): Operand[] {
  // With semicolons between the values, a comma is a decimal mark.
  const parts = text.includes(';') ? bare(text).split(';') : splitList(bare(text));
  if (parts.length === 0)
    throw new InputError('List the allowed values, such as 1, 2.5, 4, or select their cells.');
  const areas = tryParseAreas(text, scope);
  if (areas) return expand(areas, scope.sheet);
  return parts.flatMap((part) => operandsOf(parseSide(part, scope), scope.sheet));
}

export function layOutConstraint(
  { left, relation, right, share }: Constraint,
  field: Field,
  scope: AddressContext,
): LaidOutComparison | LaidOutKind {
  if (isComparison(relation)) {
    const pairs = pairUp(parseSide(left, scope), parseSide(right, scope), scope.sheet);
    return { field, relation, pairs, share: parseShare(share) };
  }
  const cells = expand(parseAreas(left, scope), scope.sheet);
  return { field, relation, cells, choices: relation === 'oneof' ? layOutChoices(right, scope) : [] };
}

export function layOut(model: Model, scope: AddressContext, findings: Findings): Layout {
  const stated = model.targets.filter(({ cell }) => bare(cell) !== '');
  if (stated.length === 0 && model.constraints.every(({ isOff }) => isOff)) {
    findings.error('target:0', 'Select the cell whose formula is to be optimized.');
  }
  if (stated.length > MOST_TARGETS)
    findings.error(
      `target:${MOST_TARGETS}`,
      `A model takes ${MOST_TARGETS} targets at most. Remove the others.`,
    );
  const targets = model.targets.flatMap((target, index) =>
    stated.includes(target) ? layOutTarget(target, index, scope, findings) : [],
  );
  const { listed = [], changing = [] } =
    findings.attempt('changing', () => layOutChanging(model.changing, scope)) ?? {};
  const bounds = layOutBounds(model, { listed, changing }, scope, findings);
  const constraints = model.constraints.flatMap((constraint, index) => {
    if (constraint.isOff) return [];
    const field: Field = `constraint:${index}`;
    return findings.attempt(field, () => layOutConstraint(constraint, field, scope)) ?? [];
  });
  return {
    targets,
    changing,
    inputs: changing.flatMap(cellsOf),
    ...bounds,
    comparisons: constraints.filter((constraint) => 'pairs' in constraint),
    kinds: constraints.filter((constraint) => 'cells' in constraint),
  };
}
