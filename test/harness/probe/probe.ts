// The probe is an extension through which tests and benchmarks run code in the extension host.
import { randomUUID } from 'node:crypto';
import { renameSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import * as vscode from 'vscode';

/**
 * Calls each function that `Editor.host` sends. It listens on the loopback address, because a Windows host has no
 * socket files. Its address has a secret path, and is written to a file in the editor's private folder.
 */
export function activate(): void {
  const addressFile = process.env.PROBE_FILE;
  if (!addressFile) return;
  const secretPath = `/${randomUUID()}`;
  const server = createServer(async (request, response) => {
    if (request.url !== secretPath) return void response.writeHead(404).end();
    try {
      const { source, input } = (await json(request)) as { source: string; input: unknown };
      const run = new Function('require', '__name', `return ${source}`)(require, (value: unknown) => value);
      response.end(JSON.stringify({ value: await run(vscode, input) }));
    } catch (error) {
      response.end(JSON.stringify({ error: error instanceof Error ? error.stack : String(error) }));
    }
  });
  server.listen(0, '127.0.0.1', () => {
    writeFileSync(`${addressFile}.tmp`, `http://127.0.0.1:${(server.address() as AddressInfo).port}${secretPath}`);
    renameSync(`${addressFile}.tmp`, addressFile);
  });
}
