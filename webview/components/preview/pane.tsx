import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { getErrorMessage } from '../../../shared/errors';
import { parsePathQuery } from '../../../shared/path-query';
import { PAGE_LINES, type Preview } from '../../../shared/preview';
import { focusInput } from '../../platform/focus';
import type { Picker } from '../../state/picker';
import type { PageProps } from '../common/page-props';
import { LOADING_PAUSE_MS, runAfterTypingPause, TYPING_PAUSE_MS } from '../common/typing-pause';
import { CodeView } from './code-view';
import { Image } from './image';

/** Previews are requested at most this often, so only some rows get one while an arrow key is held. */
const THROTTLE_MS = 50;
/** A file is parsed for the name of the enclosing function once its preview has been shown for this long. */
const PARSE_PAUSE_MS = 150;

export function PreviewPane({ share, ...props }: PageProps & { share: number }): JSX.Element {
  const { picker, highlighter, appearance } = props;
  const { store } = picker;
  const preview = usePreview(picker);
  const enclosingName = useEnclosingName(picker, preview);
  // The highlighter takes a while to start, which it can do as soon as the list no longer needs the processor.
  const isListIdle = store.isComplete && store.list.count > 0;
  useEffect(() => {
    if (!isListIdle) return undefined;
    const warmUp = (): void => void highlighter.getTheme(appearance.theme).catch(() => {});
    return runAfterTypingPause(picker, TYPING_PAUSE_MS, warmUp);
  }, [isListIdle]);
  // The preview's text can be selected and copied, but a plain click must not take the focus from the prompt.
  const refocusPrompt = (): void => {
    if (getSelection()?.isCollapsed) focusInput();
  };
  return (
    <section
      class="preview"
      // biome-ignore lint/a11y/noRedundantRoles: the attribute itself is part of the public contract
      role="region"
      aria-label="Preview"
      style={{ flexGrow: share }}
      onPointerUp={refocusPrompt}
    >
      {preview?.title && (
        <h2>
          <span class="path">
            <span>{preview.title}</span>
          </span>
          {enclosingName && <span class="enclosing">{` › ${enclosingName}`}</span>}
        </h2>
      )}
      {preview?.banner && <p class="banner">{preview.banner}</p>}
      {preview && <PreviewBody preview={preview} props={props} />}
    </section>
  );
}

function PreviewBody({ preview, props }: { preview: Preview; props: PageProps }): JSX.Element {
  switch (preview.kind) {
    case 'code':
      return <CodeView {...props} kind="code" pagedLines={preview.lines} theme={preview.theme} />;
    case 'diff':
      return <CodeView {...props} kind="diff" pagedLines={preview.lines} />;
    case 'image':
      return <Image key={preview.src} {...preview} />;
    case 'message':
      return <p class="message scroller">{preview.text}</p>;
  }
}

/** Fetches the current row's preview. The previous one stays until then, and one that comes too late is dropped. */
function usePreview(picker: Picker): Preview | undefined {
  const { host, store } = picker;
  const { list, view, isComplete } = store;
  const { query } = store.state;
  const [preview, setPreview] = useState<Preview>();
  const requestedAt = useRef(0);
  const id = list.currentRow?.id;
  const place = view.roots && parsePathQuery(query, view.roots);
  useEffect(() => {
    if (id === undefined) return setPreview(undefined);
    let isWanted = true;
    const showPreview = (next: Preview): void => {
      if (isWanted) setPreview(next);
    };
    const requestPreview = (): void => {
      requestedAt.current = performance.now();
      host
        .call('preview', { id, query })
        .then(showPreview, (error) => showPreview({ kind: 'message', title: '', text: getErrorMessage(error) }));
    };
    const pauseMs = isComplete ? TYPING_PAUSE_MS : LOADING_PAUSE_MS;
    const delayMs = list.hasUserMoved ? requestedAt.current + THROTTLE_MS - performance.now() : pauseMs;
    const cancel = runAfterTypingPause(picker, delayMs, requestPreview);
    return () => {
      isWanted = false;
      cancel();
    };
  }, [id, list.matcher.window?.loadId, place?.line, place?.column]);
  return preview;
}

/** Fetches the name of the function or class around the preview's target line, after the preview has been drawn. */
function useEnclosingName(picker: Picker, preview: Preview | undefined): string | undefined {
  const { key, centre: line = 0, pages } = preview?.kind === 'code' ? preview.lines : {};
  const hasTarget = pages?.[Math.floor(line / PAGE_LINES)]?.[line % PAGE_LINES]?.role === 'target';
  const [found, setFound] = useState<{ key: string; name: string }>();
  useEffect(() => {
    if (key === undefined || !hasTarget) return undefined;
    let isWanted = true;
    const requestName = (): void => {
      // If the call fails, the title is left as it is.
      picker.host.call('enclosingName', { key, line }).then(
        (name) => isWanted && setFound({ key, name }),
        () => {},
      );
    };
    const cancel = runAfterTypingPause(picker, found?.key === key ? 0 : PARSE_PAUSE_MS, requestName);
    return () => {
      isWanted = false;
      cancel();
    };
  }, [key, line, hasTarget]);
  // Within one file the last name stays until the next one comes, which takes one round trip, so that it does not blink.
  return hasTarget && found?.key === key ? found?.name : undefined;
}
