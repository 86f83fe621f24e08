import { basename } from 'node:path';
import type * as vscode from 'vscode';
import { getErrorMessage } from '../../../shared/errors';
import { readScriptText } from '../../base/workspace/editors';
import type { FinderEntry } from '../../contract/finder';
import { parseBatchScript } from '../../engines/replace/formats/batch-script';
import { type Rule, rulesByPath } from '../../engines/replace/matching/rule';
import { mapBatches } from '../../engines/search/batches';
import { holdFirstBatch } from '../../engines/search/hold-first-batch';
import { fitsInQuery, type TextQuery } from '../../engines/search/query';
import { DEFAULT_SCOPE } from '../../engines/search/scope';
import { toSearchPath } from '../../engines/search/search-file-uris';
import { TextSearch } from '../../engines/search/text-search';
import { planFinder } from '../common/replace/plan-finder';
import type { ReplaceServices } from './services';

/** The finds of a long script, joined, would not fit on ripgrep's command line. */
const MAX_NARROWING_CHARACTERS = 4000;

/** The picker for what a batch script would do. A mistake in the script throws here, with its line. */
export function batchFinder(script: vscode.TextDocument, { ripgrep, files }: ReplaceServices): FinderEntry {
  const name = basename(script.uri.path);
  const text = readScriptText(script);
  let rules: Rule[];
  try {
    rules = parseBatchScript(text);
  } catch (error) {
    throw new Error(`${name}: ${getErrorMessage(error)}`);
  }
  const rulesFor = rulesByPath(rules);
  const except = [toSearchPath(script.uri)];
  return planFinder(`Batch: ${name}`, (listener) => {
    const candidates = new TextSearch(ripgrep, files).listFiles(narrowing(rules), DEFAULT_SCOPE, listener);
    // A script is for the workspace's files, and an untitled editor is none.
    const inScope = mapBatches(candidates, (batch) =>
      batch.filter(({ path, relative }) => !path.startsWith('untitled:') && rulesFor(relative).length > 0),
    );
    return { rules, except, files: holdFirstBatch(inScope) };
  });
}

/** A file changes only if some command matches it as it is. ripgrep can say which do, if every find is plain text. */
function narrowing(rules: readonly Rule[]): TextQuery | undefined {
  const sources = rules.map(({ find }) => find.source);
  if (sources.join('|').length > MAX_NARROWING_CHARACTERS) return undefined;
  if (!sources.every((source) => /^(?:\\[\\^$.*+?()[\]{}|/]|[^\\^$.*+?()[\]{}|])+$/.test(source))) return undefined;
  const text = sources.join('|');
  return fitsInQuery(text) ? { text, regex: true, case: 'match', word: false, multiline: false } : undefined;
}
