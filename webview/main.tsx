import '@vscode/codicons/dist/codicon.css';
import './styles/index.css';
import { options, render } from 'preact';
import type { ToPage } from '../shared/protocol';
import { App } from './components/app';
import { Highlighter } from './highlight/highlighter';
import { LayoutLearner, onKey } from './keyboard';
import { Ranking } from './match/matcher-client';
import { focusInput, takeFocus } from './platform/focus';
import { Host, startWorker } from './platform/host';
import { Appearance } from './state/appearance';
import { Picker } from './state/picker';

/** The matcher worker's script. The build puts it here, so that no fetch stands between a key and the first rows. */
declare const MATCHER_SOURCE: string;

// Drawing in the task that made the change keeps `aria-busy` true to the prompt, and saves a frame.
options.debounceRendering = queueMicrotask;

let picker: Picker | undefined;
let stopFocusing = (): void => {};
let openings = 0;

const host = new Host(receive);
const ranking = new Ranking(startWorker(MATCHER_SOURCE));
const appearance = new Appearance(host);
const highlighter = new Highlighter(host);
const learner = new LayoutLearner(host);

function receive(message: Exclude<ToPage, { type: 'reply' }>): void {
  switch (message.type) {
    case 'open':
      show(new Picker(host, ranking, message));
      learner.known = message.learnedKeys;
      focus();
      appearance.refresh();
      break;
    case 'idle':
      ranking.restart();
      show(undefined);
      break;
    case 'takeFocus':
      focus();
      break;
    default:
      picker?.receive(message);
      if (message.type === 'nextRound' && message.takeFocus) focus();
  }
}

function show(next: Picker | undefined): void {
  stopFocusing();
  picker?.dispose();
  picker = next;
  const idle = <p class="message">Run a Code Telescope finder to use this panel.</p>;
  render(picker ? <App key={++openings} {...{ picker, appearance, highlighter }} /> : idle, document.body);
}

function focus(): void {
  stopFocusing();
  stopFocusing = takeFocus(reportFocus);
}

function reportFocus(): void {
  if (!picker) return;
  host.post({ type: 'focus', focused: true });
  picker.typeAhead.listen();
}

document.addEventListener('keydown', (event) => learner.learn(event));
for (const type of ['keydown', 'keyup'] as const) document.addEventListener(type, (event) => onKey(event, picker));
window.addEventListener('focus', () => {
  focusInput();
  reportFocus();
});
window.addEventListener('blur', () => host.post({ type: 'focus', focused: false }));
show(undefined);
host.post({ type: 'ready' });
