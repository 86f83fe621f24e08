// This module shows changes in VS Code's diff editor, without depending on VS Code's git extension.
import { join, posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import * as vscode from 'vscode';
import { decodeFile } from '../../base/text/encoding';
import { getFileEncoding } from '../../base/workspace/encodings';
import type { Change, FileVersion } from './change';
import { type Repository, shortenHash, streamGit } from './run-git';
import type { FileStatus } from './status';
import { getTrustedGitExecutable } from './workspace-repositories';

/** A URI of this scheme has the path of the file on disk, and its query names the version. */
const SCHEME = 'code-telescope-git';

/**
 * Serves the versions in git to diff editors. They are a file system because, after a reload, VS Code does not restore
 * a diff of other virtual documents. The scheme's `onFileSystem` activation event makes it wait for this provider.
 */
export function provideGitVersions(): vscode.Disposable {
  const refuse = (uri: vscode.Uri): never => {
    throw vscode.FileSystemError.NoPermissions(uri);
  };
  // A version never changes.
  const ignoreListener = (): vscode.Disposable => vscode.Disposable.from();
  const provider: vscode.FileSystemProvider = {
    onDidChangeFile: ignoreListener,
    watch: ignoreListener,
    stat: () => ({ type: vscode.FileType.File, ctime: 0, mtime: 0, size: 0 }),
    // The byte-order mark makes VS Code read the text as UTF-8, whatever `files.encoding` says.
    readFile: async (uri) => Buffer.from(`\ufeff${await readVersionText(uri)}`),
    readDirectory: () => [],
    createDirectory: refuse,
    writeFile: refuse,
    delete: refuse,
    rename: refuse,
  };
  return vscode.workspace.registerFileSystemProvider(SCHEME, provider, { isReadonly: true, isCaseSensitive: true });
}

/**
 * Opens one change in the diff editor, or several in the multi-file diff editor. `name` goes in the tab's title, and is
 * a short hash or the name of a stash.
 */
export async function openChanges(
  repository: Repository,
  changes: readonly Change[],
  { name, subject }: { name: string; subject: string },
): Promise<void> {
  const getDiffSides = ({ path, oldPath = path, before, after }: Change): [vscode.Uri, vscode.Uri] => [
    versionUri(repository, oldPath, before),
    versionUri(repository, path, after),
  ];
  const [first] = changes;
  if (first && changes.length === 1) return openDiff(getDiffSides(first), first.path, name);
  const files = changes.map((change) => {
    const [before, after] = getDiffSides(change);
    // VS Code shows a file as added or deleted when one of its sides is left out.
    return [fileUri(repository, change.path), change.before && before, change.after && after];
  });
  await vscode.commands.executeCommand('vscode.changes', `${name} ${subject}`, files);
  // VS Code opens the multi-file diff in the preview tab, where the next selected commit would replace it.
  await vscode.commands.executeCommand('workbench.action.keepEditor');
}

/** Opens a diff between a file's committed version and the file on disk, which stays editable. */
export function openStatusDiff(repository: Repository, file: FileStatus): Promise<void> {
  const after = file.kind === 'deleted' ? versionUri(repository, file.path) : fileUri(repository, file.path);
  return openDiff([versionUri(repository, file.oldPath ?? file.path, file.before), after], file.path, file.kind);
}

export function fileUri({ root }: Repository, path: string): vscode.Uri {
  return vscode.Uri.file(join(root, path));
}

/**
 * Maps the URI of a version in git, from this module or from VS Code's git extension, to the file on disk. Any other
 * URI is returned unchanged.
 */
export function toWorkingFileUri(uri: vscode.Uri): vscode.Uri;
export function toWorkingFileUri(uri: vscode.Uri | undefined): vscode.Uri | undefined;
export function toWorkingFileUri(uri: vscode.Uri | undefined): vscode.Uri | undefined {
  return uri?.scheme === SCHEME || uri?.scheme === 'git' ? uri.with({ scheme: 'file', query: '' }) : uri;
}

async function openDiff(sides: [vscode.Uri, vscode.Uri], path: string, name: string): Promise<void> {
  await vscode.commands.executeCommand('vscode.diff', ...sides, `${posix.basename(path)} (${name})`, {
    preview: false,
  });
}

function versionUri(repository: Repository, path: string, version?: FileVersion): vscode.Uri {
  const query = JSON.stringify({ root: repository.root, version });
  return fileUri(repository, path).with({ scheme: SCHEME, query });
}

async function readVersionText(uri: vscode.Uri): Promise<string> {
  if (uri.query === '') throw vscode.FileSystemError.FileNotFound(uri);
  const { root, version } = JSON.parse(uri.query) as { root: string; version?: FileVersion };
  if (!version) return '';
  if (version.submodule) return `Subproject commit ${version.hash}\n`;
  const bytes = await buffer(
    streamGit({ executable: getTrustedGitExecutable(), root }, ['cat-file', 'blob', '--', version.hash]),
  );
  return (
    decodeFile(bytes, getFileEncoding(vscode.Uri.file(uri.fsPath))) ?? `A binary file (${shortenHash(version.hash)}).\n`
  );
}
