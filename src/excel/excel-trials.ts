import { cellsOf, totalCells } from '../workbook/address';
import type { Area, CellValue } from '../workbook/cells';
import type { Anchor, Trials } from '../workbook/workbook';
import { AnchoredWriter, valuesOf } from './anchored-writer';
import { notFinite } from './cell-values';
import { isPayloadRefusal } from './excel-error';
import { restoreSettings } from './restore-settings';
import { PAYLOAD_BYTES, supports, type Session } from './session';
import type { UndoGroup } from './undo-group';

type Points = readonly (readonly number[])[];

/** Generous sizes in bytes of the parts of one round, as JSON. */
const REQUEST = { calculation: 150, write: 150, number: 28, read: 400, singleCell: 400 };
const RESPONSE = { call: 50, read: 150, value: 42 };

function roundsThatFit({ areas: inputs, isCellByCell }: AnchoredWriter, outputs: Area[]): number {
  const singleCells = isCellByCell ? totalCells(inputs) : 0;
  const request =
    REQUEST.calculation +
    REQUEST.write * inputs.length +
    REQUEST.number * totalCells(inputs) +
    REQUEST.singleCell * singleCells +
    REQUEST.read * outputs.length;
  const response =
    RESPONSE.call * (inputs.length + 2 * singleCells + 1) +
    RESPONSE.read * outputs.length +
    RESPONSE.value * totalCells(outputs);
  return Math.max(1, Math.floor(PAYLOAD_BYTES / Math.max(request, response)));
}

/** Excel's recalculation as a function, many rounds to a sync. Cells are reached by their anchors alone. */
export class ExcelTrials implements Trials {
  capacity: number;
  private readonly inputs: AnchoredWriter;
  private readonly outputs: Area[];
  private readonly canSwitchEvents = supports('1.8');
  /** A batch that broke off has not turned events back on. */
  private isBatchUnfinished = false;

  constructor(
    private readonly inputAnchors: Anchor[],
    private readonly outputAnchors: Anchor[],
    private readonly undoGroup: UndoGroup,
  ) {
    this.inputs = new AnchoredWriter(inputAnchors);
    this.outputs = outputAnchors.map(({ area }) => area);
    this.capacity = roundsThatFit(this.inputs, this.outputs);
  }

  async evaluate(points: Points, fencingToken: string, endAt?: CellValue[]): Promise<CellValue[][]> {
    this.check(points);
    let results: CellValue[][] = [];
    while (results.length < points.length) {
      const batch = points.slice(results.length, results.length + this.capacity);
      try {
        const rows = await this.undoGroup.extend((session) =>
          this.runRounds(session, batch, fencingToken, endAt),
        );
        if (rows) results = results.concat(rows);
        else this.capacity = Math.min(this.capacity, roundsThatFit(this.inputs, this.outputs));
      } catch (error) {
        if (!isPayloadRefusal(error) || batch.length === 1) throw error;
        this.capacity = Math.floor(batch.length / 2);
      }
    }
    return results;
  }

  async finish(): Promise<void> {
    this.undoGroup.end();
    if (this.isBatchUnfinished) await restoreSettings();
    this.isBatchUnfinished = false;
  }

  private check(points: Points): void {
    const size = totalCells(this.inputs.areas);
    for (const point of points) {
      if (point.length !== size)
        throw new RangeError(`A point has ${point.length} values for ${size} cells.`);
      const bad = point.findIndex((value) => !Number.isFinite(value));
      if (bad >= 0) throw notFinite(point[bad], this.inputs.areas.flatMap(cellsOf)[bad]);
    }
  }

  /** Undefined where the points did not reach their cells, and must be sent again. */
  private async runRounds(
    session: Session,
    points: Points,
    fencingToken: string,
    endAt?: CellValue[],
  ): Promise<CellValue[][] | undefined> {
    const { runtime, workbook } = session.context;
    session.requireName(fencingToken);
    // Otherwise every write would come back to the pane as a change event.
    if (this.canSwitchEvents) runtime.enableEvents = false;
    const request = this.inputs.begin(session);
    const outputNames = this.outputAnchors.map(({ name }) => workbook.names.getItem(name));
    const rounds = points.map((point) => {
      request.write(point);
      // A proxy that was shared between rounds would show the last round's values.
      return outputNames.map((name) => name.getRange().untrack().load(['values', 'valueTypes']));
    });
    const hasLanded = request.readBack();
    const ensureEnd = endAt && new AnchoredWriter(this.inputAnchors).put(session, endAt, fencingToken);
    if (this.canSwitchEvents) runtime.enableEvents = true;
    this.isBatchUnfinished = true;
    await session.sync();
    this.isBatchUnfinished = false;
    if (!hasLanded()) return undefined;
    await ensureEnd?.();
    return rounds.map((ranges) => valuesOf(ranges, this.outputs));
  }
}
