import type { Constraint, Target } from './model';

type ConstraintWith<Text> = Omit<Constraint, 'left' | 'right'> & { left: Text; right: Text };

/** The fields of a model that can hold addresses, as typed or as stored. */
interface AddressFields<Text> {
  targets: (Omit<Target, 'cell'> & { cell: Text })[];
  changing: Text;
  low: Text;
  high: Text;
  constraints: ConstraintWith<Text>[];
}

export function mapSides<From, To>(
  row: ConstraintWith<From>,
  change: (text: From) => To,
): ConstraintWith<To> {
  return { ...row, left: change(row.left), right: change(row.right) };
}

/** Gives only the fields that it changes. */
export function mapAddresses<From, To>(
  model: AddressFields<From>,
  change: (text: From) => To,
): AddressFields<To> {
  return {
    targets: model.targets.map((target) => ({ ...target, cell: change(target.cell) })),
    changing: change(model.changing),
    low: change(model.low),
    high: change(model.high),
    constraints: model.constraints.map((row) => mapSides(row, change)),
  };
}
