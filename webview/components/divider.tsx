import type { JSX, TargetedPointerEvent } from 'preact';
import type { Store } from '../state/store';

/** Each pane keeps at least this share of the space. */
const MIN_SHARE = 0.15;

/** The bar between the list and the preview, which the user drags to resize them. A double click undoes that. */
export function Divider({ store, isStacked }: { store: Store; isStacked: boolean }): JSX.Element {
  const resizePanes = ({
    currentTarget: divider,
    pointerId,
    clientX,
    clientY,
  }: TargetedPointerEvent<HTMLElement>): void => {
    const panes = divider.parentElement?.getBoundingClientRect();
    if (!panes || !divider.hasPointerCapture(pointerId)) return;
    const fromTop = (clientY - panes.top) / panes.height;
    const share = isStacked
      ? store.state.layout.prompt === 'top'
        ? fromTop
        : 1 - fromTop
      : (clientX - panes.left) / panes.width;
    store.setLayout({ split: Math.max(MIN_SHARE, Math.min(1 - MIN_SHARE, share)) });
  };
  return (
    <hr
      class="divider"
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={resizePanes}
      onPointerUp={() => store.saveLayout()}
      onDblClick={() => {
        store.setLayout({ split: undefined });
        store.saveLayout();
      }}
    />
  );
}
