import type { CSSProperties, JSX } from 'preact';
import { memo } from 'preact/compat';
import { useEffect, useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { type Line, PAGE_LINES, type PagedLines, type ThemeName } from '../../../shared/preview';
import type { Span } from '../../../shared/row';
import type { Token } from '../../highlight/messages';
import { useChanges } from '../../state/emitter';
import { Pages, type Palette } from '../../state/preview-pages';
import type { Parts } from '../app';
import { piecesOf } from '../common/segments';
import { editorFontSize, useWindow } from '../common/virtual-list';

const MARK_MARGIN_PX = 24;

// TextMate's font style bits.
const ITALIC = 1;
const BOLD = 2;
const UNDERLINE = 4;

interface Props extends Parts {
  kind: 'code' | 'diff';
  sheet: PagedLines;
  theme?: ThemeName;
}

/** Code or a diff, of any length. */
export function SheetView({ kind, sheet, theme: own, picker, appearance, highlighter }: Props): JSX.Element {
  const theme = own ?? appearance.theme;
  const lineHeight = Math.round(editorFontSize() * 1.4);
  const { scroller, from, to, size, height, offset, reveal } = useWindow(sheet.count, lineHeight);
  const palette = useMemo((): Palette => ({ theme, pages: new Map(), exact: 0 }), [sheet.key, theme.id]);
  const pages = useMemo(() => new Pages(sheet, palette, picker.host, highlighter), [sheet, palette]);
  useChanges(pages.changes);

  useLayoutEffect(() => reveal(sheet.centre, true), [sheet.key, sheet.centre, size]);
  const target = pages.at(sheet.centre)?.line.mark;
  const targetShown = from <= sheet.centre && sheet.centre < to;
  useLayoutEffect(() => showMark(scroller.current), [sheet.key, sheet.centre, target?.[0], targetShown, size]);

  const end = Math.min(to, sheet.count);
  const first = Math.floor(from / PAGE_LINES);
  const last = Math.max(first, Math.floor((end - 1) / PAGE_LINES));
  useEffect(() => {
    const abort = new AbortController();
    // Whatever stops the colours, the text stands.
    pages.show(first, last, () => !picker.complete, abort.signal).catch(() => {});
    return () => abort.abort();
  }, [pages, first, last]);

  const [colours, setColours] = useState<CSSProperties>();
  useEffect(() => {
    if (!own) return setColours(undefined);
    const dark = !own.kind.endsWith('light');
    highlighter.theme(own).then(
      ({ foreground = dark ? '#d4d4d4' : '#333333', background = dark ? '#1e1e1e' : '#ffffff' }) =>
        setColours({
          color: foreground,
          '--paper': background,
          '--vscode-editorLineNumber-activeForeground': foreground,
        }),
      () => {},
    );
  }, [own?.id]);

  const digits = kind === 'diff' ? 5 : Math.max(3, String(sheet.count).length);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be able to take the focus
    <div class={`scroller sheet ${kind}`} ref={scroller} style={colours} tabIndex={0}>
      <div
        style={{ height: `${height}px`, paddingTop: `${offset}px`, '--line': `${lineHeight}px`, '--digits': digits }}
      >
        {Array.from({ length: Math.max(0, end - from) }, (_, at) => {
          const { line, tokens } = pages.at(from + at) ?? {};
          return <LineView key={from + at} line={line} tokens={tokens} />;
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
        {piecesOf(line?.text ?? '', layers).map(({ text, from, styles }) => {
          const Tag = styles.includes('mark') ? 'mark' : 'span';
          return (
            <Tag key={from} style={styleOf(styles.find((style) => style !== 'mark'))}>
              {text}
            </Tag>
          );
        })}
      </code>
    </div>
  );
});

function styleOf(token: Token | undefined): CSSProperties | undefined {
  if (!token) return undefined;
  const [, color, bits = 0] = token;
  return {
    color,
    fontStyle: bits > 0 && bits & ITALIC ? 'italic' : undefined,
    fontWeight: bits > 0 && bits & BOLD ? 'bold' : undefined,
    textDecoration: bits > 0 && bits & UNDERLINE ? 'underline' : undefined,
  };
}

/** Scrolls sideways no further than shows the match, or the first half pane of a long one. */
function showMark(scroller: HTMLElement | null): void {
  if (!scroller) return;
  const mark = scroller.querySelector<HTMLElement>('.target mark');
  const width = scroller.clientWidth;
  scroller.scrollLeft = mark ? mark.offsetLeft + Math.min(mark.offsetWidth, width / 2) + MARK_MARGIN_PX - width : 0;
}
