// What both halves of the hand-over agree on: keys as values, and the messages that carry them.
import { LEAVING_ACTIONS } from './actions';

/** One key press, or a run of characters that were typed or pasted together. */
export type Key = { type: 'text'; text: string } | { type: 'backspace' } | { type: 'action'; id: string };

/** The text of a prompt. Typing replaces it while it is selected. */
export interface PromptText {
  text: string;
  selected: boolean;
}

/** A round is one attempt to give the keyboard to the page. Its number tells a late message from a current one. */
export type TypeAheadToPage =
  /** The keys that the host holds so far. The page only shows them. */
  | { type: 'heldKeys'; keys: Key[] }
  /** All the keys that were pressed before the page had the focus. The page applies them, and then its own. */
  | { type: 'handOver'; keys: Key[] }
  /** An Enter has left the picker open, so a new round starts. */
  | { type: 'nextRound'; round: number; takeFocus: boolean }
  /** The workbench caught this key after the hand-over. */
  | { type: 'lateKey'; key: Key };

export type TypeAheadToHost =
  /** A copy of every key that is pressed in the page, in case the page is not the one that should have it. */
  | { type: 'key'; key: Key }
  /** Every key after this message is pressed in the page, which keeps it until the hand-over. */
  | { type: 'listening'; round: number }
  | { type: 'tookOver'; round: number }
  /** The answer to `sendKeys`, which comes after every key that the page has had. */
  | { type: 'keysSent' }
  | { type: 'focus'; focused: boolean };

/** The actions that only move the cursor. Typing puts the cursor back on the top row, which cancels them. */
export const MOVES: readonly string[] = ['down', 'up', 'pageDown', 'pageUp', 'nextFile', 'previousFile'];
/** The actions that the host can carry out on its own ranking of the rows. */
const HOST_STEPS: readonly string[] = ['down', 'up', 'selectDown', 'selectUp'];

export function isLeavingKey(key: Key): key is Extract<Key, { type: 'action' }> {
  return key.type === 'action' && LEAVING_ACTIONS.includes(key.id);
}

/** The keys before the first Enter or Esc, the id of its action, and the keys after it. */
export function splitAtLeavingKey(keys: readonly Key[]): { before: Key[]; action?: string; after: Key[] } {
  const leaving = keys.find(isLeavingKey);
  const at = leaving ? keys.indexOf(leaving) : keys.length;
  return { before: keys.slice(0, at), action: leaving?.id, after: keys.slice(at + 1) };
}

/** The actions among these keys, less the moves that later typing has cancelled. */
export function listActions(keys: readonly Key[]): string[] {
  const lastEdit = keys.findLastIndex(({ type }) => type !== 'action');
  return keys.flatMap((key, at) => (key.type === 'action' && !(at < lastEdit && MOVES.includes(key.id)) ? key.id : []));
}

/** Whether these keys hold an Enter or Esc, and nothing before it that only the page could carry out. */
export function canHostAnswer(keys: readonly Key[]): boolean {
  const { before, action } = splitAtLeavingKey(keys);
  if (action === undefined || action === 'close') return action === 'close';
  const lastEdit = before.findLastIndex(({ type }) => type !== 'action');
  return before.every((key, at) => key.type !== 'action' || (at < lastEdit ? MOVES : HOST_STEPS).includes(key.id));
}

/** The prompt after these keys have been typed at its end. */
export function applyKeys(prompt: PromptText, keys: readonly Key[]): PromptText {
  let { text, selected } = prompt;
  for (const key of keys) {
    if (key.type === 'action') continue;
    if (key.type === 'text') text = selected ? key.text : text + key.text;
    else text = selected ? '' : text.slice(0, /[\udc00-\udfff]/.test(text.slice(-1)) ? -2 : -1);
    selected = false;
  }
  return { text, selected };
}

/** The keys that turn a text box's old content into its new one. */
export function keysOfEdit({ text, selected }: PromptText, edited: string): Key[] {
  if (edited === text) return [];
  if (selected) return [edited ? { type: 'text', text: edited } : { type: 'backspace' }];
  const [before, after] = [[...text], [...edited]];
  let kept = 0;
  while (kept < before.length && before[kept] === after[kept]) kept++;
  const keys = before.slice(kept).map((): Key => ({ type: 'backspace' }));
  return kept < after.length ? [...keys, { type: 'text', text: after.slice(kept).join('') }] : keys;
}
