import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { formatKey } from '../../shared/keys';
import { decodeLineBreaks, encodeLineBreaks, joinLines } from '../../shared/prompt';
import type { Toggle } from '../../shared/protocol';
import { MAC } from '../keyboard';
import type { Picker } from '../state/picker';
import { Icon } from './icon';

export function Prompt({ picker }: { picker: Picker }): JSX.Element {
  const { view, options, list, refine, text } = picker;
  const error = picker.outcome.error ?? picker.status.error;
  return (
    <header class="prompt">
      <div class="box">
        <h1>{view.title}</h1>
        {refine !== undefined && <span class="frozen">{encodeLineBreaks(picker.query)}</span>}
        <Icon name={refine === undefined ? 'chevron-right' : 'filter'} />
        <TextBox
          picker={picker}
          value={text}
          attributes={{
            role: 'combobox',
            placeholder: refine === undefined ? view.placeholder : 'Filter these rows',
            'aria-label': view.title,
            'aria-controls': 'rows',
            'aria-expanded': true,
            'aria-autocomplete': 'list',
            'aria-activedescendant': list.current && `row-${list.cursor}`,
          }}
        />
        {view.toggles
          .filter((toggle) => picker.offers(toggle))
          .map((toggle) => (
            <Switch key={toggle.id} toggle={toggle} picker={picker} />
          ))}
      </div>
      {text.includes('\n') && <pre class="echo">{text}</pre>}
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
      <div class={picker.complete ? 'progress' : 'progress busy'} />
    </header>
  );
}

interface TextBoxProps {
  picker: Picker;
  field?: string;
  value: string;
  attributes: Record<string, string | boolean | undefined>;
}

/** The browser owns the text, so that undo and composition work. It is set only when it changes from elsewhere. */
function TextBox({ picker, field, value, attributes }: TextBoxProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const active = picker.field === field;
  useLayoutEffect(() => {
    const box = input.current;
    if (!box || box.value === encodeLineBreaks(value)) return;
    box.value = encodeLineBreaks(value);
    if (picker.seeded && field === undefined) box.select();
  });
  useLayoutEffect(() => {
    if (active && document.hasFocus()) input.current?.focus();
  }, [active]);

  const onPaste = (event: ClipboardEvent): void => {
    const pasted = event.clipboardData?.getData('text/plain') ?? '';
    if (!/[\r\n]/.test(pasted)) return;
    event.preventDefault();
    const line = picker.view.multiline ? encodeLineBreaks(pasted) : joinLines(pasted);
    document.execCommand('insertText', false, line);
  };
  const onFocus = (): void => {
    picker.field = field;
    picker.changed();
  };
  return (
    <input
      {...attributes}
      ref={input}
      type="text"
      spellcheck={false}
      autocomplete="off"
      data-active={active ? '' : undefined}
      onInput={({ currentTarget }) => picker.edit(decodeLineBreaks(currentTarget.value))}
      {...{ onPaste, onFocus }}
    />
  );
}

function Switch({ toggle, picker }: { toggle: Toggle; picker: Picker }): JSX.Element {
  const { id, title, icon, choices, keys } = toggle;
  const value = picker.options[id];
  const on = choices ? value !== choices[0] : value === true;
  const name = choices ? `${title}: ${value}` : title;
  return (
    <button
      type="button"
      class="toggle"
      tabIndex={-1}
      aria-pressed={on}
      aria-label={name}
      title={keys[0] ? `${name} (${formatKey(keys[0], MAC)})` : name}
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => picker.press(id)}
    >
      <Icon name={icon} />
      {choices && on && value}
    </button>
  );
}
