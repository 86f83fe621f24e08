import { basename } from 'node:path';
import type * as vscode from 'vscode';
import { getErrorMessage } from '../../../shared/errors';
import { readScriptText } from '../../base/workspace/editors';
import type { FinderEntry } from '../../contract/finder';
import { parseBatchScript } from '../../engines/replace/formats/batch-script';
import { createRuleFilter, type Rule } from '../../engines/replace/matching/rule';
import { mapBatches } from '../../engines/search/batches';
import { holdFirstBatch } from '../../engines/search/hold-first-batch';
import { fitsInQuery, type TextQuery } from '../../engines/search/query';
import { DEFAULT_SCOPE } from '../../engines/search/scope';
import { toSearchPath } from '../../engines/search/search-file-uris';
import { WorkspaceTextSearch } from '../../engines/search/workspace-text-search';
import { definePlanFinder } from '../common/replace/plan-finder';
import type { ReplaceServices } from './services';

/** A longer prefilter is not used, because it would not fit on ripgrep's command line. */
const MAX_PREFILTER_CHARACTERS = 4000;

/** Defines the finder that shows what a batch script would do. A mistake in the script throws here, with its line. */
export function defineBatchFinder(
  script: vscode.TextDocument,
  { ripgrep, files, textIndex }: ReplaceServices,
): FinderEntry {
  const name = basename(script.uri.path);
  const text = readScriptText(script);
  let rules: Rule[];
  try {
    rules = parseBatchScript(text);
  } catch (error) {
    throw new Error(`${name}: ${getErrorMessage(error)}`);
  }
  const rulesFor = createRuleFilter(rules);
  const except = [toSearchPath(script.uri)];
  return definePlanFinder(`Batch: ${name}`, (listener) => {
    const candidates = new WorkspaceTextSearch(ripgrep, files, textIndex).listFiles(
      buildPrefilterQuery(rules),
      DEFAULT_SCOPE,
      listener,
    );
    // A script applies to the workspace's files, and an untitled editor is not one of them.
    const inScope = mapBatches(candidates, (batch) =>
      batch.filter(({ path, relative }) => !path.startsWith('untitled:') && rulesFor(relative).length > 0),
    );
    return { rules, except, files: holdFirstBatch(inScope) };
  });
}

/**
 * Returns a query for the files that the rules may change, or undefined if every file must be read. A file changes only
 * if some rule matches its original text, and ripgrep can find those files if every rule finds plain text.
 */
function buildPrefilterQuery(rules: readonly Rule[]): TextQuery | undefined {
  const sources = rules.map(({ find }) => find.source);
  if (sources.join('|').length > MAX_PREFILTER_CHARACTERS) return undefined;
  if (!sources.every((source) => /^(?:\\[\\^$.*+?()[\]{}|/]|[^\\^$.*+?()[\]{}|])+$/.test(source))) return undefined;
  const text = sources.join('|');
  return fitsInQuery(text) ? { text, regex: true, case: 'match', word: false, multiline: false } : undefined;
}
