import type { JSX } from 'preact';
import { formatNumber } from '../../shared/format';
import type { Picker } from '../state/picker';
import { KeyLabel } from './help';

export function Footer({ picker }: { picker: Picker }): JSX.Element {
  const { store } = picker;
  const { view, list } = store;
  const { outcome, status, refine } = store.state;
  const total = list.matcher.window?.total ?? 0;
  const countText =
    view.live && refine === undefined ? formatNumber(total) : `${formatNumber(list.count)} / ${formatNumber(total)}`;
  const note = outcome.note ?? status.note;
  const hintedActions = [...view.fields, ...view.actions].filter(
    (action) => action.hint && action.keys.length > 0 && store.isActionShown(action),
  );
  return (
    <footer>
      <div role="status">
        <span class="count">{countText}</span>
        {list.selected.size > 0 && <span class="note">{` ${formatNumber(list.selected.size)} selected`}</span>}
        {note && <span class="note">{` ${note}`}</span>}
      </div>
      <div class="hints">
        {hintedActions.toReversed().map(({ id, hint, keys }) => (
          <button
            type="button"
            key={id}
            tabIndex={-1}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => picker.pressAction(id)}
          >
            <KeyLabel name={keys[0] as string} /> {hint}
          </button>
        ))}
      </div>
    </footer>
  );
}
