import type { JSX } from 'preact';
import { memo } from 'preact/compat';
import type { FileIcon as ThemeIcon } from '../../shared/preview';
import { encodeLineBreaks } from '../../shared/prompt';
import { getRowLabel, type Span } from '../../shared/row';
import type { Match } from '../match/messages';
import { splitIntoSegments } from './common/segments';
import { FileIcon, Icon } from './icon';

/** When the start of a long line is cut off to show its match, this many characters stay before the match. */
const LEAD_CHARS = 12;

export const RowBody = memo(
  ({ match: { row, matched }, icon: fileIcon }: { match: Match; icon?: ThemeIcon }): JSX.Element => {
    const { text, path, marks = [], icon, color, badge } = row;
    const fullText = getRowLabel(row);
    const layers = [...marks, ...matched.map((span) => ({ span, style: 'hit' }))];
    const renderPart = (name: string, span: Span): JSX.Element | false =>
      span[1] > span[0] && (
        <span class={name}>
          <span>
            {splitIntoSegments(fullText, layers, span).map(({ text: segment, styles, from }) => (
              <span key={from} class={styles.join(' ')}>
                {encodeLineBreaks(segment).replace(/\t/g, ' ')}
              </span>
            ))}
          </span>
        </span>
      );

    // A row that is too long loses its folders first and then the start of its line, but never its file name or match.
    const [pathStart, pathEnd] = path ?? [0, 0];
    const nameStart = Math.max(pathStart, text.lastIndexOf('/', pathEnd - 1) + 1);
    const nameEnd = path
      ? (marks.find(({ span, style }) => style === 'dim' && span[0] === pathEnd)?.span[1] ?? pathEnd)
      : 0;
    const firstMark = marks.find(({ style }) => style !== 'dim')?.span[0] ?? 0;
    const leadEnd = Math.max(nameEnd, firstMark - LEAD_CHARS);
    return (
      <>
        {icon && <Icon name={icon} color={color} />}
        {path && <FileIcon icon={fileIcon} />}
        {renderPart('fixed', [0, pathStart])}
        {path && renderPart('folder', [pathStart, nameStart])}
        {path && renderPart('fixed', [nameStart, nameEnd])}
        {renderPart('lead', [nameEnd, leadEnd])}
        {renderPart('text', [leadEnd, text.length])}
        {renderPart('detail', [text.length + 1, fullText.length])}
        {badge && <span class="badge">{badge}</span>}
      </>
    );
  },
);
