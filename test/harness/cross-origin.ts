import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { type AddressInfo, connect, type Socket } from 'node:net';
import { text } from 'node:stream/consumers';

export interface CrossOriginProxy {
  /** The address of the same window, through the proxy. */
  url: string;
  stop(): void;
}

/**
 * Starts a loopback proxy for a window, and leaves its webviews on the server's own port. That puts them on another
 * origin, as desktop VS Code does. code-server alone keeps them on the window's origin.
 */
export async function startCrossOriginProxy(windowUrl: string): Promise<CrossOriginProxy> {
  const { origin, hostname: host, port, search } = new URL(windowUrl);
  const sockets = new Set<Socket>();

  const server = createServer((asked, answer) => {
    const isWindow = asked.url === `/${search}`;
    const headers = isWindow ? { ...asked.headers, 'accept-encoding': 'identity' } : asked.headers;
    const forwarded = request({ host, port, method: asked.method, path: asked.url, headers }, async (response) => {
      const { statusCode = 500, headers: given } = response;
      if (!isWindow) return void response.pipe(answer.writeHead(statusCode, given));
      const policy = String(given['content-security-policy']).replace('frame-src', `$& ${origin}`);
      const html = await text(response);
      answer.writeHead(statusCode, { 'content-type': 'text/html', 'content-security-policy': policy });
      answer.end(html.replace(/(webviewEndpoint&quot;:&quot;)[./]*/, `$1${origin}/`));
    });
    asked.pipe(forwarded).on('error', () => answer.destroy());
  });
  server.on('connection', (socket) => sockets.add(socket));
  server.on('upgrade', ({ url, headers }, browser) => {
    const upstream = connect({ host, port: Number(port), noDelay: true });
    sockets.add(upstream);
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
    upstream.write(`GET ${url} HTTP/1.1\r\n${lines.join('')}\r\n`);
    for (const end of [browser, upstream]) end.on('error', () => {});
    browser.pipe(upstream).pipe(browser);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${search}`,
    stop() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
