import { cellCount, formatArea } from '../../workbook/address';
import type { CellValue } from '../../workbook/cells';
import { namesToRemove } from '../../model/stored/name-store';
import { listSome } from '../../model/wording';
import type { CalculationMode, NameOutline, Workbook } from '../../workbook/workbook';
import { RetryPolicy, type WaitListener } from './retry-policy';
import { isIntact, piecesOf, recordIn, RECOVERY_SLOT } from './record';

export type LiveWorkbook = Workbook & Required<Pick<Workbook, 'live'>>;

/** Workbooks hold names with this prefix, so it cannot change. */
const FENCING_TOKEN_PREFIX = 'evosheet_pass_';

function fencingTokensIn({ names }: NameOutline): string[] {
  return names.flatMap(({ name, sheet }) =>
    sheet === undefined && name.startsWith(FENCING_TOKEN_PREFIX) ? name : [],
  );
}

export function isRecoveryName(name: string): boolean {
  return name.startsWith(FENCING_TOKEN_PREFIX) || name.startsWith(`evosheet_${RECOVERY_SLOT.name}_`);
}

/** All that a run adds to the workbook's names. */
export function recoveryNames(outline: NameOutline): string[] {
  return [...namesToRemove(outline, RECOVERY_SLOT), ...fencingTokensIn(outline)];
}

/** Changes a live workbook through its recovery record, so that no write can land late or on another cell. */
export class GuardedWriter {
  readonly retryPolicy: RetryPolicy;
  private fencingTokens: string[] = [];
  private silencesAtLastToken?: number;

  constructor(
    readonly workbook: LiveWorkbook,
    onWait?: WaitListener,
  ) {
    this.retryPolicy = new RetryPolicy(onWait);
  }

  /** A step that changes the workbook. Whatever Excel has left unanswered is fenced off first. */
  change<Result>(step: (fencingToken: string) => Promise<Result>): Promise<Result> {
    return this.retryPolicy.persist(async () => {
      const { silence } = this.retryPolicy.met;
      if (silence !== this.silencesAtLastToken) {
        const remove = this.fencingTokens;
        const name = FENCING_TOKEN_PREFIX + crypto.getRandomValues(new Uint32Array(2)).join('_');
        this.fencingTokens = [name, ...remove];
        await this.workbook.live.changeNames({ add: [{ name, formula: '"pass"' }], remove });
        this.silencesAtLastToken = silence;
      }
      return step(this.fencingTokens[0]);
    });
  }

  /** Takes over from a pane that was closed, perhaps with a batch still on its way. */
  async revokeFencingTokens(): Promise<void> {
    await this.retryPolicy.persist(async () => {
      const remove = fencingTokensIn(await this.workbook.live.readNames());
      await this.workbook.live.changeNames({ add: [], remove });
    });
    this.silencesAtLastToken = undefined;
  }

  /** Into the changing cells, wherever they are now, and read back. The original values if none are given. */
  async put(values?: CellValue[]): Promise<void> {
    const resized = await this.change(async (fencingToken) => {
      const record = recordIn(await this.workbook.live.readNames());
      const pieces = piecesOf(record);
      const writes = pieces.filter(isIntact).map(({ name, area, firstVariable }) => ({
        anchor: { name, area },
        values: (values ?? record.original).slice(firstVariable, firstVariable + cellCount(area)),
      }));
      await this.workbook.live.write(writes, fencingToken);
      return pieces.flatMap((piece) => {
        if (!piece.area || isIntact(piece)) return [];
        const held = record.original.slice(piece.firstVariable, piece.firstVariable + cellCount(piece.shape));
        return `${formatArea(piece.area)} (at first ${JSON.stringify(held).slice(1, -1)})`;
      });
    });
    if (resized.length === 0) return;
    throw new Error(
      `Rows or columns were inserted or deleted inside ${listSome(resized)}, so those cells were left alone. ` +
        'Take that change back and try again, or type their values in.',
    );
  }

  /** Needs no fencing token: it does no harm late, and must work even when the record is gone. */
  restoreSettings(mode: CalculationMode | undefined): Promise<void> {
    return this.retryPolicy.persist(() => this.workbook.live.restoreSettings(mode));
  }

  /** Removes the record and every fencing token. */
  async close(): Promise<void> {
    await this.retryPolicy.persist(async () => {
      const outline = await this.workbook.live.readNames();
      await this.workbook.live.changeNames({ add: [], remove: recoveryNames(outline) });
    });
    this.silencesAtLastToken = undefined;
  }
}
