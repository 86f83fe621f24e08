import { MatchService } from './match-service';
import type { ToMatcher } from './messages';

// A message to oneself lets the inbox in, without a timer's 4 ms.
const { port1: wake, port2: woken } = new MessageChannel();
const sleepers: (() => void)[] = [];
woken.onmessage = (): void => sleepers.shift()?.();

function nextTurn(): Promise<void> {
  wake.postMessage(null);
  return new Promise((resolve) => sleepers.push(resolve));
}

const service = new MatchService(
  (message) => self.postMessage(message),
  nextTurn,
  (error) => reportError(error),
);
self.onmessage = ({ data }: MessageEvent<ToMatcher>): void => service.receive(data);
