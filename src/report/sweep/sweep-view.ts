import { Labels } from '../../model/labels';
import { formatCount } from '../../model/wording';
import { answerOf, type Sweep, type SweepPoint } from '../../solve/sweep/sweep';
import { areaOf, formatCell } from '../../workbook/address';
import type { Cell } from '../../workbook/cells';
import { snapshotReader } from '../../workbook/snapshot-reader';
import type { Workbook } from '../../workbook/workbook';
import { readCodes, type CodeOf } from '../numbers/cell-codes';
import { shortened } from '../shortened';
import { thinned } from '../thinned';
import { withAddress } from '../with-address';
import { describeSampling, resultOf, tallyOf } from './describe-results';
import { spellingFor, type ViewEntry, type ViewTable } from './view-table';

const LONGEST_LABEL = 60;
const MOST_WARNINGS = 5;

/** The target against the first input, in rising order. `y` is null at a point with no answer. */
export interface Curve {
  name: string;
  x: number[];
  y: (number | null)[];
}

/** A random target's statistic is that of the fresh draws. */
function targetOf(point: SweepPoint): number | null {
  const answer = answerOf(point);
  return answer ? (point.outcome?.measurement?.target?.value ?? answer.outputs[0]) : null;
}

/** A sweep in the sheet's words, for the terminal, the pane and the sheet alike. */
export class SweepView {
  private readonly byValues: Map<string, SweepPoint>;
  private readonly inputSpellings: ((entry: ViewEntry) => string)[];

  private constructor(
    readonly sweep: Sweep,
    readonly inputTitles: string[],
    /** Absent for a model with no target. */
    readonly targetTitle: string | undefined,
    readonly variableTitles: string[],
    readonly codeOf: CodeOf,
  ) {
    this.inputSpellings = sweep.inputs.map(({ cell, values }) =>
      spellingFor(values, codeOf(cell), sweep.plan.snapshot.date1904),
    );
    this.byValues = new Map(sweep.points.map((point) => [point.values.join(), point]));
  }

  static async of(sweep: Sweep, workbook: Workbook): Promise<SweepView> {
    const { snapshot, targets, inputs: variables, changing, model } = sweep.plan;
    const inputs = sweep.inputs.map(({ cell }) => cell);
    const areas = [...changing, ...[...targets, ...inputs].map(areaOf)];
    const labels = await Labels.read(snapshotReader(snapshot), areas);
    // The results must not be lost because Excel is busy with a cell being edited.
    const codeOf = await readCodes(workbook, areas).catch((): CodeOf => () => undefined);
    const title = (label: string, cell: Cell): string =>
      withAddress(shortened(label, LONGEST_LABEL), formatCell(cell, model.sheet));
    return new SweepView(
      sweep,
      inputs.map((cell) => title(labels.ofEntry(cell) || labels.ofResult(cell), cell)),
      targets.map((cell) => title(labels.ofResult(cell), cell)).at(0),
      variables.map((cell) => title(labels.ofEntry(cell), cell)),
      codeOf,
    );
  }

  get headline(): string {
    return `${this.targetTitle ?? 'The answer'} against ${this.inputTitles.join(' and ')}`;
  }

  get tally(): string {
    return [tallyOf(this.sweep), ...describeSampling(this.sweep)].join(' ');
  }

  get warnings(): string[] {
    const all = this.sweep.points.flatMap((point) =>
      point.warnings.map((text) => `At ${this.placeOf(point)}: ${text}`),
    );
    const unlisted = all.length - MOST_WARNINGS;
    return unlisted > 1
      ? [...all.slice(0, MOST_WARNINGS), `There are ${formatCount(unlisted)} more warnings.`]
      : all;
  }

  /** Such as "E1 = 60". */
  placeOf({ values }: SweepPoint): string {
    return values.map((value, index) => this.equation(index, value)).join(', ');
  }

  /** A row for each point, with as many of the changing cells as are wanted. */
  pointTable(variableCount: number): ViewTable {
    const { inputTitles, targetTitle } = this;
    const targets = targetTitle === undefined ? [] : [targetTitle];
    const variables = this.variableTitles.slice(0, variableCount);
    const { inputs, plan } = this.sweep;
    const cells = [
      ...inputs.map(({ cell }) => cell),
      ...plan.targets,
      undefined,
      ...plan.inputs.slice(0, variableCount),
    ];
    return {
      header: [...inputTitles, ...targets, 'Result', ...variables],
      codes: cells.map((cell) => this.codeOf(cell)),
      rows: this.sweep.points.map((point) => {
        const answer = answerOf(point);
        return [
          ...point.values,
          ...targets.map(() => targetOf(point)),
          resultOf(point),
          ...variables.map((_, index) => answer?.point[index] ?? null),
        ];
      }),
    };
  }

  /** With two inputs: the target, with the first input down the side and the second across the top. */
  get crossTable(): ViewTable | undefined {
    const [down, across] = this.sweep.inputs;
    if (!across) return undefined;
    const begun = new Set(this.sweep.points.map(({ values }) => values[0]));
    const entryAt = (values: number[]): ViewEntry => {
      const point = this.byValues.get(values.join());
      return point ? (this.targetAt(values) ?? resultOf(point)) : null;
    };
    return {
      header: [this.inputTitles[0], ...across.values.map((value) => this.equation(1, value))],
      codes: [this.codeOf(down.cell), ...across.values.map(() => this.codeOf(this.sweep.plan.targets[0]))],
      rows: down.values
        .filter((value) => begun.has(value))
        .map((value) => [value, ...across.values.map((other) => entryAt([value, other]))]),
    };
  }

  /** One, or with two inputs one for each of the second's values, up to `most`. None without two answers to compare. */
  curves(most: number): Curve[] {
    const [first, second] = this.sweep.inputs;
    const x = [...first.values].sort((a, b) => a - b);
    const curveAt = (name: string, rest: number[]): Curve => ({
      name,
      x,
      y: x.map((value) => this.targetAt([value, ...rest])),
    });
    const all = second
      ? second.values.map((value) => curveAt(this.equation(1, value), [value]))
      : [curveAt(this.targetTitle ?? '', [])];
    if (all.flatMap(({ y }) => y).filter((value) => value !== null).length < 2) return [];
    return thinned(
      all.filter(({ y }) => y.some((value) => value !== null)),
      most,
    );
  }

  private targetAt(values: number[]): number | null {
    const point = this.byValues.get(values.join());
    return this.targetTitle === undefined || !point ? null : targetOf(point);
  }

  private equation(input: number, value: number): string {
    const { inputs, plan } = this.sweep;
    return `${formatCell(inputs[input].cell, plan.model.sheet)} = ${this.inputSpellings[input](value)}`;
  }
}
