import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { getErrorMessage } from '../../../shared/errors';
import type { Addressed, ResourceReply, ResourceRequest, ToHost } from '../../../shared/protocol';
import { toRelativePath } from '../../base/paths/relative-path';
import { iconThemeRoots } from '../../engines/preview/icons';

/** Runs the picker's page in a webview. VS Code holds back what is posted to it until the page has loaded. */
export function loadPage(
  webview: vscode.Webview,
  extension: vscode.Uri,
  receive: (message: Addressed<ToHost>) => void,
): void {
  const assets = vscode.Uri.joinPath(extension, 'dist', 'webview');
  let loads = 0;
  const roots = [assets, ...iconThemeRoots()];
  webview.options = { enableScripts: true, localResourceRoots: roots };
  webview.onDidReceiveMessage((message: Addressed<ToHost | ResourceRequest>) => {
    // The page may have closed by the time that its file has been read.
    if (message.type === 'readResource') sendResource(webview, roots, message.url).catch(() => {});
    else if (message.type !== 'ready' || ++loads > 1) receive(message);
  });
  webview.html = buildHtml(webview, assets);
}

/** Sends the page a file, if it is one that the page may also fetch. */
async function sendResource(webview: vscode.Webview, roots: readonly vscode.Uri[], url: string): Promise<void> {
  const reply: ResourceReply = { type: 'resource', url };
  try {
    const toUrl = (root: vscode.Uri): string => `${webview.asWebviewUri(root)}/`;
    const root = roots.find((each) => url.startsWith(toUrl(each)));
    const file = root && vscode.Uri.joinPath(root, decodeURIComponent(url.slice(toUrl(root).length)));
    if (!root || !file || !toRelativePath(root.fsPath, file.fsPath)) throw new Error(`The page may not load ${url}.`);
    reply.bytes = new Uint8Array(await vscode.workspace.fs.readFile(file));
  } catch (error) {
    reply.error = getErrorMessage(error);
  }
  await webview.postMessage(reply);
}

/** The script and the styles are inline, as each file that a webview fetches is a round trip through the workbench. */
function buildHtml(webview: vscode.Webview, assets: vscode.Uri): string {
  const read = (name: string): string => readFileSync(vscode.Uri.joinPath(assets, name).fsPath, 'utf8');
  const nonce = randomUUID();
  const base = `${webview.asWebviewUri(assets)}/`;
  // The page adds the font of the codicons by itself, so that it decides how the file is loaded.
  const css = read('main.css');
  const [fontRule = '', font] = /@font-face\{[^}]*?(codicon[\w-]*\.ttf)[^}]*\}/.exec(css) ?? [];
  const styles = css.replace(fontRule, '');
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}' 'wasm-unsafe-eval'`,
    `style-src 'nonce-${nonce}'`,
    `img-src ${webview.cspSource} data: blob:`,
    `font-src ${webview.cspSource} blob:`,
    `connect-src ${webview.cspSource} blob:`,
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
<body data-assets="${base}" data-codicons="${base}${font}"><script nonce="${nonce}">${read('main.js')}</script></body>
</html>`;
}
