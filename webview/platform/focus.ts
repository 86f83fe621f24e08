const RETRY_MS = 10;
const GIVE_UP_MS = 10_000;

/**
 * Takes the focus from the workbench, trying until the page is on screen. If the host gave it instead, keys typed
 * during the hand-over would be lost. Returns a function that stops trying.
 */
export function takeFocus(done: () => void): () => void {
  const until = performance.now() + GIVE_UP_MS;
  let timer: number | undefined;
  const attempt = (): void => {
    window.focus();
    focusInput();
    if (document.hasFocus()) done();
    else if (performance.now() < until) timer = setTimeout(attempt, RETRY_MS);
  };
  attempt();
  return () => clearTimeout(timer);
}

export function focusInput(): void {
  document.querySelector<HTMLElement>('input[data-active]')?.focus();
}
