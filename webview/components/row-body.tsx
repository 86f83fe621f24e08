import type { JSX } from 'preact';
import { memo } from 'preact/compat';
import { useContext } from 'preact/hooks';
import type { FileIcon as ThemeIcon } from '../../shared/preview';
import { getRowLabel, type Span } from '../../shared/row';
import type { Match } from '../match/messages';
import { FileIcon, Icon } from './common/icon';
import { renderColumnCells } from './row-parts/column-cells';
import { isFileRow, renderFileCells } from './row-parts/file-cells';
import { RowLayoutContext } from './row-parts/row-layout';
import { renderStyledText } from './row-parts/styled-text';

/** When the start of a long line is cut off to show its match, this many characters stay before the match. */
const LEAD_CHARS = 12;

export const RowBody = memo(({ match, icon: fileIcon }: { match: Match; icon?: ThemeIcon }): JSX.Element => {
  const { row } = match;
  const { text, path, icon, color, badge, columns } = row;
  const layout = useContext(RowLayoutContext);
  const depth = layout.isFiltered ? undefined : row.depth;
  return (
    <>
      {Boolean(depth) && <span class="indent" style={{ '--depth': depth }} />}
      {icon && <Icon name={icon} color={color} />}
      {path && <FileIcon icon={fileIcon} />}
      {columns ? (
        renderColumnCells(match, layout.columnWidths)
      ) : (
        <>
          {isFileRow(row) ? renderFileCells(match, layout) : renderText(match)}{' '}
          {depth === undefined && renderPart(match, 'detail', [text.length + 1, getRowLabel(row).length])}
          {badge && <span class="badge">{badge}</span>}
        </>
      )}
    </>
  );
});

/** A text that is too long loses its folders first and then the start of its line, but never its file name or match. */
function renderText(match: Match): JSX.Element {
  const { text, path, marks = [] } = match.row;
  const [pathStart, pathEnd] = path ?? [0, 0];
  const nameStart = Math.max(pathStart, text.lastIndexOf('/', pathEnd - 1) + 1);
  const nameEnd = path
    ? (marks.find(({ span, style }) => style === 'dim' && span[0] === pathEnd)?.span[1] ?? pathEnd)
    : 0;
  const firstMark = marks.find(({ style }) => style !== 'dim')?.span[0] ?? 0;
  const leadEnd = Math.max(nameEnd, firstMark - LEAD_CHARS);
  return (
    <>
      {renderPart(match, 'fixed', [0, pathStart])}
      {path && renderPart(match, 'folder', [pathStart, nameStart])}
      {path && renderPart(match, 'fixed', [nameStart, nameEnd])}
      {renderPart(match, 'lead', [nameEnd, leadEnd])}
      {renderPart(match, 'text', [leadEnd, text.length])}
    </>
  );
}

function renderPart(match: Match, name: string, span: Span): JSX.Element | false {
  return (
    span[1] > span[0] && (
      <span class={name}>
        <span>{renderStyledText(match, span)}</span>
      </span>
    )
  );
}
