import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { chooseSplit } from '../state/split';
import type { PageProps } from './common/page-props';
import { measureText } from './common/text-width';
import { useEmitter } from './common/use-emitter';
import { readRowHeight } from './common/virtual-list';
import { Divider } from './divider';
import { Footer } from './footer';
import { Help } from './help';
import { PreviewPane } from './preview/pane';
import { Prompt } from './prompt';
import { Results } from './results';
import { usePanelHeight } from './use-panel-height';

export function App(props: PageProps): JSX.Element {
  const { picker, appearance } = props;
  const { store } = picker;
  useEmitter(store.onChange);
  useEmitter(appearance.onChange);
  usePanelHeight(picker);
  const { prompt, preview, split, tabSize, surface } = store.state.layout;
  const { isStacked, share } = chooseSplit(usePageSize(), store.view, split);
  return (
    <main class={`picker prompt-${prompt} ${surface}`} style={{ tabSize }} aria-label={store.view.title}>
      <Prompt picker={picker} />
      <div class={isStacked ? 'panes stacked' : 'panes'}>
        <Results {...props} share={preview ? share : 1} />
        {preview && <Divider store={store} isStacked={isStacked} />}
        {preview && <PreviewPane {...props} share={1 - share} />}
        {store.state.isHelpOpen && <Help view={store.view} />}
      </div>
      <Footer picker={picker} />
    </main>
  );
}

/** Follows the size of the page, in characters of the editor's font and rows of the list. */
function usePageSize(): { columns: number; rows: number } {
  const measure = (): { columns: number; rows: number } => ({
    columns: innerWidth / measureText('0'),
    rows: innerHeight / readRowHeight(),
  });
  const [size, setSize] = useState(measure);
  useLayoutEffect(() => {
    const onResize = (): void => setSize(measure());
    addEventListener('resize', onResize);
    return () => removeEventListener('resize', onResize);
  }, []);
  return size;
}
