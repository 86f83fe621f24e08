import { raiseUnhandledRejections } from '../platform/errors';
import { MatchService } from './match-service';
import type { ToMatcher } from './messages';

raiseUnhandledRejections();

// A message to itself lets the worker receive the page's messages, without the 4 ms that browsers add to nested timers.
const { port1: sender, port2: receiver } = new MessageChannel();
const pendingYields: (() => void)[] = [];
receiver.onmessage = (): void => pendingYields.shift()?.();

function yieldToMessages(): Promise<void> {
  sender.postMessage(null);
  return new Promise((resolve) => pendingYields.push(resolve));
}

const service = new MatchService(
  (message) => self.postMessage(message),
  yieldToMessages,
  (error) => reportError(error),
);
self.onmessage = ({ data }: MessageEvent<ToMatcher>): void => service.receive(data);
