/** An entry of VS Code's list of default keybindings. */
export interface DefaultKeybinding {
  key: string;
  command: string;
  when?: string;
}

/**
 * Lists, as `key: command`, VS Code's own keybindings that one of our shortcuts can hide. The guard's keybindings are
 * left out, because they apply only while a picker opens or closes.
 */
export function listHiddenKeybindings(defaults: readonly DefaultKeybinding[], isMac: boolean): string[] {
  const isOurs = ({ command, when }: DefaultKeybinding): boolean => /code-?telescope/i.test(`${command} ${when}`);
  const shortcuts = defaults.filter(({ command }) => command.startsWith('code-telescope.'));
  const platform = isMac ? 'isMac' : '!isMac';
  const hidden = defaults.filter(
    (binding) =>
      !isOurs(binding) &&
      shortcuts.some(
        ({ key, when }) => key.split(' ')[0] === binding.key.split(' ')[0] && canHold([when, binding.when, platform]),
      ),
  );
  return hidden.map(({ key, command }) => `${key}: ${command}`).sort();
}

/** Whether all these conditions can be true at once. VS Code lists each as alternatives of terms, with no brackets. */
function canHold([condition = '', ...rest]: (string | undefined)[], held: readonly string[] = []): boolean {
  return condition.split(' || ').some((alternative) => {
    const terms = [...held, ...alternative.split(' && ')];
    const isConsistent = !terms.some((term) => terms.includes(negate(term)));
    return isConsistent && (rest.length === 0 || canHold(rest, terms));
  });
}

function negate(term: string): string {
  return term.includes(' == ') ? term.replace(' == ', ' != ') : `!${term}`;
}
