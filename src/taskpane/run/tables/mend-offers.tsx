import { Body1, Button, makeStyles, tokens } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { listSome } from '../../../model/wording';
import { withAddress } from '../../../report/with-address';
import { likelyMends, type Mend } from '../likely-mend';
import type { TableProps } from './table-props';

const useStyles = makeStyles({
  offer: {
    display: 'grid',
    gap: '8px',
    padding: '10px',
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
  },
});

export function MendOffers({
  plan,
  outcome,
  words,
  onMend,
}: TableProps & { onMend: (mend: Mend) => void }): ReactElement[] {
  const styles = useStyles();
  const nameOf = (index: number): string => {
    const { name, address } = words.variable(index);
    return withAddress(name, address);
  };
  return likelyMends(plan, outcome).map(({ mend, variables }) => {
    const [end, action] =
      mend === 'nonNegative' ? ['low', 'Keep cells ≥ 0 and solve again'] : ['high', 'Add an upper limit'];
    return (
      <div key={end} className={styles.offer}>
        <Body1>
          {listSome(variables.map(nameOf))} {variables.length > 1 ? 'have' : 'has'} no {end} bound.
        </Body1>
        <Button onClick={() => onMend(mend)}>{action}</Button>
      </div>
    );
  });
}
