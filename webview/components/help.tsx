import type { JSX } from 'preact';
import { ACTIONS, type ActionInfo } from '../../shared/actions';
import { formatKey } from '../../shared/keys';
import type { PickerView } from '../../shared/protocol';
import { MAC } from '../keyboard';

export function Help({ view }: { view: PickerView }): JSX.Element {
  const own = [...view.actions.filter(({ id }) => !(id in ACTIONS)), ...view.toggles, ...view.fields];
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be able to take the focus
    <div class="help" role="dialog" aria-label="Keys" tabIndex={0}>
      {own.length > 0 && <Section title={view.title} actions={own} />}
      <Section title="Every picker" actions={view.actions.filter(({ id }) => id in ACTIONS)} />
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
                .filter((key) => MAC || !key.includes('cmd'))
                .map((key) => (
                  <Key key={key} name={key} />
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

export function Key({ name }: { name: string }): JSX.Element {
  return <kbd>{formatKey(name, MAC)}</kbd>;
}
