import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { formatKey } from '../../shared/keys';
import { decodeLineBreaks, encodeLineBreaks, joinLines } from '../../shared/prompt';
import type { Toggle } from '../../shared/protocol';
import { IS_MAC } from '../platform/os';
import type { Picker } from '../state/picker';
import { Icon } from './common/icon';

export function Prompt({ picker }: { picker: Picker }): JSX.Element {
  const { store } = picker;
  const { view, list, promptText } = store;
  const { query, options, refine, outcome, status } = store.state;
  const error = outcome.error ?? status.error;
  // Where `>` is a prefix, a chevron before the prompt would look like one.
  const promptIcon = store.isInMode || view.modes ? 'search' : 'chevron-right';
  return (
    <header class="prompt">
      <div class="box">
        <h1 class={store.isInMode ? 'mode' : undefined}>{view.title}</h1>
        {refine !== undefined && <span class="frozen">{encodeLineBreaks(query)}</span>}
        <Icon name={refine === undefined ? promptIcon : 'filter'} />
        <TextBox
          picker={picker}
          value={promptText}
          attributes={{
            role: 'combobox',
            placeholder: refine === undefined ? view.placeholder : 'Filter these rows',
            'aria-label': view.title,
            'aria-controls': 'rows',
            'aria-expanded': true,
            'aria-autocomplete': 'list',
            'aria-activedescendant': list.currentRow && `row-${list.cursor}`,
          }}
        />
        {view.toggles
          .filter((toggle) => store.isActionShown(toggle))
          .map((toggle) => (
            <ToggleButton key={toggle.id} toggle={toggle} picker={picker} />
          ))}
      </div>
      {promptText.includes('\n') && <pre class="echo">{promptText}</pre>}
      {view.fields.map(({ id, title, placeholder }) => {
        const value = options[id];
        const attributes = { placeholder, 'aria-label': title };
        return (
          typeof value === 'string' && (
            <div class="box" key={id}>
              <span class="name">{title}</span>
              <TextBox {...{ picker, value, attributes }} field={id} />
            </div>
          )
        );
      })}
      {error !== undefined && <div role="alert">{error}</div>}
      <div class={store.isComplete ? 'progress' : 'progress busy'} />
    </header>
  );
}

interface TextBoxProps {
  picker: Picker;
  /** The id of the field, or undefined for the prompt. */
  field?: string;
  value: string;
  attributes: Record<string, string | boolean | undefined>;
}

/** The browser owns the input's text, so that undo and composition work. The text is set only if it differs. */
function TextBox({ picker, field, value, attributes }: TextBoxProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const { store } = picker;
  const isActive = store.state.focusedField === field;
  useLayoutEffect(() => {
    const box = input.current;
    if (!box || box.value === encodeLineBreaks(value)) return;
    box.value = encodeLineBreaks(value);
    if (store.state.isPromptSelected && field === undefined) box.select();
  });
  useLayoutEffect(() => {
    if (isActive && document.hasFocus()) input.current?.focus();
  }, [isActive]);

  // An input cannot hold line breaks, so pasted ones are replaced before the browser would drop them.
  const onPaste = (event: ClipboardEvent): void => {
    const pasted = event.clipboardData?.getData('text/plain') ?? '';
    if (!/[\r\n]/.test(pasted)) return;
    event.preventDefault();
    const line = store.view.multiline ? encodeLineBreaks(pasted) : joinLines(pasted);
    // On a Mac, desktop VS Code pastes with `execCommand`, and Chromium ignores one such call inside another.
    queueMicrotask(() => document.execCommand('insertText', false, line));
  };
  const onFocus = (): void => store.focusField(field);
  return (
    <input
      {...attributes}
      ref={input}
      type="text"
      spellcheck={false}
      autocomplete="off"
      data-active={isActive ? '' : undefined}
      onInput={({ currentTarget }) => picker.editText(decodeLineBreaks(currentTarget.value))}
      {...{ onPaste, onFocus }}
    />
  );
}

function ToggleButton({ toggle, picker }: { toggle: Toggle; picker: Picker }): JSX.Element {
  const { id, title, icon, choices, keys } = toggle;
  const value = picker.store.state.options[id];
  const isOn = choices ? value !== choices[0] : value === true;
  const name = choices ? `${title}: ${value}` : title;
  return (
    <button
      type="button"
      class="toggle"
      tabIndex={-1}
      aria-pressed={isOn}
      aria-label={name}
      title={keys[0] ? `${name} (${formatKey(keys[0], IS_MAC)})` : name}
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => picker.pressAction(id)}
    >
      <Icon name={icon} />
      {choices && isOn && value}
    </button>
  );
}
