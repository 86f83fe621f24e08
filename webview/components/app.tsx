import type { JSX } from 'preact';
import type { PageProps } from './common/page-props';
import { useEmitter } from './common/use-emitter';
import { Divider } from './divider';
import { Footer } from './footer';
import { Help } from './help';
import { PreviewPane } from './preview/pane';
import { Prompt } from './prompt';
import { Rows } from './rows';

export function App(props: PageProps): JSX.Element {
  const { picker, appearance } = props;
  const { store } = picker;
  useEmitter(store.onChange);
  useEmitter(appearance.onChange);
  const { prompt, preview, split, tabSize } = store.state.layout;
  return (
    <main class={`picker prompt-${prompt}`} style={{ tabSize }} aria-label={store.view.title}>
      <Prompt picker={picker} />
      <div class="panes">
        <div class="results" style={{ flexGrow: preview ? split : 1 }}>
          <Rows picker={picker} appearance={appearance} />
        </div>
        {preview && <Divider store={store} />}
        {preview && <PreviewPane {...props} />}
        {store.state.isHelpOpen && <Help view={store.view} />}
      </div>
      <Footer picker={picker} />
    </main>
  );
}
