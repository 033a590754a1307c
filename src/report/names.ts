import { formatCell } from '../workbook/address';
import type { Cell } from '../workbook/cells';
import { Labels } from '../model/labels';
import type { Plan, ValueSource } from '../model/plan';
import { rectanglesOf } from '../workbook/rectangles';
import type { Workbook } from '../workbook/workbook';
import { readCodes, type CodeOf } from './numbers/cell-codes';
import type { Statement } from './phrasing';
import { shortened } from './shortened';
import { withAddress } from './with-address';

const LONGEST_NAME = 100;

function cellOf({ inputs, outputs }: Plan, term: ValueSource): Cell[] {
  if (term.source === 'constant') return [];
  const place = term.source === 'input' ? inputs[term.index] : outputs[term.index];
  return 'formula' in place ? [] : [place];
}

function cellsIn(plan: Plan, statement: Statement): Cell[] {
  if ('variables' in statement) return [plan.inputs[statement.variables[0]]];
  return [statement.left, statement.right].flatMap((term) => cellOf(plan, term));
}

/** What the report calls the parts of a model, and their number formats. */
export class Names {
  private constructor(
    private readonly plan: Plan,
    private readonly labels: Labels,
    private readonly codeOf: CodeOf,
  ) {}

  static async read(workbook: Workbook, plan: Plan): Promise<Names> {
    const compared = plan.readout.constraints.flatMap((row) => cellsIn(plan, row));
    const areas = [...plan.changing, ...rectanglesOf([...plan.targets, ...compared])];
    return new Names(
      plan,
      ...(await Promise.all([Labels.read(workbook, areas), readCodes(workbook, areas)])),
    );
  }

  address(cell: Cell): string {
    return formatCell(cell, this.plan.model.sheet);
  }

  /** The labels are empty where the sheet has none. */
  target(index: number): string {
    return shortened(this.labels.ofResult(this.plan.targets[index]), LONGEST_NAME);
  }

  variable(index: number): string {
    return shortened(this.labels.ofEntry(this.plan.inputs[index]), LONGEST_NAME);
  }

  constraint(row: Statement): string {
    const [cell] = cellsIn(this.plan, row);
    return cell ? shortened(this.labels.ofEntry(cell), LONGEST_NAME) : '';
  }

  /** For where there is no column for the address. */
  targetTitle(index: number): string {
    return withAddress(this.target(index), this.address(this.plan.targets[index]));
  }

  variableTitle(index: number): string {
    return withAddress(this.variable(index), this.address(this.plan.inputs[index]));
  }

  targetCode(index: number): string | undefined {
    return this.codeOf(this.plan.targets[index]);
  }

  variableCode(index: number): string | undefined {
    return this.codeOf(this.plan.inputs[index]);
  }

  constraintCode(row: Statement): string | undefined {
    return this.codeOf(...cellsIn(this.plan, row));
  }
}

export function scenarioTitle({ scenario, method }: Plan): string {
  return shortened(scenario.trim() || method.title, LONGEST_NAME);
}
