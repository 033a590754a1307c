import { parseConstraint } from '../../model/parse/parse-constraint';
import type { Plan } from '../../model/plan';
import { areaOf, firstCell, formatCell } from '../../workbook/address';
import type { Area, Cell, CellValue } from '../../workbook/cells';
import { snapshotReader } from '../../workbook/snapshot-reader';
import { spellConstraint } from './relation-words';
import { areasIn, unlessMistyped } from './areas-in';
import { SheetWords, type WordSource } from './sheet-words';
import { spellAmount } from '../../report/numbers/spell-number';

/** A changing cell or a condition, as a table's row names it. */
export interface Named {
  /** Empty where the sheet has no label. */
  name: string;
  address: string;
  areas: Area[];
  /** The number format of its values. */
  code?: string;
  spell(value: CellValue): string;
}

/** The parts of a solved model in the sheet's words. */
export class ResultWords {
  private constructor(
    private readonly plan: Plan,
    private readonly words: SheetWords,
  ) {}

  /** Where Excel does not answer, it makes do with the cells that the run read. */
  static async read(source: WordSource, plan: Plan): Promise<ResultWords> {
    const { model, snapshot, changing, targets } = plan;
    const sides = model.constraints.flatMap(({ left, right, isOff }) => (isOff ? [] : [left, right]));
    const scope = { outline: snapshot, sheet: model.sheet };
    const fields = [
      changing,
      targets.map(areaOf),
      ...[model.low, model.high, ...sides].map((text) => areasIn(text, scope)),
    ];
    const words = await SheetWords.read(source, fields, snapshot.date1904).catch(() =>
      SheetWords.read({ ...snapshotReader(snapshot), readNumberFormats: () => Promise.resolve([]) }, fields),
    );
    return new ResultWords(plan, words);
  }

  target(index: number): Named {
    const cell = this.plan.targets[index];
    return this.ofCell(cell, this.words.labels.ofResult(cell));
  }

  /** A change in the first target. */
  readonly gain = (amount: number): string => spellAmount(amount, this.words.codeOf(this.plan.targets[0]));

  variable(index: number): Named {
    const cell = this.plan.inputs[index];
    return this.ofCell(cell, this.words.labels.ofEntry(cell));
  }

  /** From a label such as `G5 <= H5`. */
  condition(label: string): Named {
    const constraint = unlessMistyped(() => parseConstraint(label)) ?? {
      left: label,
      relation: '=',
      right: '',
    };
    const scope = { outline: this.plan.snapshot, sheet: this.plan.model.sheet };
    const [left, right] = [constraint.left, constraint.right].map((side) => areasIn(side, scope));
    const cells = [...right, ...left].map(firstCell);
    return {
      name: this.words.titleOf(left, constraint.relation, right),
      address: constraint.left === label ? label : spellConstraint(constraint),
      areas: [...left, ...right],
      code: this.words.codeOf(...cells),
      spell: (value) => this.words.spell(value, ...cells),
    };
  }

  private ofCell(cell: Cell, name: string): Named {
    return {
      name,
      address: formatCell(cell, this.plan.model.sheet),
      areas: [areaOf(cell)],
      code: this.words.codeOf(cell),
      spell: (value) => this.words.spell(value, cell),
    };
  }
}
