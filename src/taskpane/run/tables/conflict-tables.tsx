import type { ReactElement } from 'react';
import {
  AMOUNT_HEADING,
  CONFLICT_TITLE,
  conflictMembers,
  describeBesideTable,
} from '../../../report/describe-conflict';
import { brokenAmong } from '../../../report/describe-outcome';
import { constraintStates } from '../../../solve/constraint-states';
import { conflictOf, type StatedConflict, type StatedMember } from '../../../solve/stated-conflict';
import { Fold } from '../../components/fold';
import { spellAmount } from '../../../report/numbers/spell-number';
import { NamedTable } from './named-table';
import type { TableProps } from './table-props';

const SOURCES: Record<StatedMember['source'], string> = {
  constraint: '',
  low: 'low bound',
  high: 'high bound',
  nonNegative: 'kept ≥ 0',
};

/** The fixed side, if it has just one. */
function limitOf({ statement }: StatedMember): number | undefined {
  if (!('variables' in statement))
    return [statement.right, statement.left].find((side) => side.source === 'constant')?.value;
  return statement.integer ? undefined : (statement.low ?? statement.high);
}

function ConflictTable({
  conflict,
  words,
  onSelect,
}: TableProps & { conflict: StatedConflict }): ReactElement {
  return (
    <NamedTable
      title={conflict.isProved ? CONFLICT_TITLE : 'What seems unable to hold together'}
      note={describeBesideTable(conflict).join(' ')}
      header={[AMOUNT_HEADING]}
      items={conflictMembers(conflict)}
      rowOf={({ amount, ...member }) => {
        const named = words.condition(member.label);
        const limit = limitOf(member);
        const level = limit !== undefined && named.areas.length > 1 && `now ${named.spell(limit)}`;
        return {
          named,
          remark: [SOURCES[member.source], level].filter(Boolean).join(' · '),
          entries: [
            typeof amount === 'number' ? (
              <b>{spellAmount(amount, named.code, { atLeast: true })}</b>
            ) : (
              <small>{amount}</small>
            ),
          ],
        };
      }}
      onSelect={onSelect}
    />
  );
}

function MissesTable({ plan, outcome, words, onSelect, level }: TableProps & { level?: 'h3' }): ReactElement {
  return (
    <NamedTable
      title={level ? 'What it breaks' : 'What the nearest miss breaks'}
      level={level}
      note={level ? undefined : 'Loosen one of these, or a bound, and solve again.'}
      header={['Missed by']}
      items={brokenAmong(constraintStates(plan, outcome))}
      rowOf={({ label, slack }) => {
        const named = words.condition(label);
        return { named, entries: [spellAmount(-slack, named.code)] };
      }}
      onSelect={onSelect}
    />
  );
}

/** Where the search happened to end says little of the cause, so a conflict comes first. */
export function ConflictTables(props: TableProps): ReactElement {
  const conflict = conflictOf(props.plan, props.outcome);
  if (!conflict) return <MissesTable {...props} />;
  return (
    <>
      <ConflictTable {...props} conflict={conflict} />
      {props.outcome.best && (
        <Fold title="The nearest miss">
          <MissesTable {...props} level="h3" />
        </Fold>
      )}
    </>
  );
}
