// The one place that reads VS Code's encoding settings. `formatOf` then weighs them against a file's bytes.
import * as vscode from 'vscode';
import { Languages } from '../../engines/preview/languages';
import { configuredEncoding } from '../text/encoding';
import { isJupyterPath } from '../text/notebook';
import { openDocuments } from './editors';
import { locate, type Root, within } from './roots';

const SETTINGS = ['encoding', 'autoGuessEncoding', 'candidateGuessEncodings'];

/** The encodings in a folder, each as `configuredEncoding` writes it. */
export interface FolderEncodings {
  encoding: string;
  /** The encoding of a file by its relative path. Absent if all have the folder's. */
  encodingOf?(path: string): string;
}

/** The configured encoding of a file. That of its editor comes first, as the user may have reopened it with another. */
export function encodingOf(uri: vscode.Uri): string {
  const document = openDocuments().find((each) => String(each.uri) === String(uri));
  if (document) return configuredEncoding(document.encoding);
  if (isAlwaysUtf8(locate(uri)?.path ?? uri.path)) return 'utf8';
  return readSettings(uri, overriddenLanguages(uri).length > 0 ? new Languages([]).ofFile(uri.path) : undefined);
}

/** What `encodingOf` gives for each file of a folder, in a form that is quick for a large tree. */
export function encodingsIn(root: Root): FolderEncodings {
  const encoding = readSettings(root.uri);
  const byLanguage = new Map<string | undefined, string>(
    overriddenLanguages(root.uri)
      .map((language) => [language, readSettings(root.uri, language)] as const)
      .filter(([, own]) => own !== encoding),
  );
  const byEditor = new Map<string | undefined, string>(
    openDocuments()
      .filter(({ uri }) => uri.scheme === 'file')
      .map((document) => [within(root.path, document.uri.fsPath), configuredEncoding(document.encoding)]),
  );
  byEditor.delete(undefined);
  const isUniform =
    encoding === 'utf8' && byLanguage.size === 0 && [...byEditor.values()].every((own) => own === 'utf8');
  if (isUniform) return { encoding };
  const languageOf = byLanguage.size > 0 ? new Languages([]).ofFiles() : undefined;
  return {
    encoding,
    encodingOf: (path) =>
      byEditor.get(path) ??
      (isAlwaysUtf8(path) ? 'utf8' : (byLanguage.get(languageOf?.(`${root.uri.path}/${path}`)) ?? encoding)),
  };
}

/** VS Code reads its own settings and notebooks as UTF-8, whatever `files.encoding` says. */
function isAlwaysUtf8(relativePath: string): boolean {
  return relativePath.startsWith('.vscode/') || relativePath.endsWith('.code-workspace') || isJupyterPath(relativePath);
}

/** The languages with encoding settings of their own. */
function overriddenLanguages(uri: vscode.Uri): string[] {
  const files = vscode.workspace.getConfiguration('files', uri);
  return [...new Set(SETTINGS.flatMap((name) => files.inspect(name)?.languageIds ?? []))];
}

function readSettings(uri: vscode.Uri, languageId?: string): string {
  const files = vscode.workspace.getConfiguration('files', languageId ? { uri, languageId } : uri);
  const candidates = files.get<unknown>('candidateGuessEncodings');
  const guessAmong = Array.isArray(candidates) ? candidates.map(String) : [];
  return configuredEncoding(
    String(files.get('encoding') ?? 'utf8'),
    files.get('autoGuessEncoding') === true ? guessAmong : undefined,
  );
}
