import '@vscode/codicons/dist/codicon.css';
import './styles/index.css';
import { options, render } from 'preact';
import { App } from './components/app';
import { Highlighter } from './highlight/highlighter';
import { handleKeyEvent } from './keyboard';
import { KeyboardLayoutLearner } from './keyboard-layout';
import { MatcherClient } from './match/matcher-client';
import { logPageErrors } from './platform/errors';
import { focusInput, takeFocus } from './platform/focus';
import { Host, type HostMessage } from './platform/host';
import { Resources } from './platform/resources';
import { startWorker } from './platform/workers';
import { Appearance } from './state/appearance';
import { Picker } from './state/picker';

/** The matcher worker's script. The build inlines it, so that the first rows do not have to wait for a fetch. */
declare const MATCHER_SOURCE: string;

// Drawing in the task that made the change keeps `aria-busy` true to the prompt, and saves a frame.
options.debounceRendering = queueMicrotask;

let picker: Picker | undefined;
let stopTakingFocus = (): void => {};
/** Each picker gets a new key, so that its components start with no state from the previous one. */
let appKey = 0;

const host = new Host(receive);
logPageErrors(host, window);
const matcher = new MatcherClient(startWorker(host, 'matcher', MATCHER_SOURCE));
const resources = new Resources(host);
resources.addFont('codicon', document.body.dataset.codicons ?? '');
const appearance = new Appearance(host, resources);
const highlighter = new Highlighter(host, resources);
const layoutLearner = new KeyboardLayoutLearner(host);

function receive(message: HostMessage): void {
  switch (message.type) {
    case 'open':
      showPicker(new Picker(host, matcher, message));
      layoutLearner.restart();
      startTakingFocus();
      appearance.loadFileIcons();
      break;
    case 'idle':
      matcher.reset();
      showPicker(undefined);
      break;
    case 'takeFocus':
      startTakingFocus();
      break;
    case 'sendKeys':
      host.post({ type: 'keysSent' });
      break;
    case 'retype':
      picker?.retype(message.from, message.to);
      break;
    default:
      picker?.receive(message);
      if (message.type === 'nextRound' && message.takeFocus) startTakingFocus();
  }
}

function showPicker(next: Picker | undefined): void {
  stopTakingFocus();
  picker?.dispose();
  picker = next;
  const idleMessage = <p class="message">Run a Code Telescope finder to use this panel.</p>;
  render(picker ? <App key={++appKey} {...{ picker, appearance, highlighter }} /> : idleMessage, document.body);
}

function startTakingFocus(): void {
  stopTakingFocus();
  stopTakingFocus = takeFocus(reportFocus);
}

function reportFocus(): void {
  if (!picker) return;
  host.post({ type: 'focus', focused: true });
  picker.typeAhead.listen();
}

document.addEventListener('keydown', (event) => layoutLearner.learnKey(event));
for (const type of ['keydown', 'keyup'] as const)
  document.addEventListener(type, (event) => handleKeyEvent(event, picker));
window.addEventListener('focus', () => {
  focusInput();
  reportFocus();
});
window.addEventListener('blur', () => host.post({ type: 'focus', focused: false }));
showPicker(undefined);
host.post({ type: 'ready' });
