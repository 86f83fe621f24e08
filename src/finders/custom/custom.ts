import { basename } from 'node:path';
import * as vscode from 'vscode';
import { openLocation } from '../../base/workspace/open-location';
import { textArgument } from '../../contract/arguments';
import type { Context, Item, Picker, Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import type { PreviewSpec } from '../../engines/preview/spec';
import { CustomFinders } from '../../engines/user-code/custom-finders';
import type { Custom } from '../../engines/user-code/finder-folder';
import { entryOf } from './custom-source';

const NEEDS = { customFinders: CustomFinders };

type CustomRow = Item & { custom: Custom };

@Finder({
  id: 'custom',
  title: 'Custom Finders',
  needs: NEEDS,
  empty: 'There are no custom finders yet. Run "New Custom Finder" to write one.',
  keepOrder: true,
  // Nothing here may wait: the keys typed after a shortcut are caught only once the picker has been opened.
  redirect({ customFinders }, args) {
    const id = textArgument('finder', args.finder);
    customFinders.retry();
    return id === undefined ? undefined : entryOf(customFinders.named(id));
  },
})
export class CustomFinderList implements Source<CustomRow> {
  constructor(private readonly context: Context<typeof NEEDS>) {}

  items(): CustomRow[] {
    const rows = this.context.customFinders.list().map(customRow);
    return rows.sort((a, b) => Number('fault' in a.custom) - Number('fault' in b.custom));
  }

  preview({ custom, location }: CustomRow): PreviewSpec {
    const banner = 'fault' in custom ? custom.fault.message : undefined;
    if (location) return { kind: 'file', ...location, banner };
    return { kind: 'message', text: banner ?? 'Another extension provides this finder.' };
  }

  /** A broken finder opens as a file, to be mended. */
  async accept({ custom, location }: CustomRow, picker: Picker): Promise<void> {
    if ('id' in custom) return this.context.open(entryOf(custom));
    if (!location) throw custom.fault;
    await picker.close();
    await openLocation(location);
  }

  watch(refresh: () => void): vscode.Disposable {
    return this.context.customFinders.watch(refresh);
  }
}

function customRow(custom: Custom): CustomRow {
  const location = custom.file ? { uri: vscode.Uri.file(custom.file) } : undefined;
  if ('fault' in custom) {
    const text = custom.fault.message;
    return { id: custom.file ?? text, text, icon: 'error', color: 'problemsErrorIcon.foreground', location, custom };
  }
  const { id, file = id } = custom;
  const badge = location ? basename(file) : 'extension';
  return { id: file, text: entryOf(custom).title, detail: id, badge, icon: 'telescope', location, custom };
}
