import { formatCount } from '../../../shared/format';
import type { Action, Context, Item } from '../../contract/finder';
import type { Match } from '../../engines/syntax/structural/query';
import type { Matched } from './structural-search';

export interface Listed extends Item {
  /** Names the match by its text and not its place, so that it holds while the lines above it are edited. */
  key?: string;
}

const checklists = new WeakMap<Context['resumeKey'], Checklist>();

/** The matches that the user has dismissed or ticked off in the course of a refactoring. */
export class Checklist {
  private readonly dismissed = new Set<string>();
  private readonly ticked = new Set<string>();

  readonly actions: Action<Listed>[] = [
    this.action('remove', 'Dismiss the row', 'alt+d', (key) => this.dismissed.add(key), 'dismiss'),
    this.action(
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

  /** A new checklist for a new search, and the same one for a search that is resumed. */
  static of({ resumeKey }: Context): Checklist {
    const checklist = checklists.get(resumeKey) ?? new Checklist();
    checklists.set(resumeKey, checklist);
    return checklist;
  }

  get note(): string {
    return this.dismissed.size > 0 ? `${formatCount(this.dismissed.size, 'row')} dismissed.` : '';
  }

  /** A file's matches that are not dismissed. */
  remaining({ path, matches }: Matched): (Match & { key: string; done: boolean })[] {
    const repeats = new Map<string, number>();
    return matches.flatMap((match) => {
      const name = `${path}\0${match.excerpt}\0${match.sample}`;
      repeats.set(name, (repeats.get(name) ?? 0) + 1);
      const key = `${name}\0${repeats.get(name)}`;
      return this.dismissed.has(key) ? [] : [{ ...match, key, done: this.ticked.has(key) }];
    });
  }

  private action(
    id: string,
    title: string,
    key: string,
    change: (key: string) => unknown,
    hint: string,
  ): Action<Listed> {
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
