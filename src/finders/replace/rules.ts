import * as vscode from 'vscode';
import { toDisplayPath } from '../../base/workspace/roots';
import { type Context, Empty, type Item, type Picker, type Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import type { PreviewSpec } from '../../engines/preview/spec';
import { formatUnifiedDiff } from '../../engines/replace/edits/unified-diff';
import { Replacer } from '../../engines/replace/replacer';
import { getNamedRules, SelectionReplacer } from './selection';
import { readConfiguredRules } from './settings';

const NEEDS = { replacer: Replacer };

@Finder({
  id: 'replaceRules',
  title: 'Replace Rules',
  placeholder: 'Find a rule to apply',
  needs: NEEDS,
  verb: 'apply',
  empty: 'There are no rules. Add some to codeTelescope.replace.rules.',
})
export class RuleFinder implements Source {
  constructor(private readonly context: Context<typeof NEEDS>) {}

  items(): Item[] {
    return [...readConfiguredRules(this.editor.document)].map(([name, rules]) =>
      rules instanceof Error
        ? { id: name, text: name, detail: rules.message, icon: 'error', color: 'problemsErrorIcon.foreground' }
        : { id: name, text: name, icon: 'replace' },
    );
  }

  async preview({ id }: Item): Promise<PreviewSpec> {
    const { document } = this.editor;
    const edits = await new SelectionReplacer(this.context.replacer).computeEdits(
      this.editor,
      getNamedRules(id, document),
    );
    const path = toDisplayPath(document.uri);
    if (edits.length === 0) return { kind: 'message', title: path, text: 'This rule changes nothing here.' };
    return { kind: 'diff', title: path, path, patch: formatUnifiedDiff(path, document.getText(), edits) };
  }

  async accept({ id }: Item, picker: Picker): Promise<void> {
    await picker.close();
    await vscode.commands.executeCommand('code-telescope.replace.byRule', { ruleName: id });
  }

  private get editor(): vscode.TextEditor {
    if (!this.context.editor) throw new Empty('Open a file and select the text to replace in.');
    return this.context.editor;
  }
}
