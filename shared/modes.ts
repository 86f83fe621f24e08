// A finder may have modes: a sign in its prompt, such as a leading `>`, hands what follows to another finder.
import type { PickerView } from './protocol';

export interface PromptReading {
  /** The view of the finder that answers the prompt. */
  view: PickerView;
  /** The prompt up to and with the mode's sign. It is empty if the prompt is for the finder itself. */
  head: string;
  /** The rest of the prompt, which is that finder's query. */
  query: string;
}

/** Says which finder a prompt is for, and what it asks of that finder. */
export function readPrompt(prompt: string, view: PickerView): PromptReading {
  for (const mode of view.modes ?? []) {
    const at = mode.afterName ? findSignAfterName(prompt, mode.sign) : prompt.startsWith(mode.sign) ? 0 : -1;
    if (at >= 0) return { view: mode.view, head: prompt.slice(0, at + 1), query: prompt.slice(at + 1).trimStart() };
  }
  return { view, head: '', query: prompt };
}

/** The sign is part of a path in `node_modules/@types` and `icon@2x.png`, as no name ends there or starts with a digit. */
function findSignAfterName(prompt: string, sign: string): number {
  const at = prompt.lastIndexOf(sign);
  return at > 0 && /[^\s/\\]/.test(prompt.charAt(at - 1)) && !/\d/.test(prompt.charAt(at + 1)) ? at : -1;
}
