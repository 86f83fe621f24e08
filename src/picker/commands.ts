import { type Commands, parseCommandArgs } from '../base/commands/commands';
import { listBuiltInFinders } from '../contract/registry';
import type { Telescope } from './telescope';

export function pickerCommands(telescope: Telescope): Commands {
  return {
    ...Object.fromEntries(
      listBuiltInFinders().map((finder) => [
        `fuzzy.${finder.id}`,
        (args: unknown) => telescope.open(finder, parseCommandArgs(args)),
      ]),
    ),
    resume: () => telescope.resume(),
    // The next two are for the manifest's own keybindings.
    runGuarded: (command) => telescope.runGuarded(String(command)),
    pressAhead: (key) => telescope.pressAhead(key),
  };
}
