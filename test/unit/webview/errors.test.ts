import { expect, test } from 'vitest';
import { logPageErrors, logWorkerErrors } from '../../../webview/platform/errors';

/** Dispatches one event on a watched target, and returns the event with the messages that were posted to the host. */
function dispatch(watch, type, fields) {
  const target = new EventTarget();
  const posted = [];
  watch({ post: (message) => posted.push(message) }, target);
  const event = Object.assign(new Event(type, { cancelable: true }), fields);
  target.dispatchEvent(event);
  return { posted, event };
}

const watchMatcher = (host, worker) => logWorkerErrors(host, 'matcher', worker);

test("logs the page's exception with its stack", () => {
  const error = new Error('No rows');
  const { posted } = dispatch(logPageErrors, 'error', { error, message: 'Uncaught Error: No rows' });
  expect(posted).toEqual([{ type: 'error', source: 'page', text: error.stack }]);
});

test.each([
  ['a string', 'No rows', 'No rows'],
  ['undefined', undefined, 'undefined'],
  ['an error whose stack lacks its message', Object.assign(new Error('No rows'), { stack: 'f@1' }), 'No rows\nf@1'],
])('logs an unhandled rejection with %s', (_, reason, text) => {
  expect(dispatch(logPageErrors, 'unhandledrejection', { reason }).posted).toMatchObject([{ text }]);
});

test('does not log a deferred resize, which browsers report as an error', () => {
  const message = 'ResizeObserver loop completed with undelivered notifications.';
  expect(dispatch(logPageErrors, 'error', { message }).posted).toEqual([]);
});

test("logs a worker's error under its name, and keeps the page from raising it again", () => {
  const { posted, event } = dispatch(watchMatcher, 'error', { message: 'Bad JSON', lineno: 1, colno: 20 });
  expect(posted).toEqual([{ type: 'error', source: 'matcher', text: 'Bad JSON (at 1:20)' }]);
  expect(event.defaultPrevented).toBe(true);
});

test('logs a worker that does not start', () => {
  expect(dispatch(watchMatcher, 'error', {}).posted).toMatchObject([{ text: 'The worker did not start.' }]);
});
