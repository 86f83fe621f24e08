import * as vscode from 'vscode';
import { getErrorMessage } from '../../../shared/errors';
import { formatCount } from '../../../shared/format';
import { askForText } from '../../base/ui/dialogs';
import { withProgress } from '../../base/ui/progress';
import type { Edit } from '../../engines/replace/edits/edit';
import {
  type SelectionArgs,
  selectionSpans,
  typedRule,
  wholeRule,
} from '../../engines/replace/formats/selection-rules';
import type { Rule } from '../../engines/replace/matching/rule';
import type { Replacer } from '../../engines/replace/replacer';
import { editEditor, selectionsOf } from '../common/replace/editors';
import { configuredRules } from './settings';

const NOTICE_MS = 4000;

/** Replacing in an editor's selections, or in all of it if nothing is selected. */
export class SelectionReplace {
  private last: readonly Rule[] | undefined;
  private typed = { find: '', replace: '' };

  constructor(private readonly replacer: Replacer) {}

  /** Asks for whichever of the find and the replacement is not given. */
  async byPattern(editor: vscode.TextEditor, given: SelectionArgs): Promise<void> {
    const prompt = 'Find: a regex, or after * plain text, after + with flag m, after "?flags " with those flags';
    const find =
      given.find ?? (await askForText(prompt, this.typed.find, (text) => problemOf(() => typedRule(text, ''))));
    const replace = given.replace ?? (await this.askReplacement((text) => typedRule(find, text)));
    this.typed = { find, replace };
    await this.run(editor, [typedRule(find, replace)]);
  }

  async whole(editor: vscode.TextEditor, given: SelectionArgs): Promise<void> {
    this.typed.replace = given.replace ?? (await this.askReplacement(wholeRule));
    await this.run(editor, [wholeRule(this.typed.replace)]);
  }

  byName(editor: vscode.TextEditor, name: string): Promise<void> {
    return this.run(editor, rulesNamed(name, editor.document));
  }

  repeat(editor: vscode.TextEditor): Promise<void> {
    if (!this.last) throw new Error('There is no selection replace to repeat yet.');
    return this.run(editor, this.last);
  }

  edits(editor: vscode.TextEditor, rules: readonly Rule[], signal?: AbortSignal): Promise<Edit[]> {
    const text = editor.document.getText();
    return this.replacer.edits(rules, text, selectionSpans(text, selectionsOf(editor)), signal);
  }

  private async run(editor: vscode.TextEditor, rules: readonly Rule[]): Promise<void> {
    this.last = rules;
    tellReplaced(
      await editEditor(editor, () => withProgress('Replacing', (signal) => this.edits(editor, rules, signal))),
    );
  }

  private askReplacement(ruleOf: (text: string) => Rule): Promise<string> {
    return askForText('Replace with: $& is the match, $1 a group', this.typed.replace, (text) =>
      problemOf(() => ruleOf(text)),
    );
  }
}

export function rulesNamed(name: string, document: vscode.TextDocument): readonly Rule[] {
  const rules = configuredRules(document).get(name);
  if (!rules) throw new Error(`There is no replace rule named "${name}".`);
  if (rules instanceof Error) throw rules;
  return rules;
}

export function tellReplaced(changes: number): void {
  vscode.window.setStatusBarMessage(
    changes === 0 ? 'Nothing to replace' : `Made ${formatCount(changes, 'replacement')}`,
    NOTICE_MS,
  );
}

function problemOf(parse: () => unknown): string | undefined {
  try {
    parse();
    return undefined;
  } catch (error) {
    return getErrorMessage(error);
  }
}
