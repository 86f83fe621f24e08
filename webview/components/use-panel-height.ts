import { useEffect } from 'preact/hooks';
import type { Picker } from '../state/picker';
import { readRowHeight } from './common/virtual-list';

const WANTED_ROWS = 12;
/** The page asks for no more than this share of the window, so that the editor keeps some lines. */
const MAX_WINDOW_SHARE = 0.6;

/** In the bottom panel, tells the host how tall the page is and would like to be, once the keyboard is handed over. */
export function usePanelHeight({ host, store, typeAhead }: Picker): void {
  const isReady = store.state.layout.surface === 'ivy' && typeAhead.state === 'ready';
  useEffect(() => {
    if (!isReady) return undefined;
    const report = (): void => {
      const panesHeight = document.querySelector('.panes')?.clientHeight ?? 0;
      const wanted = Math.min(
        innerHeight - panesHeight + WANTED_ROWS * readRowHeight(),
        outerHeight * MAX_WINDOW_SHARE,
      );
      host.post({ type: 'height', height: innerHeight, wanted });
    };
    report();
    addEventListener('resize', report);
    return () => removeEventListener('resize', report);
  }, [isReady]);
}
