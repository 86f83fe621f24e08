// The probe is an extension through which tests and benchmarks run code in the extension host.
import { rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import * as vscode from 'vscode';

/** Listens on a socket file that belongs to one editor, and calls each function that `Editor.host` sends to it. */
export function activate(): void {
  const socket = process.env.PROBE_SOCKET;
  if (!socket) return;
  rmSync(socket, { force: true });
  createServer(async (request, response) => {
    try {
      const { source, input } = (await json(request)) as { source: string; input: unknown };
      const run = new Function('require', '__name', `return ${source}`)(require, (value: unknown) => value);
      response.end(JSON.stringify({ value: await run(vscode, input) }));
    } catch (error) {
      response.end(JSON.stringify({ error: error instanceof Error ? error.stack : String(error) }));
    }
  }).listen(socket);
}
