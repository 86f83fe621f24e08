import { formatCount } from '../../../shared/format';
import type { Action, Context, Item } from '../../contract/finder';
import type { Match } from '../../engines/syntax/structural/query';
import type { MatchedFile } from './structural-search';

export interface ChecklistItem extends Item {
  /** Identifies the match by its text and not its position, so that it stays valid while the lines above are edited. */
  key?: string;
}

const checklists = new WeakMap<Context['resumeKey'], Checklist>();

/** The matches that the user has dismissed or ticked off in the course of a refactoring. */
export class Checklist {
  private readonly dismissed = new Set<string>();
  private readonly ticked = new Set<string>();

  readonly actions: Action<ChecklistItem>[] = [
    this.createRowAction('remove', 'Dismiss the row', 'alt+d', (key) => this.dismissed.add(key), 'dismiss'),
    this.createRowAction(
      'tick',
      'Tick the row off, or on again',
      'alt+t',
      (key) => this.ticked.delete(key) || this.ticked.add(key),
      'tick off',
    ),
    {
      id: 'restore',
      title: 'Bring back the dismissed rows',
      keys: ['alt+shift+d'],
      on: 'none',
      run: (_, picker) => {
        this.dismissed.clear();
        picker.refresh();
      },
    },
  ];

  /** Returns a new checklist for a new search, and the same one for a search that is resumed. */
  static of({ resumeKey }: Context): Checklist {
    const checklist = checklists.get(resumeKey) ?? new Checklist();
    checklists.set(resumeKey, checklist);
    return checklist;
  }

  get note(): string {
    return this.dismissed.size > 0 ? `${formatCount(this.dismissed.size, 'row')} dismissed.` : '';
  }

  /** Lists the matches of a file that have not been dismissed, each with its key and whether it is ticked off. */
  listRemainingMatches({ path, matches }: MatchedFile): (Match & { key: string; done: boolean })[] {
    const repeats = new Map<string, number>();
    return matches.flatMap((match) => {
      const name = `${path}\0${match.excerpt}\0${match.sample}`;
      repeats.set(name, (repeats.get(name) ?? 0) + 1);
      const key = `${name}\0${repeats.get(name)}`;
      return this.dismissed.has(key) ? [] : [{ ...match, key, done: this.ticked.has(key) }];
    });
  }

  private createRowAction(
    id: string,
    title: string,
    key: string,
    change: (key: string) => unknown,
    hint: string,
  ): Action<ChecklistItem> {
    return {
      id,
      title,
      hint,
      keys: [key],
      run(items, picker) {
        for (const item of items) if (item.key !== undefined) change(item.key);
        picker.refresh();
      },
    };
  }
}
