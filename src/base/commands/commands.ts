import * as vscode from 'vscode';
import { getErrorMessage } from '../../../shared/errors';
import { isRecord } from '../values/records';

/** Maps each command's id, without the `code-telescope.` prefix, to its handler. */
export type Commands = Record<string, (...args: unknown[]) => unknown>;

const WARM_UP = Symbol('warm-up');

/** Registers the commands. An error that a handler throws is shown to the user and logged with its stack. */
export function registerCommands(commands: Commands, log: vscode.LogOutputChannel): vscode.Disposable {
  const registered = Object.entries(commands).map(([id, run]) =>
    vscode.commands.registerCommand(`code-telescope.${id}`, async (...args: unknown[]) => {
      if (args[0] === WARM_UP) return undefined;
      try {
        return await run(...args);
      } catch (error) {
        if (error instanceof vscode.CancellationError) return undefined;
        log.error(error instanceof Error ? error : String(error));
        void vscode.window.showErrorMessage(getErrorMessage(error));
        return undefined;
      }
    }),
  );
  return vscode.Disposable.from(...registered);
}

/**
 * Runs each command once with an argument that makes it do nothing. The first time a command runs, VS Code asks every
 * extension host whether it must activate anything, and waits for the answers. Keys typed during that wait would miss
 * the picker.
 */
export function warmUpCommands(commands: Commands): void {
  for (const id of Object.keys(commands)) void vscode.commands.executeCommand(`code-telescope.${id}`, WARM_UP);
}

/** Returns a command's optional object of arguments, and throws if the value is not an object. */
export function parseCommandArgs(value: unknown): Record<string, unknown> {
  if (value === undefined || value === null) return {};
  if (isRecord(value)) return value;
  throw new Error(`The command takes an object such as { "query": "text" }, not ${JSON.stringify(value)}.`);
}
