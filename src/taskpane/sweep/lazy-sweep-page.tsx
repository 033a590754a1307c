import { Button, Spinner } from '@fluentui/react-components';
import { lazy, Suspense, type ReactElement } from 'react';
import { Notice } from '../components/notice';
import { Page } from '../components/page';
import type { SweepPageProps } from './sweep-page';

function NotLoaded({ onClose }: SweepPageProps): ReactElement {
  return (
    <Page title="What if" actions={<Button onClick={onClose}>Back</Button>}>
      <Notice intent="error">
        This page could not be loaded. Check the connection, and open the pane again.
      </Notice>
    </Page>
  );
}

const Loaded = lazy(async () => ({
  default: await import('./sweep-page').then(
    ({ SweepPage }) => SweepPage,
    () => NotLoaded,
  ),
}));

export function LazySweepPage(props: SweepPageProps): ReactElement {
  return (
    <Suspense fallback={<Spinner label="Loading" />}>
      <Loaded {...props} />
    </Suspense>
  );
}
