import { COLUMN_COUNT } from '../../workbook/cells';
import type { CellFormat, DesignedCell, SheetDesign } from '../../workbook/sheet-design';
import { counted } from '../../model/wording';
import type { Workbook } from '../../workbook/workbook';
import { STYLES } from '../sheet/styles';
import { thinned } from '../thinned';
import type { Run, Study } from '../../solve/study/study';
import type { Field } from './csv';
import {
  answerHeader,
  answerRow,
  LOG_HEADER,
  loggedRuns,
  logRows,
  scenarioName,
  SUMMARY_HEADER,
  summaryRow,
} from './log-tables';

/** Beyond these, Excel would take minutes to receive the sheet. */
const MOST_LOG_ROWS = 30_000;
const MOST_ANSWER_VALUES = 200_000;
const SEE_FILES = 'The CSV logs have them all.';
const [USUAL_WIDTH, WIDEST] = [14, 60];

type Line = { fields: Field[]; format?: CellFormat };

function table(title: string, note: string | false, header: string[], rows: Field[][]): Line[] {
  return [
    { fields: [title], format: STYLES.section },
    ...(note ? [{ fields: [note], format: STYLES.note }] : []),
    { fields: header, format: { ...STYLES.header, align: 'center' } },
    ...rows.map((fields) => ({ fields })),
    { fields: [] },
  ];
}

function summaryLines(runs: Run[]): Line[] {
  const cells = answerHeader(runs[0].plan);
  const room = Math.min(COLUMN_COUNT - SUMMARY_HEADER.length, Math.floor(MOST_ANSWER_VALUES / runs.length));
  return table(
    'Runs',
    cells.length > room && `Only the first ${counted(room, 'cell')} of each answer are shown. ${SEE_FILES}`,
    [...SUMMARY_HEADER, ...cells.slice(0, room)],
    runs.map((run) => [...summaryRow(run), ...answerRow(run.plan, run.outcome.best).slice(0, room)]),
  );
}

function logLines(runs: Run[]): Line[] {
  const logs = runs.map(logRows);
  const total = logs.reduce((sum, rows) => sum + rows.length, 0);
  const room = total > MOST_LOG_ROWS ? Math.max(2, Math.floor(MOST_LOG_ROWS / runs.length)) : total;
  return table(
    'Improvements',
    room < total && `At most ${counted(room, 'row')} of each run are shown. ${SEE_FILES}`,
    LOG_HEADER,
    logs.flatMap((rows) => thinned(rows, room)),
  );
}

function designLogSheet(study: Study): SheetDesign {
  const runs = study.scenarios.flatMap((scenario) => loggedRuns(scenario, study));
  const summary = summaryLines(runs);
  const cells = [...summary, ...logLines(runs)].flatMap(({ fields, format }, row) =>
    fields.flatMap((value, column): DesignedCell | [] =>
      typeof value === 'string' || Number.isFinite(value) ? { row, column, value, format } : [],
    ),
  );
  const [, ...header] = summary.find(({ fields }) => fields.length > 1)!.fields.map(String);
  const longestName = Math.max(...study.scenarios.map(({ plan }) => scenarioName(plan).length));
  const columnWidths = [longestName, ...header.map(({ length }) => length)].map((length) =>
    Math.min(WIDEST, Math.max(USUAL_WIDTH, length + 2)),
  );
  return { name: 'Run log', columnWidths, cells };
}

/** Adds a sheet with every run's summary and improvements, and returns its name. */
export function addLogSheet(workbook: Workbook, study: Study): Promise<string> {
  return workbook.addSheet(designLogSheet(study));
}
