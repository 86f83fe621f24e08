import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import * as vscode from 'vscode';
import type { Addressed, ToHost } from '../../../shared/protocol';
import { iconThemeRoots } from '../../engines/preview/icons';

/** Runs the picker's page in a webview. VS Code holds back what is posted to it until the page has loaded. */
export function loadPage(
  webview: vscode.Webview,
  extension: vscode.Uri,
  receive: (message: Addressed<ToHost>) => void,
): void {
  const assets = vscode.Uri.joinPath(extension, 'dist', 'webview');
  let loads = 0;
  webview.options = { enableScripts: true, localResourceRoots: [assets, ...iconThemeRoots()] };
  webview.onDidReceiveMessage((message: Addressed<ToHost>) => {
    if (message.type !== 'ready' || ++loads > 1) receive(message);
  });
  webview.html = buildHtml(webview, assets);
}

/** The script and the styles are inline, as each file that a webview fetches is a round trip through the workbench. */
function buildHtml(webview: vscode.Webview, assets: vscode.Uri): string {
  const read = (name: string): string => readFileSync(vscode.Uri.joinPath(assets, name).fsPath, 'utf8');
  const nonce = randomUUID();
  const base = `${webview.asWebviewUri(assets)}/`;
  const styles = read('main.css').replace(/url\("?\.\/([\w.-]+)[^)]*\)/g, (_, file) => `url("${base}${file}")`);
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}' 'wasm-unsafe-eval'`,
    `style-src 'nonce-${nonce}'`,
    `img-src ${webview.cspSource} data:`,
    `font-src ${webview.cspSource}`,
    `connect-src ${webview.cspSource}`,
    'worker-src blob:',
  ];
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<title>Code Telescope</title>
<style nonce="${nonce}">${styles}</style>
</head>
<body data-assets="${base}"><script nonce="${nonce}">${read('main.js')}</script></body>
</html>`;
}
