import type { ReactElement } from 'react';
import { TextField } from '../components/text-field';

interface ShareFieldProps {
  /** Such as `90%`. */
  share?: string;
  onChange: (share: string | undefined) => void;
}

export function ShareField({ share = '', onChange }: ShareFieldProps): ReactElement {
  return (
    <TextField
      label="Share of the draws"
      hint="In how many it must hold. Left empty, it must hold on average."
      value={share.replace(/\s*%$/, '')}
      unit="%"
      onChange={(value) => {
        const typed = value.replaceAll('%', '').trim();
        onChange(typed === '' ? undefined : `${typed}%`);
      }}
    />
  );
}
