import type { ReactElement } from 'react';
import type { Plan } from '../../model/plan';
import { describeValue, formatNumber } from '../../model/wording';
import { describeGain, headlineOf } from '../../report/describe-outcome';
import { isAnswer, isSuccess, type Outcome } from '../../solve/outcome';
import type { Measurement } from '../../solve/uncertainty/measurement';
import type { CellValue } from '../../workbook/cells';
import { Notice } from '../components/notice';
import type { ResultWords } from '../words/result-words';
import { Figures } from './figures';
import { constraintFigures, targetFigures } from './measured-figures';

const spellPlainly = (value: CellValue): string =>
  typeof value === 'number' ? formatNumber(value) : describeValue(value);

function whatTheSheetShows(outcome: Outcome): string {
  if (!outcome.best) return 'The sheet has its original values.';
  if (outcome.front?.length) return 'The sheet shows the marked one.';
  const draw = outcome.measurement ? ', in a single draw' : '';
  return `The sheet shows ${isAnswer(outcome) ? 'this answer' : 'where the search ended'}${draw}.`;
}

interface ResultSummaryProps {
  plan: Plan;
  outcome: Outcome;
  words?: ResultWords;
  names: string[];
  /** As the sheet now gives them. */
  targets?: CellValue[];
  /** The sheet shows a point of a study other than the best. */
  showsAnother: boolean;
  /** Of the point in the sheet, where the model is random. */
  measurement?: Measurement;
}

/** The verdict, and the targets' values. */
export function ResultSummary({
  plan,
  outcome,
  words,
  names,
  targets,
  showsAnother,
  measurement,
}: ResultSummaryProps): ReactElement {
  const { best, front = [] } = outcome;
  const spell = (value: CellValue, index = 0): string =>
    words?.target(index).code ? words.target(index).spell(value) : spellPlainly(value);
  // Where the search merely ended, the target's value would read as an answer.
  const figures =
    targets && isAnswer(outcome)
      ? names.map((name, index) => ({ name, value: spell(targets[index], index) }))
      : [];
  const [gain] =
    words && best && !showsAnother && front.length === 0 && figures.length === 1
      ? describeGain(plan, best, { value: spell, change: words.gain })
      : [];
  const measured = isAnswer(outcome) ? measurement : undefined;
  const [lead = figures.length === 1 ? { ...figures[0], note: gain } : undefined, ...spread] =
    measured && plan.sampling ? targetFigures(names[0], plan.sampling.statistic, measured, words) : [];
  const others = measured ? [...spread, ...constraintFigures(measured)] : [];
  return (
    <>
      {showsAnother ? (
        <Notice intent="info">The sheet shows the point that you chose.</Notice>
      ) : (
        <Notice intent={isSuccess(outcome) ? 'success' : 'warning'}>
          <b>{headlineOf(plan, outcome)}.</b> {whatTheSheetShows(outcome)}
        </Notice>
      )}
      {(lead !== undefined || others.length > 0) && <Figures lead={lead} figures={others} />}
      {figures.length > 1 && <Figures figures={figures} />}
    </>
  );
}
