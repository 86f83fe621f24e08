import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { FileMark } from '../../shared/file-marks';
import type { Picker } from '../state/picker';
import type { PageProps } from './common/page-props';
import { measureText } from './common/text-width';
import { runAfterTypingPause } from './common/typing-pause';
import { useElementWidth } from './common/use-element-width';
import { widenColumns } from './row-parts/column-cells';
import { type RowLayout, RowLayoutContext } from './row-parts/row-layout';
import { Rows } from './rows';

/** The pane of the list. It tells each row how much room there is, and what the rows around it are. */
export function Results({ share, ...props }: PageProps & { share: number }): JSX.Element {
  const { picker } = props;
  const pane = useRef<HTMLDivElement>(null);
  const width = useElementWidth(pane) ?? innerWidth;
  const fileMarks = useFileMarks(picker);
  const columnWidths = useRef<number[]>([]);
  const shown = picker.store.list.matcher.window;
  const layout = useMemo((): RowLayout => {
    const matches = shown?.matches ?? [];
    columnWidths.current = widenColumns(columnWidths.current, matches);
    return {
      width: width / measureText('0'),
      matches,
      isFiltered: Boolean(shown?.filter.trim()),
      columnWidths: columnWidths.current,
      fileMarks,
    };
  }, [shown, width, fileMarks]);
  return (
    <div class="results" ref={pane} style={{ flexGrow: share }}>
      <RowLayoutContext.Provider value={layout}>
        <Rows {...props} />
      </RowLayoutContext.Provider>
    </div>
  );
}

/** In a finder of files, asks for the marks once there are rows and the user is not typing, and then follows them. */
function useFileMarks(picker: Picker): ReadonlyMap<string, FileMark> {
  const { host, store } = picker;
  const [marks, setMarks] = useState<ReadonlyMap<string, FileMark>>(new Map());
  const hasRows = useRef(false);
  hasRows.current ||= store.view.roots !== undefined && store.list.count > 0;
  useEffect(() => {
    if (!hasRows.current) return undefined;
    const follow = async (): Promise<never> => {
      for (let isFirst = true; ; isFirst = false) {
        const latest = await host.call('fileMarks', { isFirst });
        setMarks(new Map(latest.map((mark) => [mark.path, mark])));
      }
    };
    // The call fails when the picker closes, which ends the loop.
    return runAfterTypingPause(picker, 0, () => void follow().catch(() => {}));
  }, [hasRows.current]);
  return marks;
}
