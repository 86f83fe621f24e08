import { type Commands, parseCommandArgs } from '../../base/commands/commands';
import { readTextArgument } from '../../contract/arguments';
import type { PickerControl } from '../../contract/picker-control';
import { parseSelectionArgs } from '../../engines/replace/formats/selection-rules';
import { PendingReplace } from '../common/replace/pending-replace';
import { defineBatchFinder } from './batch-script';
import { runSavedSearch } from './run-saved-search';
import { SelectionReplacer } from './selection';
import type { ReplaceServices } from './services';
import { readConfiguredSearches } from './settings';
import { undoReplace } from './undo-command';

export function replaceCommands(picker: PickerControl, services: ReplaceServices): Commands {
  const { replacer } = services;
  const selection = new SelectionReplacer(replacer);
  const applyNamedRuleOr = async (args: unknown, fallback: () => unknown): Promise<unknown> => {
    const { ruleName } = parseSelectionArgs(args ?? {});
    return ruleName === undefined ? fallback() : selection.replaceByRuleName(picker.neededEditor, ruleName);
  };

  return {
    async 'replace.apply'(args) {
      const { confirm = true, ...others } = parseCommandArgs(args);
      const [unknown] = Object.keys(others);
      if (unknown) throw new Error(`Unknown argument "${unknown}". The only one is "confirm".`);
      if (typeof confirm !== 'boolean') throw new Error('The argument "confirm" must be true or false.');
      const session = picker.current;
      const pendingReplace = PendingReplace.of(session?.source);
      if (!session || !pendingReplace)
        throw new Error('No replace is open. Search for text, and give a replacement first.');
      return pendingReplace.applyAll(session, confirm);
    },

    'replace.undo': (args) =>
      undoReplace(readTextArgument('undoId', parseCommandArgs(args).undoId), services, () => picker.current?.refresh()),

    'replace.inFiles': (args) => picker.open('wsText', { replace: '', ...parseCommandArgs(args) }),
    'replace.batch': () => picker.open(defineBatchFinder(picker.neededEditor.document, services)),

    'replace.inSelection': (args) =>
      applyNamedRuleOr(args, () => selection.replaceByPattern(picker.neededEditor, parseSelectionArgs(args ?? {}))),
    'replace.byRule': (args) => applyNamedRuleOr(args, () => picker.open('replaceRules')),
    'replace.wholeSelection': (args) => selection.replaceWhole(picker.neededEditor, parseSelectionArgs(args ?? {})),
    'replace.repeatLast': () => selection.repeatLast(picker.neededEditor),

    'search.acrossFiles': (value) => runSavedSearch({ kind: 'files', value }, services, picker),
    'search.inCurrentFile': (value) => runSavedSearch({ kind: 'editor', value }, services, picker),
    'search.saved'(args) {
      const { name: given, kind } = parseCommandArgs(args);
      const name = readTextArgument('name', given);
      if (name === undefined) return picker.open('savedSearches');
      const saved = readConfiguredSearches(picker.editor?.document).find(
        (each) => each.name === name && (!kind || each.kind === kind),
      );
      if (!saved) throw new Error(`There is no saved search named "${name}".`);
      return runSavedSearch(saved, services, picker);
    },
  };
}
