import { Button, makeStyles } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import type { RunStore } from '../run-store';
import { useStore } from '../store';
import { Remark } from '../components/remark';

const useStyles = makeStyles({ offer: { display: 'grid', gap: '4px' } });

export function KeepProving({ runs }: { runs: RunStore }): ReactElement {
  const { busy } = useStore(runs);
  return (
    <div className={useStyles().offer}>
      <Button disabledFocusable={busy} onClick={() => void runs.keepProving()}>
        Keep proving
      </Button>
      <Remark>
        It goes on from here until there is a proof or you stop it. The answer can only get better.
      </Remark>
    </div>
  );
}
