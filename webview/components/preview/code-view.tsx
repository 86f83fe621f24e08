import type { CSSProperties, JSX } from 'preact';
import { memo } from 'preact/compat';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { type Line, PAGE_LINES, type PagedLines, type ThemeName } from '../../../shared/preview';
import type { Span } from '../../../shared/row';
import { BOLD, ITALIC, type Token, UNDERLINE } from '../../highlight/messages';
import { PreviewPages, type TokenCache } from '../../state/preview-pages';
import type { PageProps } from '../common/page-props';
import { splitIntoSegments } from '../common/segments';
import { useElementWidth } from '../common/use-element-width';
import { useEmitter } from '../common/use-emitter';
import { readEditorFontSize, useVirtualList } from '../common/virtual-list';
import { findLineOfRow, findRowOfLine, measureExtraRows } from './wrapped-lines';

interface Props extends PageProps {
  kind: 'code' | 'diff';
  pagedLines: PagedLines;
  /** A theme to show the code in, in place of the active one. */
  theme?: ThemeName;
}

/**
 * Shows code or a diff of any length, and draws only the lines that are in view. The matched line and the changed lines
 * are wrapped, so that the view never has to scroll sideways for them.
 */
export function CodeView({
  kind,
  pagedLines,
  theme: previewTheme,
  picker,
  appearance,
  highlighter,
}: Props): JSX.Element {
  const theme = previewTheme ?? appearance.theme;
  const lineHeight = Math.round(readEditorFontSize() * 1.4);
  const extraRows = useMemo(() => new Map<number, number>(), [pagedLines.key, pagedLines.centre]);
  const { scroller, from, to, viewportHeight, height, offset, revealRow } = useVirtualList(
    findRowOfLine(extraRows, pagedLines.count),
    lineHeight,
  );
  const width = useElementWidth(scroller) ?? innerWidth / 2;
  const tokenCache = useMemo(
    (): TokenCache => ({ theme, pages: new Map(), exactPages: 0 }),
    [pagedLines.key, theme.id],
  );
  const pages = useMemo(
    () => new PreviewPages(pagedLines, tokenCache, picker.host, highlighter),
    [pagedLines, tokenCache],
  );
  useEmitter(pages.onChange);

  const targetColumn = pages.lineAt(pagedLines.centre)?.line.mark?.[0];
  const firstLine = findLineOfRow(extraRows, from);
  const end = Math.min(findLineOfRow(extraRows, to) + 1, pagedLines.count);
  const [, redraw] = useState({});
  /** The target is centred again whenever the lines around it turn out to be wrapped, until it stays in place. */
  const isCentring = useRef(false);
  useLayoutEffect(() => {
    isCentring.current = true;
    scroller.current?.scrollTo({ left: 0 });
  }, [pagedLines.key, pagedLines.centre, targetColumn, viewportHeight, width]);
  useLayoutEffect(() => {
    const sheet = scroller.current;
    if (!sheet) return;
    if (measureExtraRows(extraRows, sheet.querySelectorAll('.line'), firstLine, lineHeight)) return redraw({});
    if (!isCentring.current) return;
    const scrolledBefore = sheet.scrollTop;
    revealRow(findRowOfLine(extraRows, pagedLines.centre) + findRowOfMark(sheet, lineHeight), true);
    isCentring.current = sheet.scrollTop !== scrolledBefore;
  });

  const firstPage = Math.floor(firstLine / PAGE_LINES);
  const lastPage = Math.max(firstPage, Math.floor((end - 1) / PAGE_LINES));
  useEffect(() => {
    const abort = new AbortController();
    // If the highlighting is aborted or fails, the plain text stays on screen.
    pages.loadPages(firstPage, lastPage, () => !picker.store.isComplete, abort.signal).catch(() => {});
    return () => abort.abort();
  }, [pages, firstPage, lastPage]);

  const [colours, setColours] = useState<CSSProperties>();
  useEffect(() => {
    if (!previewTheme) return setColours(undefined);
    const isDark = !previewTheme.kind.endsWith('light');
    highlighter.getTheme(previewTheme).then(
      ({ foreground = isDark ? '#d4d4d4' : '#333333', background = isDark ? '#1e1e1e' : '#ffffff' }) =>
        setColours({
          color: foreground,
          '--paper': background,
          '--vscode-editorLineNumber-activeForeground': foreground,
        }),
      () => {},
    );
  }, [previewTheme?.id]);

  const digits = kind === 'diff' ? 5 : Math.max(3, String(pagedLines.count).length);
  const paddingTop = `${offset - (from - findRowOfLine(extraRows, firstLine)) * lineHeight}px`;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: an element that scrolls must be focusable
    <div class={`scroller sheet ${kind}`} ref={scroller} style={colours} tabIndex={0}>
      <div
        style={{
          height: `${height}px`,
          paddingTop,
          '--line': `${lineHeight}px`,
          '--digits': digits,
          '--pane': `${width}px`,
        }}
      >
        {Array.from({ length: Math.max(0, end - firstLine) }, (_, index) => {
          const { line, tokens } = pages.lineAt(firstLine + index) ?? {};
          return <LineView key={firstLine + index} line={line} tokens={tokens} />;
        })}
      </div>
    </div>
  );
}

const LineView = memo(({ line, tokens = [] }: { line?: Line; tokens?: readonly Token[] }): JSX.Element => {
  const marks = line?.mark ? [line.mark] : (line?.changes ?? []);
  const layers: { span: Span; style: Token | 'mark' }[] = marks.map((span) => ({ span, style: 'mark' }));
  const wraps = line?.role === 'target' || line?.role === 'added' || line?.role === 'removed';
  let offset = 0;
  for (const token of tokens) {
    if (token[1] || token[2]) layers.push({ span: [offset, offset + token[0]], style: token });
    offset += token[0];
  }
  return (
    <div class={`line ${line?.role ?? ''} ${wraps ? 'wraps' : ''}`} data-number={line?.number}>
      <code>
        {splitIntoSegments(line?.text ?? '', layers).map(({ text, from, styles }) => {
          const Tag = styles.includes('mark') ? 'mark' : 'span';
          return (
            <Tag key={from} style={toTokenStyle(styles.find((style) => style !== 'mark'))}>
              {text}
            </Tag>
          );
        })}
      </code>
    </div>
  );
});

function toTokenStyle(token: Token | undefined): CSSProperties | undefined {
  if (!token) return undefined;
  const [, color, bits = 0] = token;
  return {
    color,
    fontStyle: bits > 0 && bits & ITALIC ? 'italic' : undefined,
    fontWeight: bits > 0 && bits & BOLD ? 'bold' : undefined,
    textDecoration: bits > 0 && bits & UNDERLINE ? 'underline' : undefined,
  };
}

/** Returns the row of the target line that its match starts on, counted from 0. */
function findRowOfMark(sheet: HTMLElement, lineHeight: number): number {
  const mark = sheet.querySelector<HTMLElement>('.target mark');
  const line = mark?.closest<HTMLElement>('.line');
  return mark && line ? Math.round((mark.offsetTop - line.offsetTop) / lineHeight) : 0;
}
