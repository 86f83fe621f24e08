import type { JSX } from 'preact';
import type { Highlighter } from '../highlight/highlighter';
import type { Appearance } from '../state/appearance';
import { useChanges } from '../state/emitter';
import type { Picker } from '../state/picker';
import { Divider } from './divider';
import { Footer } from './footer';
import { Help } from './help';
import { PreviewPane } from './preview/pane';
import { Prompt } from './prompt';
import { Rows } from './rows';

export interface Parts {
  picker: Picker;
  appearance: Appearance;
  highlighter: Highlighter;
}

export function App(parts: Parts): JSX.Element {
  const { picker, appearance } = parts;
  useChanges(picker.changes);
  useChanges(appearance.changes);
  const { prompt, preview, split, tabSize } = picker.layout;
  return (
    <main class={`picker prompt-${prompt}`} style={{ tabSize }} aria-label={picker.view.title}>
      <Prompt picker={picker} />
      <div class="panes">
        <div class="results" style={{ flexGrow: preview ? split : 1 }}>
          <Rows picker={picker} appearance={appearance} />
        </div>
        {preview && <Divider picker={picker} />}
        {preview && <PreviewPane {...parts} />}
        {picker.helping && <Help view={picker.view} />}
      </div>
      <Footer picker={picker} />
    </main>
  );
}
