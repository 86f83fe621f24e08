import type { FinderEntry, Source } from '../../../contract/finder';
import { defineFinder } from '../../../contract/registry';
import type { SearchListener } from '../../../engines/search/ripgrep';
import { combineNotes } from '../notes';
import { PendingReplace, type PlanInput, REPLACE_NEEDS, type ReplaceItem } from './pending-replace';

/**
 * Defines a finder for a replace whose rules come from elsewhere, such as a batch script. Its prompt only filters the
 * rows.
 */
export function definePlanFinder(title: string, createPlanInput: (listener: SearchListener) => PlanInput): FinderEntry {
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
          const createNote = combineNotes(note);
          return pendingReplace.rows(
            createPlanInput({ signal, warn: createNote('warning') }),
            signal,
            createNote('plan'),
          );
        },
      };
    },
  });
}
