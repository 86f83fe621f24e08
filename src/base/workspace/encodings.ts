// Only this file reads VS Code's encoding settings. `detectFormat` then combines them with a file's bytes.
import * as vscode from 'vscode';
import { Languages } from '../extensions/languages';
import { buildConfiguredEncoding } from '../text/encoding';
import { isJupyterPath } from '../text/notebook';
import { listOpenDocuments } from './editors';
import { locateInWorkspace, type Root, toRelativePath } from './roots';

const ENCODING_SETTINGS = ['encoding', 'autoGuessEncoding', 'candidateGuessEncodings'];

/** Describes the encodings in a folder, each in the form that `buildConfiguredEncoding` returns. */
export interface FolderEncodings {
  encoding: string;
  /** Returns the encoding of a file by its relative path. It is absent if every file has the folder's encoding. */
  getEncoding?(path: string): string;
}

/**
 * Returns a file's configured encoding. An open editor's encoding wins, because the user may have reopened the file
 * with another one.
 */
export function getFileEncoding(uri: vscode.Uri): string {
  const document = listOpenDocuments().find((each) => String(each.uri) === String(uri));
  if (document) return buildConfiguredEncoding(document.encoding);
  if (isAlwaysUtf8(locateInWorkspace(uri)?.path ?? uri.path)) return 'utf8';
  return readEncodingSettings(
    uri,
    listOverriddenLanguages(uri).length > 0 ? new Languages([]).detect(uri.path) : undefined,
  );
}

/** Returns a version of `getFileEncoding` for many files, which reads each folder's settings only once. */
export function createEncodingLookup(): (uri: vscode.Uri) => string {
  const byFolder = new Map<string, FolderEncodings>();
  return (uri) => {
    const found = locateInWorkspace(uri);
    if (!found) return getFileEncoding(uri);
    const folder = byFolder.get(found.root.path) ?? getFolderEncodings(found.root);
    byFolder.set(found.root.path, folder);
    return folder.getEncoding?.(found.path) ?? folder.encoding;
  };
}

/** Returns what `getFileEncoding` gives for each file of a folder, in a form that is quick for a large tree. */
export function getFolderEncodings(root: Root): FolderEncodings {
  const encoding = readEncodingSettings(root.uri);
  const byLanguage = new Map<string | undefined, string>(
    listOverriddenLanguages(root.uri)
      .map((language) => [language, readEncodingSettings(root.uri, language)] as const)
      .filter(([, own]) => own !== encoding),
  );
  const byEditor = new Map<string | undefined, string>(
    listOpenDocuments()
      .filter(({ uri }) => uri.scheme === 'file')
      .map((document) => [toRelativePath(root.path, document.uri.fsPath), buildConfiguredEncoding(document.encoding)]),
  );
  byEditor.delete(undefined);
  const isUniform =
    encoding === 'utf8' && byLanguage.size === 0 && [...byEditor.values()].every((own) => own === 'utf8');
  if (isUniform) return { encoding };
  const detectLanguage = byLanguage.size > 0 ? new Languages([]).createDetector() : undefined;
  return {
    encoding,
    getEncoding: (path) =>
      byEditor.get(path) ??
      (isAlwaysUtf8(path) ? 'utf8' : (byLanguage.get(detectLanguage?.(`${root.uri.path}/${path}`)) ?? encoding)),
  };
}

/** VS Code reads its own settings and notebooks as UTF-8, whatever `files.encoding` says. */
function isAlwaysUtf8(relativePath: string): boolean {
  return relativePath.startsWith('.vscode/') || relativePath.endsWith('.code-workspace') || isJupyterPath(relativePath);
}

/** Lists the languages that have encoding settings of their own. */
function listOverriddenLanguages(uri: vscode.Uri): string[] {
  const files = vscode.workspace.getConfiguration('files', uri);
  return [...new Set(ENCODING_SETTINGS.flatMap((name) => files.inspect(name)?.languageIds ?? []))];
}

function readEncodingSettings(uri: vscode.Uri, languageId?: string): string {
  const files = vscode.workspace.getConfiguration('files', languageId ? { uri, languageId } : uri);
  const candidates = files.get<unknown>('candidateGuessEncodings');
  const guessAmong = Array.isArray(candidates) ? candidates.map(String) : [];
  return buildConfiguredEncoding(
    String(files.get('encoding') ?? 'utf8'),
    files.get('autoGuessEncoding') === true ? guessAmong : undefined,
  );
}
