import { findBoundAction, nameKeyPress } from '../shared/key-press';
import { IS_MAC } from './platform/os';
import type { Picker } from './state/picker';

/** An input handles these keys itself. On a Mac the Command keys work only through the workbench, so they pass. */
const EDITING_KEYS = /^(ctrl\+(shift\+)?[acvxyz]|(.*\+)?(backspace|delete|left|right|home|end|insert))$/;
/** The key code that browsers give to a key that an input method has handled. */
const IME_KEY_CODE = 229;
const MODIFIER_KEYS = ['Shift', 'Control', 'Alt', 'AltGraph', 'Meta'];
/** The first key of the default chords. The key after it is the workbench's too, though it looks like typing. */
const CHORD_START = IS_MAC ? 'ctrl+shift+u' : 'alt+u';
/** VS Code waits this long for the second key of a chord. */
const CHORD_WAIT_MS = 5000;

let chordDeadline = 0;

/**
 * Handles a `keydown` or `keyup` event. VS Code passes every key that reaches a webview's window on to the workbench.
 * The picker's keys and those that edit the prompt are therefore stopped here. Any other key, such as the shortcut of
 * the Command Palette or of another finder, goes on.
 */
export function handleKeyEvent(event: KeyboardEvent, picker: Picker | undefined): void {
  if (!picker) return;
  // Safari ends a composition before it sends the Enter that ended it, so only the key code identifies that Enter.
  const isComposing = event.isComposing || event.keyCode === IME_KEY_CODE;
  // If the workbench saw Alt without the rest of its chord, it would open the menu bar.
  if (isComposing || event.key === 'Alt') event.stopPropagation();
  if (isComposing || event.type !== 'keydown') return;

  const key = nameKeyPress(event, IS_MAC);
  const isTyping = key === undefined || (event.key.length === 1 && !event.ctrlKey && !event.metaKey && !event.altKey);
  const { store, typeAhead } = picker;
  const { view, state } = store;
  const endsRefine = key === 'backspace' && state.refine === '' && state.focusedField === undefined && !event.repeat;
  const action = findBoundAction(view, key ?? '', IS_MAC) ?? (endsRefine ? 'refine' : undefined);
  if (!MODIFIER_KEYS.includes(event.key)) {
    const endsChord = performance.now() < chordDeadline;
    chordDeadline =
      key === CHORD_START && view.hasChords && !action && !endsChord ? performance.now() + CHORD_WAIT_MS : 0;
    if (endsChord) return void event.preventDefault();
  }
  if (action || isTyping || EDITING_KEYS.test(key)) event.stopPropagation();

  if (action) {
    event.preventDefault();
    picker.pressAction(action);
  } else if (typeAhead.isLeaving) {
    // After Enter or Esc the keys belong to whatever comes next, so the host gets them and the prompt does not.
    if (isTyping && event.key.length === 1) typeAhead.press([{ type: 'text', text: event.key }]);
    else if (key === 'backspace') typeAhead.press([{ type: 'backspace' }]);
    if (isTyping || EDITING_KEYS.test(key)) event.preventDefault();
  } else if (key === 'backspace' && typeAhead.state === 'waiting' && store.promptText === '') {
    // The input has nothing to delete, but the host may be holding text for it.
    typeAhead.press([{ type: 'backspace' }]);
  }
}
