// Sends the errors of the page and of its workers to the extension's log, as few users open a webview's console.
import { getErrorMessage } from '../../shared/errors';
import type { ErrorSource } from '../../shared/protocol';
import type { Host } from './host';

/** Browsers report this as an error when they merely put off a resize callback until the next frame. */
const DEFERRED_RESIZE = 'ResizeObserver loop';

export function logError(host: Pick<Host, 'post'>, source: ErrorSource, error: unknown): void {
  host.post({ type: 'error', source, text: describeError(error) });
}

export function logPageErrors(host: Pick<Host, 'post'>, page: Window): void {
  page.addEventListener('error', ({ error, message }) => {
    if (!message.startsWith(DEFERRED_RESIZE)) logError(host, 'page', error ?? message);
  });
  page.addEventListener('unhandledrejection', ({ reason }) => logError(host, 'page', reason));
}

/** The worker's script must call `raiseUnhandledRejections`, or only its exceptions are logged. */
export function logWorkerErrors(host: Pick<Host, 'post'>, source: ErrorSource, worker: Worker): void {
  worker.addEventListener('error', (event) => {
    // The browser would otherwise raise the error again in the page, and it would be logged twice.
    event.preventDefault();
    // The event has no message if the worker's script could not be loaded, and it never has a stack.
    const text = event.message ? `${event.message} (at ${event.lineno}:${event.colno})` : 'The worker did not start.';
    logError(host, source, text);
  });
}

/** Call this inside a worker. Browsers tell the page of a worker's exceptions, but not of its unhandled rejections. */
export function raiseUnhandledRejections(): void {
  self.addEventListener('unhandledrejection', (event) => {
    event.preventDefault();
    reportError(event.reason);
  });
}

/** Chromium starts a stack with the error's message, while Firefox and Safari leave the message out. */
function describeError(error: unknown): string {
  const message = getErrorMessage(error);
  const stack = error instanceof Error ? error.stack : undefined;
  if (!stack) return message;
  return stack.includes(message) ? stack : `${message}\n${stack}`;
}
