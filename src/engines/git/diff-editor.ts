// Shows changes in VS Code's diff editor, with no help from its git extension.
import { join, posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import * as vscode from 'vscode';
import { decodeFile } from '../../base/text/encoding';
import { getFileEncoding } from '../../base/workspace/encodings';
import type { Change, Version } from './change';
import { type Repository, short, stream } from './run-git';
import type { Status } from './status';
import { trustedProgram } from './workspace-repositories';

/** A URI of this scheme has the path of the file on disk, and says in its query which version it is. */
const SCHEME = 'code-telescope-git';

let provider: vscode.Disposable | undefined;

/** Opens one change in the diff editor, and several in the multi-file one. `name` is a short hash or the like. */
export async function openChanges(
  extension: vscode.ExtensionContext,
  repository: Repository,
  changes: readonly Change[],
  { name, subject }: { name: string; subject: string },
): Promise<void> {
  provide(extension);
  const sidesOf = ({ path, from = path, before, after }: Change): [vscode.Uri, vscode.Uri] => [
    versionUri(repository, from, before),
    versionUri(repository, path, after),
  ];
  const [only] = changes;
  if (only && changes.length === 1) return openDiff(sidesOf(only), only.path, name);
  const files = changes.map((change) => {
    const [before, after] = sidesOf(change);
    // A side that is left out marks the file as added or deleted.
    return [fileUri(repository, change.path), change.before && before, change.after && after];
  });
  await vscode.commands.executeCommand('vscode.changes', `${name} ${subject}`, files);
  // It opens in the preview tab, which the next of several selected commits would take over.
  await vscode.commands.executeCommand('workbench.action.keepEditor');
}

/** Compares a file's committed version with the one on disk, which can be edited there. */
export function openStatus(extension: vscode.ExtensionContext, repository: Repository, file: Status): Promise<void> {
  provide(extension);
  const after = file.kind === 'deleted' ? versionUri(repository, file.path) : fileUri(repository, file.path);
  return openDiff([versionUri(repository, file.from ?? file.path, file.before), after], file.path, file.kind);
}

export function fileUri({ root }: Repository, path: string): vscode.Uri {
  return vscode.Uri.file(join(root, path));
}

/** The file on disk that a document is, or is a version of, be it from here or from VS Code's git extension. */
export function fileBehind(uri: vscode.Uri | undefined): vscode.Uri | undefined {
  return uri?.scheme === SCHEME || uri?.scheme === 'git' ? uri.with({ scheme: 'file', query: '' }) : uri;
}

async function openDiff(sides: [vscode.Uri, vscode.Uri], path: string, name: string): Promise<void> {
  await vscode.commands.executeCommand('vscode.diff', ...sides, `${posix.basename(path)} (${name})`, {
    preview: false,
  });
}

function versionUri(repository: Repository, path: string, version?: Version): vscode.Uri {
  const query = JSON.stringify({ root: repository.root, version });
  return fileUri(repository, path).with({ scheme: SCHEME, query });
}

function provide({ subscriptions }: vscode.ExtensionContext): void {
  if (provider) return;
  provider = vscode.workspace.registerTextDocumentContentProvider(SCHEME, { provideTextDocumentContent: textOf });
  subscriptions.push(provider);
}

async function textOf(uri: vscode.Uri): Promise<string> {
  const { root, version } = JSON.parse(uri.query) as { root: string; version?: Version };
  if (!version) return '';
  if (version.submodule) return `Subproject commit ${version.hash}\n`;
  const bytes = await buffer(stream({ program: trustedProgram(), root }, ['cat-file', 'blob', '--', version.hash]));
  return decodeFile(bytes, getFileEncoding(vscode.Uri.file(uri.fsPath))) ?? `A binary file (${short(version.hash)}).\n`;
}
