import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { getErrorMessage } from '../../../shared/errors';
import { parsePathQuery } from '../../../shared/path-query';
import type { Preview } from '../../../shared/preview';
import { focusInput } from '../../platform/focus';
import type { Picker } from '../../state/picker';
import type { Parts } from '../app';
import { Image } from './image';
import { SheetView } from './sheet';

/** While rows change faster than this, as when a key is held, only some of them get a preview. */
const PACE_MS = 50;
/** Typing must pause this long before a row gets one, which leaves the processor to the list and to an Enter. */
const TYPING_MS = 130;
/** The same for a row that is on top of a list which is still loading. */
const LOADING_MS = 300;

export function PreviewPane(parts: Parts): JSX.Element {
  const preview = usePreview(parts.picker);
  // The highlighter takes a while to start, which it can do as soon as the list no longer needs the processor.
  const idle = parts.picker.complete && parts.picker.list.count > 0;
  useEffect(() => {
    if (!idle) return undefined;
    const start = (): void => void parts.highlighter.theme(parts.appearance.theme).catch(() => {});
    return afterTypingPause(parts.picker, TYPING_MS, start);
  }, [idle]);
  // Text here can be selected and copied, but a plain click must not take the keys from the prompt.
  const refocus = (): void => {
    if (getSelection()?.isCollapsed) focusInput();
  };
  return (
    <section
      class="preview"
      // biome-ignore lint/a11y/noRedundantRoles: the attribute itself is part of the public contract
      role="region"
      aria-label="Preview"
      style={{ flexGrow: 1 - parts.picker.layout.split }}
      onPointerUp={refocus}
    >
      {preview?.title && (
        <h2>
          <span>{preview.title}</span>
        </h2>
      )}
      {preview?.banner && <p class="banner">{preview.banner}</p>}
      {preview && <Body preview={preview} parts={parts} />}
    </section>
  );
}

function Body({ preview, parts }: { preview: Preview; parts: Parts }): JSX.Element {
  switch (preview.kind) {
    case 'code':
      return <SheetView {...parts} kind="code" sheet={preview.lines} theme={preview.theme} />;
    case 'diff':
      return <SheetView {...parts} kind="diff" sheet={preview.lines} />;
    case 'image':
      return <Image key={preview.src} {...preview} />;
    case 'message':
      return <p class="message scroller">{preview.text}</p>;
  }
}

/** The current row's preview. The last one stays until it comes, and one that comes late is dropped. */
function usePreview(picker: Picker): Preview | undefined {
  const { list, host, query, view, complete } = picker;
  const [preview, setPreview] = useState<Preview>();
  const askedAt = useRef(0);
  const id = list.current?.id;
  const place = view.roots && parsePathQuery(query, view.roots);
  useEffect(() => {
    if (id === undefined) return setPreview(undefined);
    let wanted = true;
    const show = (next: Preview): void => {
      if (wanted) setPreview(next);
    };
    const ask = (): void => {
      askedAt.current = performance.now();
      host
        .call('preview', { id, query })
        .then(show, (error) => show({ kind: 'message', title: '', text: getErrorMessage(error) }));
    };
    const rest = complete ? TYPING_MS : LOADING_MS;
    const cancel = afterTypingPause(picker, list.chosen ? askedAt.current + PACE_MS - performance.now() : rest, ask);
    return () => {
      wanted = false;
      cancel();
    };
  }, [id, list.ranking.view?.load, place?.line, place?.column]);
  return preview;
}

/** Runs work after a delay, or later if the user is still typing or has pressed Enter. Returns a way to cancel it. */
function afterTypingPause(picker: Picker, delayMs: number, work: () => void): () => void {
  const look = (): void => {
    const typingLeft = picker.list.chosen ? 0 : picker.typedAt + TYPING_MS - performance.now();
    if (picker.typeAhead.isLeaving || typingLeft > 0) timer = setTimeout(look, Math.max(typingLeft, PACE_MS));
    else work();
  };
  let timer = setTimeout(look, delayMs);
  return () => clearTimeout(timer);
}
