import { Body1, Button } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import type { Plan } from '../../model/plan';
import { formatAreas } from '../../model/wording';
import { Notice } from '../components/notice';
import { Page } from '../components/page';

export function AutoSavePage({
  plan,
  answer,
}: {
  plan: Plan;
  answer: (goesOn: boolean) => void;
}): ReactElement {
  const actions = (
    <>
      <Button autoFocus appearance="primary" onClick={() => answer(true)}>
        Solve anyway
      </Button>
      <Button onClick={() => answer(false)}>Cancel</Button>
    </>
  );
  return (
    <Page title={plan.model.sheet} actions={actions}>
      <Notice intent="warning">
        <b>AutoSave is on.</b> The search puts trial values into{' '}
        {formatAreas(plan.changing, plan.model.sheet)}. They will be saved, and anyone who shares this
        workbook will see them.
      </Notice>
      <Body1>
        To avoid that, cancel, then turn AutoSave off or work on a copy. Nothing has been tried yet.
      </Body1>
    </Page>
  );
}
