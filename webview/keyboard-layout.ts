import { nameGuardedKey, type SeenKey } from '../shared/guarded-keys';
import type { Host } from './platform/host';

/**
 * Tells the host which character each guarded key types on the user's keyboard layout, and whether Caps Lock is on. The
 * host catches those keys with keybindings, and a keybinding knows only which key was pressed.
 */
export class KeyboardLayoutLearner {
  /** The JSON of the last report for each key, which is not sent twice while one finder is open. */
  private readonly reports = new Map<string, string>();

  constructor(private readonly host: Host) {}

  /** Call this when a finder opens, because the user may have changed the layout since the last one. */
  restart(): void {
    this.reports.clear();
  }

  learnKey(event: KeyboardEvent): void {
    const seen = describeKey(event);
    const report = JSON.stringify(seen);
    // Caps Lock changes what the keys after it type, and says nothing of those before it.
    const isFirst = this.reports.size === 0 && event.key !== 'CapsLock';
    if (this.reports.get(event.code) !== report) this.host.post({ type: 'keySeen', seen, isFirst });
    this.reports.set(event.code, report);
  }
}

function describeKey(event: KeyboardEvent): SeenKey {
  const { key, code, ctrlKey, altKey, metaKey, isComposing } = event;
  const capsLock = event.getModifierState('CapsLock');
  const name = nameGuardedKey(event);
  const isPlain = !(ctrlKey || altKey || metaKey || isComposing || event.getModifierState('AltGraph'));
  if (!name || !isPlain || (key.length !== 1 && key !== 'Dead')) return { capsLock };
  return { capsLock, typed: { name, code, text: key === 'Dead' ? '' : key } };
}
