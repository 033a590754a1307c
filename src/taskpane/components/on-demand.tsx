import { useEffect, useReducer, type ComponentType, type ReactElement } from 'react';

interface OnDemand<Props> {
  (props: Props): ReactElement | null;
  /** A hook that starts the loading, and tells whether the part can be shown. */
  useLoaded(): boolean;
}

/** A part that is loaded when first needed. If that fails, the page and its buttons go on without it. */
export function onDemand<Props extends object>(load: () => Promise<ComponentType<Props>>): OnDemand<Props> {
  let Loaded: ComponentType<Props> | undefined;
  function useLoaded(): boolean {
    const [, redraw] = useReducer((count: number) => count + 1, 0);
    const isLoaded = Loaded !== undefined;
    useEffect(() => {
      if (isLoaded) return;
      const show = (component: ComponentType<Props>): void => {
        Loaded = component;
        redraw();
      };
      load().then(show, () => undefined);
    }, [isLoaded]);
    return isLoaded;
  }
  const Part = (props: Props): ReactElement | null => (useLoaded() && Loaded ? <Loaded {...props} /> : null);
  return Object.assign(Part, { useLoaded });
}
