import { useLayoutEffect, useReducer } from 'preact/hooks';
import type { Emitter } from '../../state/emitter';

/** Draws the component again whenever the emitter fires. */
export function useEmitter(emitter: Emitter): void {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  useLayoutEffect(() => emitter.listen(redraw), [emitter]);
}
