import { nameGuardedKey, US_LAYOUT } from '../shared/guarded-keys';
import { nameKeyPress } from '../shared/keys';
import type { Host } from './platform/host';
import type { Picker } from './state/picker';

export const MAC = /Mac|iPhone|iPad/.test(navigator.platform);

/** What a text box does by itself. On a Mac, the Command keys work only through the workbench, and so are passed on. */
const EDITING = /^(ctrl\+(shift\+)?[acvxyz]|(.*\+)?(backspace|delete|left|right|home|end|insert))$/;

/**
 * VS Code hands every key that reaches the page's window on to the workbench. So the picker's keys, and those that edit
 * the prompt, stop here; any other, such as the palette's or another finder's, goes on.
 */
export function onKey(event: KeyboardEvent, picker: Picker | undefined): void {
  if (!picker) return;
  // Safari ends the composition before the Enter that ends it, which then has only its key code to show for it.
  const composing = event.isComposing || event.keyCode === 229;
  // Alt alone, with the rest of its chord kept from the workbench, would open the menu bar.
  if (composing || event.key === 'Alt') event.stopPropagation();
  if (composing || event.type !== 'keydown') return;

  const key = nameKeyPress(event, MAC);
  const types = key === undefined || (event.key.length === 1 && !event.ctrlKey && !event.metaKey && !event.altKey);
  const { view, typeAhead } = picker;
  const bound = [...view.toggles, ...view.fields, ...view.actions].find(({ keys }) => keys.includes(key ?? ''));
  const unfreezes = key === 'backspace' && picker.refine === '' && picker.field === undefined && !event.repeat;
  const action = bound?.id ?? (unfreezes ? 'refine' : undefined);
  if (action || types || EDITING.test(key)) event.stopPropagation();

  if (action) {
    event.preventDefault();
    picker.press(action);
  } else if (typeAhead.isLeaving) {
    if (types && event.key.length === 1) typeAhead.press([{ type: 'text', text: event.key }]);
    else if (key === 'backspace') typeAhead.press([{ type: 'backspace' }]);
    if (types || EDITING.test(key)) event.preventDefault();
  } else if (key === 'backspace' && typeAhead.state === 'waiting' && picker.text === '') {
    // The text box has nothing to delete, but the host may be holding text for it.
    typeAhead.press([{ type: 'backspace' }]);
  }
}

/** Tells the host what the guarded keys type on the user's layout. A keybinding knows only which key was pressed. */
export class LayoutLearner {
  known: Record<string, string> = {};

  constructor(private readonly host: Host) {}

  learn(event: KeyboardEvent): void {
    const name = nameGuardedKey(event);
    const hasModifier = event.ctrlKey || event.altKey || event.metaKey || event.getModifierState('CapsLock');
    if (!name || hasModifier || event.key.length !== 1 || event.key === (this.known[name] ?? US_LAYOUT.get(name)))
      return;
    // An on-screen keyboard sends a capital or a sign without its Shift, which says nothing about the layout.
    if (event.key === US_LAYOUT.get(`shift+${name}`)) return;
    this.known[name] = event.key;
    this.host.post({ type: 'keyText', name, text: event.key });
  }
}
