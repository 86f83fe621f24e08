import type { FinderEntry, Source } from '../../../contract/finder';
import { defineFinder } from '../../../contract/registry';
import type { Listener } from '../../../engines/search/ripgrep';
import { notes } from '../options';
import { DRAFT_NEEDS, Draft, type DraftItem, type Proposal } from './draft';

/** A picker for a replace that was settled elsewhere, as by a script. Its prompt only filters the rows. */
export function planFinder(title: string, propose: (listener: Listener) => Proposal): FinderEntry {
  return defineFinder({
    id: 'plan',
    needs: DRAFT_NEEDS,
    title,
    empty: 'Nothing would change.',
    keepOrder: true,
    create(context): Source<DraftItem> & { draft: Draft } {
      const draft = new Draft(context);
      return {
        draft,
        actions: draft.actions,
        preview: (item, signal) => draft.preview(item, signal),
        items({ signal, note }) {
          const say = notes(note);
          return draft.rows(propose({ signal, warn: say('warning') }), signal, say('plan'));
        },
      };
    },
  });
}
