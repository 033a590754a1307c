import { Body1 } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { Notice } from './notice';

/** In place of the result, once the workbook has changed under it. */
export function OutOfDate({ change }: { change: string }): ReactElement {
  return (
    <>
      <Notice intent="warning">
        <b>The result is out of date.</b> {change}
      </Notice>
      <Body1>
        Solve again for an answer to the sheet as it is now. If you undo the change, the result comes back.
      </Body1>
    </>
  );
}
