const RETRY_MS = 10;
const GIVE_UP_MS = 10_000;

/**
 * Takes the focus from the workbench, and keeps trying until the page is on screen. If the host gave the page the focus
 * instead, the keys typed during the hand-over would be lost. Returns a function that stops the attempts.
 */
export function takeFocus(onFocused: () => void): () => void {
  const deadline = performance.now() + GIVE_UP_MS;
  let timer: number | undefined;
  const tryToFocus = (): void => {
    window.focus();
    focusInput();
    if (document.hasFocus()) onFocused();
    else if (performance.now() < deadline) timer = setTimeout(tryToFocus, RETRY_MS);
  };
  tryToFocus();
  return () => clearTimeout(timer);
}

/** Focuses the input of the prompt, or that of the field which the user is in. */
export function focusInput(): void {
  document.querySelector<HTMLElement>('input[data-active]')?.focus();
}
