import { Link } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import type { ModelStore } from '../model-store';
import { Notice } from '../components/notice';
import { useStore } from '../store';

/** On a sheet with no model, so that one on another sheet does not seem lost. */
export function OtherModels({ models }: { models: ModelStore }): ReactElement | null {
  const { origin, otherSheets } = useStore(models);
  if (origin !== 'new' || otherSheets.length === 0) return null;
  return (
    <Notice intent="info">
      This sheet has no model yet. Show the one on{' '}
      {otherSheets.map((sheet, index) => (
        <span key={sheet}>
          {index > 0 && ' or '}
          <Link inline onClick={() => void models.pinTo(sheet)}>
            {sheet}
          </Link>
        </span>
      ))}
      .
    </Notice>
  );
}
