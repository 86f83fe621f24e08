import * as vscode from 'vscode';
import { getErrorMessage } from '../../../shared/errors';
import { formatCount } from '../../../shared/format';
import { askForText } from '../../base/ui/dialogs';
import { withProgress } from '../../base/ui/progress';
import type { Edit } from '../../engines/replace/edits/edit';
import {
  createWholeSelectionRule,
  getSpansToReplace,
  parseTypedRule,
  type SelectionArgs,
} from '../../engines/replace/formats/selection-rules';
import type { Rule } from '../../engines/replace/matching/rule';
import type { Replacer } from '../../engines/replace/replacer';
import { applyEditsInEditor, getSelectionSpans } from './editor-edits';
import { readConfiguredRules } from './settings';

const STATUS_MESSAGE_MS = 4000;

/** Replaces text in an editor's selections, or in its whole document if nothing is selected. */
export class SelectionReplacer {
  private lastRules: readonly Rule[] | undefined;
  private lastInput = { find: '', replace: '' };

  constructor(private readonly replacer: Replacer) {}

  /** Asks for whichever of the find and the replacement is not given. */
  async replaceByPattern(editor: vscode.TextEditor, given: SelectionArgs): Promise<void> {
    const prompt = 'Find: a regex, or after * plain text, after + with flag m, after "?flags " with those flags';
    const find =
      given.find ??
      (await askForText(prompt, this.lastInput.find, (text) => getParseError(() => parseTypedRule(text, ''))));
    const replace = given.replace ?? (await this.askReplacement((text) => parseTypedRule(find, text)));
    this.lastInput = { find, replace };
    await this.applyRules(editor, [parseTypedRule(find, replace)]);
  }

  async replaceWhole(editor: vscode.TextEditor, given: SelectionArgs): Promise<void> {
    this.lastInput.replace = given.replace ?? (await this.askReplacement(createWholeSelectionRule));
    await this.applyRules(editor, [createWholeSelectionRule(this.lastInput.replace)]);
  }

  replaceByRuleName(editor: vscode.TextEditor, name: string): Promise<void> {
    return this.applyRules(editor, getNamedRules(name, editor.document));
  }

  repeatLast(editor: vscode.TextEditor): Promise<void> {
    if (!this.lastRules) throw new Error('There is no selection replace to repeat yet.');
    return this.applyRules(editor, this.lastRules);
  }

  computeEdits(editor: vscode.TextEditor, rules: readonly Rule[], signal?: AbortSignal): Promise<Edit[]> {
    const text = editor.document.getText();
    return this.replacer.computeEdits(rules, text, getSpansToReplace(text, getSelectionSpans(editor)), signal);
  }

  private async applyRules(editor: vscode.TextEditor, rules: readonly Rule[]): Promise<void> {
    this.lastRules = rules;
    showReplacementCount(
      await applyEditsInEditor(editor, () =>
        withProgress('Replacing', (signal) => this.computeEdits(editor, rules, signal)),
      ),
    );
  }

  private askReplacement(createRule: (text: string) => Rule): Promise<string> {
    return askForText('Replace with: $& is the match, $1 a group', this.lastInput.replace, (text) =>
      getParseError(() => createRule(text)),
    );
  }
}

export function getNamedRules(name: string, document: vscode.TextDocument): readonly Rule[] {
  const rules = readConfiguredRules(document).get(name);
  if (!rules) throw new Error(`There is no replace rule named "${name}".`);
  if (rules instanceof Error) throw rules;
  return rules;
}

export function showReplacementCount(changes: number): void {
  vscode.window.setStatusBarMessage(
    changes === 0 ? 'Nothing to replace' : `Made ${formatCount(changes, 'replacement')}`,
    STATUS_MESSAGE_MS,
  );
}

function getParseError(parse: () => unknown): string | undefined {
  try {
    parse();
    return undefined;
  } catch (error) {
    return getErrorMessage(error);
  }
}
