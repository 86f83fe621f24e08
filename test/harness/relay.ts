import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** A relay forwards TCP on the loopback address, and simulates a slow network. */
export interface Relay {
  url: string;
  /** The relay adds this delay to a round trip, half in each direction. The delay can be changed at any time. */
  roundTripMs: number;
  /** This counts the bytes that have gone from the server to the browser. */
  bytesToBrowser: number;
  stop(): void;
}

/** Starts a relay, at first with no delay, to a server on the loopback address. */
export async function startRelay(serverUrl: string): Promise<Relay> {
  const sockets = new Set<Socket>();
  const forward = (from: Socket, to: Socket): void => {
    // Each step waits for the one before, so that a shorter delay cannot put bytes out of order.
    let sent: Promise<unknown> = Promise.resolve();
    const runAfterDelay = (step: () => void): void => {
      const delay = relay.roundTripMs / 2;
      const due = delay > 0 ? new Promise((resolve) => setTimeout(resolve, delay)) : undefined;
      sent = Promise.all([sent, due]).then(step);
    };
    sockets.add(from);
    from.on('data', (bytes) => runAfterDelay(() => to.write(bytes)));
    from.on('error', () => {});
    from.on('close', () => {
      sockets.delete(from);
      runAfterDelay(() => to.end());
    });
  };
  const server = createServer({ noDelay: true }, (browser) => {
    const upstream = connect({ host: '127.0.0.1', port: Number(new URL(serverUrl).port), noDelay: true });
    upstream.on('data', ({ length }) => {
      relay.bytesToBrowser += length;
    });
    forward(browser, upstream);
    forward(upstream, browser);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const relay: Relay = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    roundTripMs: 0,
    bytesToBrowser: 0,
    stop() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
  return relay;
}
