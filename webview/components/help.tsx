import type { JSX } from 'preact';
import { ACTIONS, type ActionInfo } from '../../shared/actions';
import { formatKey } from '../../shared/keys';
import type { PickerView } from '../../shared/protocol';
import { IS_MAC } from '../platform/os';

export function Help({ view }: { view: PickerView }): JSX.Element {
  const finderActions = [...view.actions.filter(({ id }) => !(id in ACTIONS)), ...view.toggles, ...view.fields];
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: an element that scrolls must be focusable
    <div class="help" role="dialog" aria-label="Keys" tabIndex={0}>
      {finderActions.length > 0 && <Section title={view.title} actions={finderActions} />}
      <Section title="Every picker" actions={view.actions.filter(({ id }) => id in ACTIONS)} />
      {IS_MAC && <p>Where ⌥ types a character, press ⌃⇧ in its place, and ⌃⌥⇧ in place of ⌥⇧.</p>}
      <p>To change a key, give its action's id another in the setting codeTelescope.keys.</p>
    </div>
  );
}

function Section({ title, actions }: { title: string; actions: ActionInfo[] }): JSX.Element {
  return (
    <>
      <h2>{title}</h2>
      <dl>
        {actions.map(({ id, title: action, keys }) => (
          <div key={id}>
            <dt>
              {keys
                .filter((key) => IS_MAC || !key.includes('cmd'))
                .map((key) => (
                  <KeyLabel key={key} name={key} />
                ))}
            </dt>
            <dd>
              {action} <code>{id}</code>
            </dd>
          </div>
        ))}
      </dl>
    </>
  );
}

export function KeyLabel({ name }: { name: string }): JSX.Element {
  return <kbd>{formatKey(name, IS_MAC)}</kbd>;
}
