import type { FinderEntry, Source } from '../../../contract/finder';
import { defineFinder } from '../../../contract/registry';
import type { SearchListener } from '../../../engines/search/ripgrep';
import { combineNotes } from '../notes';
import { PendingReplace, type Proposal, REPLACE_NEEDS, type ReplaceItem } from './pending-replace';

/** A picker for a replace that was settled elsewhere, as by a script. Its prompt only filters the rows. */
export function planFinder(title: string, propose: (listener: SearchListener) => Proposal): FinderEntry {
  return defineFinder({
    id: 'plan',
    needs: REPLACE_NEEDS,
    title,
    empty: 'Nothing would change.',
    keepOrder: true,
    create(context): Source<ReplaceItem> & { pendingReplace: PendingReplace } {
      const pendingReplace = new PendingReplace(context);
      return {
        pendingReplace,
        actions: pendingReplace.actions,
        preview: (item, signal) => pendingReplace.preview(item, signal),
        items({ signal, note }) {
          const say = combineNotes(note);
          return pendingReplace.rows(propose({ signal, warn: say('warning') }), signal, say('plan'));
        },
      };
    },
  });
}
