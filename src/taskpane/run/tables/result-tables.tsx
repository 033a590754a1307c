import type { ReactElement } from 'react';
import type { Candidate } from '../../../optimize/candidate';
import type { Measurement } from '../../../solve/uncertainty/measurement';
import { Fold } from '../../components/fold';
import type { Mend } from '../likely-mend';
import { ConflictTables } from './conflict-tables';
import { DecisionsTable } from './decisions-table';
import { FreshDraws } from './fresh-draws';
import { LimitsTable } from './limits-table';
import { MendOffers } from './mend-offers';
import { SensitivityTables } from './sensitivity-tables';
import type { TableProps } from './table-props';

interface ResultTablesProps extends TableProps {
  /** The best point, or one that the user chose. Prices are known only for the best. */
  inSheet?: Candidate;
  /** Of that point, where the model is random. */
  measurement?: Measurement;
  onMend: (mend: Mend) => void;
}

/** What a result means, in the sheet's words. */
export function ResultTables({
  inSheet,
  measurement,
  onMend,
  ...props
}: ResultTablesProps): ReactElement | null {
  const { status, best, front, reducedCosts } = props.outcome;
  if (status === 'infeasible') return <ConflictTables {...props} />;
  if (status === 'unbounded') return <MendOffers {...props} onMend={onMend} />;
  if (!inSheet) return null;
  const isBest = inSheet === best && !front?.length;
  return (
    <>
      {measurement && <FreshDraws {...props} measurement={measurement} />}
      <DecisionsTable {...props} point={inSheet.point} />
      {isBest && <LimitsTable {...props} />}
      {isBest && reducedCosts && (
        <Fold title="Sensitivity">
          <SensitivityTables {...props} />
        </Fold>
      )}
    </>
  );
}
