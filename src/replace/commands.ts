import { argsOf, type Commands } from '../commands';
import type { Telescope } from '../picker/telescope';
import { textArgument } from '../picker/view';
import type { Services } from '../services';
import { batchFinder } from './batch';
import { Draft } from './draft';
import { parseSelectionArgs } from './formats/selection';
import { runSavedSearch } from './saved';
import { SelectionReplace } from './selection';
import { configuredSearches } from './settings';
import { undoReplace } from './undo-command';

export function replaceCommands(services: Services, telescope: Telescope): Commands {
  const { engine, open } = services;
  const selection = new SelectionReplace(engine);
  const inSelection = async (args: unknown, fallback: () => unknown): Promise<unknown> => {
    const { ruleName } = parseSelectionArgs(args ?? {});
    return ruleName === undefined ? fallback() : selection.byName(telescope.neededEditor, ruleName);
  };

  return {
    async 'replace.apply'(args) {
      const { confirm = true, ...others } = argsOf(args);
      const [unknown] = Object.keys(others);
      if (unknown) throw new Error(`Unknown argument "${unknown}". The only one is "confirm".`);
      if (typeof confirm !== 'boolean') throw new Error('The argument "confirm" must be true or false.');
      const { session } = telescope;
      const draft = Draft.of(session?.source);
      if (!session || !draft) throw new Error('No replace is open. Search for text, and give a replacement first.');
      return draft.applyAll(session, confirm);
    },

    'replace.undo': (args) =>
      undoReplace(textArgument('undoId', argsOf(args).undoId), services, () => telescope.session?.refresh()),

    'replace.inFiles': (args) => open('wsText', { replace: '', ...argsOf(args) }),
    'replace.batch': () => open(batchFinder(telescope.neededEditor.document, services)),

    'replace.inSelection': (args) =>
      inSelection(args, () => selection.byPattern(telescope.neededEditor, parseSelectionArgs(args ?? {}))),
    'replace.byRule': (args) => inSelection(args, () => open('replaceRules')),
    'replace.wholeSelection': (args) => selection.whole(telescope.neededEditor, parseSelectionArgs(args ?? {})),
    'replace.repeatLast': () => selection.repeat(telescope.neededEditor),

    'search.acrossFiles': (value) => runSavedSearch({ kind: 'files', value }, services, telescope),
    'search.inCurrentFile': (value) => runSavedSearch({ kind: 'editor', value }, services, telescope),
    'search.saved'(args) {
      const { name: given, kind } = argsOf(args);
      const name = textArgument('name', given);
      if (name === undefined) return open('savedSearches');
      const saved = configuredSearches(telescope.editor?.document).find(
        (each) => each.name === name && (!kind || each.kind === kind),
      );
      if (!saved) throw new Error(`There is no saved search named "${name}".`);
      return runSavedSearch(saved, services, telescope);
    },
  };
}
