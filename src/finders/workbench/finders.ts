import { listPaletteCommands } from '../../base/commands/palette';
import { readOptions } from '../../contract/arguments';
import type { Action, Context, FinderEntry, Item, Source } from '../../contract/finder';
import { Finder, listBuiltInFinders } from '../../contract/registry';
import type { PreviewSpec } from '../../engines/preview/spec';
import { createRebindAction } from './rebind-action';

type FinderRow = Item & { finder: FinderEntry; command: string; summary?: string };

@Finder({
  id: 'finders',
  title: 'Finders',
  placeholder: 'Find a finder',
  empty: 'There are no finders.',
  briefPreview: true,
})
export class FinderFinder implements Source<FinderRow> {
  readonly actions: Action<FinderRow>[] = [createRebindAction(({ command }) => command)];

  constructor(private readonly context: Context) {}

  async items(): Promise<FinderRow[]> {
    const palette = await listPaletteCommands();
    return listBuiltInFinders().map((finder) => {
      const { id, title } = finder;
      const command = `code-telescope.fuzzy.${id}`;
      const { key, title: summary } = palette.get(command) ?? {};
      return { id, text: title, detail: id, badge: key, columns: [], icon: 'telescope', finder, command, summary };
    });
  }

  /** Shows the finder's command, with the arguments that a keybinding can give it. */
  preview({ finder, command, summary, badge: key }: FinderRow): PreviewSpec {
    const args = { query: '', ...readOptions(finder, {}) };
    const text = JSON.stringify({ key, command, args }, undefined, 2);
    return { kind: 'text', language: 'json', title: finder.title, banner: summary, text };
  }

  accept({ finder }: FinderRow): void {
    this.context.open(finder);
  }
}
