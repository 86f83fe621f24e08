import type { CSSProperties, JSX } from 'preact';
import { memo } from 'preact/compat';
import { useEffect, useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { type Line, PAGE_LINES, type PagedLines, type ThemeName } from '../../../shared/preview';
import type { Span } from '../../../shared/row';
import type { Token } from '../../highlight/messages';
import { PreviewPages, type TokenCache } from '../../state/preview-pages';
import type { PageProps } from '../common/page-props';
import { splitIntoSegments } from '../common/segments';
import { useEmitter } from '../common/use-emitter';
import { readEditorFontSize, useVirtualList } from '../common/virtual-list';

/** This much room stays to the right of a match that is scrolled into view. */
const MARK_MARGIN_PX = 24;

// TextMate's font style bits.
const ITALIC = 1;
const BOLD = 2;
const UNDERLINE = 4;

interface Props extends PageProps {
  kind: 'code' | 'diff';
  pagedLines: PagedLines;
  /** A theme to show the code in, in place of the active one. */
  theme?: ThemeName;
}

/** Shows code or a diff of any length, and draws only the lines that are in view. */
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
  const { scroller, from, to, viewportHeight, height, offset, revealRow } = useVirtualList(
    pagedLines.count,
    lineHeight,
  );
  const tokenCache = useMemo(
    (): TokenCache => ({ theme, pages: new Map(), exactPages: 0 }),
    [pagedLines.key, theme.id],
  );
  const pages = useMemo(
    () => new PreviewPages(pagedLines, tokenCache, picker.host, highlighter),
    [pagedLines, tokenCache],
  );
  useEmitter(pages.onChange);

  useLayoutEffect(() => revealRow(pagedLines.centre, true), [pagedLines.key, pagedLines.centre, viewportHeight]);
  const targetMark = pages.lineAt(pagedLines.centre)?.line.mark;
  const isTargetVisible = from <= pagedLines.centre && pagedLines.centre < to;
  useLayoutEffect(
    () => revealMark(scroller.current),
    [pagedLines.key, pagedLines.centre, targetMark?.[0], isTargetVisible, viewportHeight],
  );

  const end = Math.min(to, pagedLines.count);
  const firstPage = Math.floor(from / PAGE_LINES);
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
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: an element that scrolls must be focusable
    <div class={`scroller sheet ${kind}`} ref={scroller} style={colours} tabIndex={0}>
      <div
        style={{ height: `${height}px`, paddingTop: `${offset}px`, '--line': `${lineHeight}px`, '--digits': digits }}
      >
        {Array.from({ length: Math.max(0, end - from) }, (_, index) => {
          const { line, tokens } = pages.lineAt(from + index) ?? {};
          return <LineView key={from + index} line={line} tokens={tokens} />;
        })}
      </div>
    </div>
  );
}

const LineView = memo(({ line, tokens = [] }: { line?: Line; tokens?: readonly Token[] }): JSX.Element => {
  const layers: { span: Span; style: Token | 'mark' }[] = line?.mark ? [{ span: line.mark, style: 'mark' }] : [];
  let offset = 0;
  for (const token of tokens) {
    if (token[1] || token[2]) layers.push({ span: [offset, offset + token[0]], style: token });
    offset += token[0];
  }
  return (
    <div class={`line ${line?.role ?? ''}`} data-number={line?.number}>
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

/** Scrolls sideways just far enough to show the match. Of a long match, it shows half the pane's width. */
function revealMark(scroller: HTMLElement | null): void {
  if (!scroller) return;
  const mark = scroller.querySelector<HTMLElement>('.target mark');
  const width = scroller.clientWidth;
  scroller.scrollLeft = mark ? mark.offsetLeft + Math.min(mark.offsetWidth, width / 2) + MARK_MARGIN_PX - width : 0;
}
