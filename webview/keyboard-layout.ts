import { nameGuardedKey, US_LAYOUT } from '../shared/guarded-keys';
import type { Host } from './platform/host';

/**
 * Tells the host which character each guarded key types on the user's keyboard layout. The host catches those keys with
 * keybindings, and a keybinding knows only which physical key was pressed.
 */
export class KeyboardLayoutLearner {
  /** The characters that the host knows already, by the names of their keys. */
  learnedKeys: Record<string, string> = {};

  constructor(private readonly host: Host) {}

  learnKey(event: KeyboardEvent): void {
    const name = nameGuardedKey(event);
    const hasModifier = event.ctrlKey || event.altKey || event.metaKey || event.getModifierState('CapsLock');
    if (!name || hasModifier || event.key.length !== 1) return;
    if (event.key === (this.learnedKeys[name] ?? US_LAYOUT.get(name))) return;
    // An on-screen keyboard sends a capital or a symbol without Shift, which says nothing about the layout.
    if (event.key === US_LAYOUT.get(`shift+${name}`)) return;
    this.learnedKeys[name] = event.key;
    this.host.post({ type: 'keyText', name, text: event.key });
  }
}
