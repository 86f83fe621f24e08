import type { JSX } from 'preact';
import { formatNumber } from '../../shared/format';
import type { Picker } from '../state/picker';
import { Key } from './help';

export function Footer({ picker }: { picker: Picker }): JSX.Element {
  const { view, list, outcome, status } = picker;
  const total = list.ranking.view?.total ?? 0;
  const counted =
    view.live && picker.refine === undefined
      ? formatNumber(total)
      : `${formatNumber(list.count)} / ${formatNumber(total)}`;
  const note = outcome.note ?? status.note;
  const hinted = [...view.fields, ...view.actions].filter(
    (action) => action.hint && action.keys.length > 0 && picker.offers(action),
  );
  return (
    <footer>
      <div role="status">
        <span class="count">{counted}</span>
        {list.selected.size > 0 && <span class="count">{` ${formatNumber(list.selected.size)} selected`}</span>}
        {note && <span class="note">{` ${note}`}</span>}
      </div>
      <div class="hints">
        {hinted.toReversed().map(({ id, hint, keys }) => (
          <button
            type="button"
            key={id}
            tabIndex={-1}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => picker.press(id)}
          >
            <Key name={keys[0] as string} /> {hint}
          </button>
        ))}
      </div>
    </footer>
  );
}
