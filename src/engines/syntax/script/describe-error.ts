import { basename } from 'node:path';
import { getErrorMessage } from '../../../../shared/errors';
import { escapeRegex } from '../../../../shared/regex';
import { listLoadedPaths, type Script } from './module-loader';
import { ScriptApiError } from './settings';

/**
 * Describes an error for the script's author, as in `todo.jsps.ts:12: TypeError: x is not a function`. An error in an
 * imported file names that file too: `todo.jsps.ts:1: helper.ts:3: SyntaxError: Unexpected token`.
 */
export function describeScriptError(error: unknown, script: Script): string {
  const line = findScriptLine(error, script);
  const kind = error instanceof Error && error.name !== 'Error' ? `${error.name}: ` : '';
  const [message] = getErrorMessage(error).split('\nRequire stack:');
  return `${basename(script.path)}${line ? `:${line}` : ''}: ${describeImportLocation(error, script)}${kind}${message}`;
}

/**
 * Returns `name:line: ` if the innermost of the user's files in an error's stack is not the script, and otherwise ''.
 */
function describeImportLocation(error: unknown, script: Script): string {
  const frame = new RegExp(`(${listLoadedPaths().map(escapeRegex).join('|')}):(\\d+)`);
  const [, path, line] = (error instanceof Error && frame.exec(error.stack ?? '')) || [];
  return path && path !== script.path ? `${basename(path)}:${line}: ` : '';
}

function findScriptLine(error: unknown, { path, text }: Script): number | undefined {
  if (error instanceof ScriptApiError) {
    const lines = text.split('\n');
    return lines.findIndex((line) => line.includes(error.word) && !/^\s*(?:\/\/|\/?\*)/.test(line)) + 1 || undefined;
  }
  const frame = error instanceof Error && new RegExp(`${escapeRegex(path)}:(\\d+)`).exec(error.stack ?? '');
  return frame ? Number(frame[1]) : undefined;
}
