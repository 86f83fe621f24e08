import type { JSX, TargetedPointerEvent } from 'preact';
import type { Picker } from '../state/picker';

/** The least share that either pane keeps. */
const MIN_SHARE = 0.15;

export function Divider({ picker }: { picker: Picker }): JSX.Element {
  const drag = ({ currentTarget: divider, pointerId, clientX, clientY }: TargetedPointerEvent<HTMLElement>): void => {
    const panes = divider.parentElement?.getBoundingClientRect();
    if (!panes || !divider.hasPointerCapture(pointerId)) return;
    const stacked = divider.offsetWidth > divider.offsetHeight;
    const down = (clientY - panes.top) / panes.height;
    const share = stacked ? (picker.layout.prompt === 'top' ? down : 1 - down) : (clientX - panes.left) / panes.width;
    picker.arrange({ split: Math.max(MIN_SHARE, Math.min(1 - MIN_SHARE, share)) });
  };
  return (
    <div
      class="divider"
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={drag}
      onPointerUp={() => picker.keepLayout()}
    />
  );
}
