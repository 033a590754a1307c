import { makeStyles, typographyStyles } from '@fluentui/react-components';
import type { ReactElement } from 'react';

const useStyles = makeStyles({
  legend: {
    ...typographyStyles.caption1,
    display: 'flex',
    flexWrap: 'wrap',
    gap: '2px 12px',
    overflowWrap: 'anywhere',
  },
});

const COLORS = [
  '--colorBrandStroke1',
  '--colorPaletteDarkOrangeForeground1',
  '--colorPaletteGreenForeground1',
  '--colorPaletteBerryForeground1',
  '--colorNeutralForeground2',
];
export const MOST_SERIES = COLORS.length;
/** So that colour is not the only difference. */
const DASHES = [[], [6, 3], [2, 3]];
export const styleOf = (index: number): { color: string; dash: number[] } => ({
  color: COLORS[index % COLORS.length],
  dash: DASHES[index % DASHES.length],
});

export function Legend({ names }: { names: string[] }): ReactElement {
  return (
    <div className={useStyles().legend}>
      {names.map((name, index) => (
        <span key={name}>
          <svg width="22" height="8" aria-hidden>
            <path
              d="M0 4h18"
              strokeWidth="2"
              stroke={`var(${styleOf(index).color})`}
              strokeDasharray={styleOf(index).dash.join()}
            />
          </svg>
          {name}
        </span>
      ))}
    </div>
  );
}
