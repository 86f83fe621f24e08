// The picker, as the commands of a finder family see it.
import type * as vscode from 'vscode';
import type { ActionId } from '../../shared/actions';
import type { OpenCommand } from '../base/workspace/open-location';
import type { Item, OpenFinder, Picker, Source } from './finder';

/** Opens what the user chose, by the command that suits where the picker is shown. */
export type OpenEditor = (command: OpenCommand | undefined) => Thenable<unknown>;

/** The finder that is on screen. */
export interface OpenPicker extends Picker {
  readonly title: string;
  readonly source: Source;
  /** The prompt, less the sign of a mode. */
  readonly query: string;
  /** Closes the picker, and leaves the focus in the editor that `openEditor` opens. If that throws, the picker stays. */
  closeInto(openEditor: OpenEditor): Promise<void>;
}

/** An action that every finder has. */
export type CommonAction = (items: Item[], picker: OpenPicker) => unknown;

export interface PickerControl {
  readonly open: OpenFinder;
  readonly current: OpenPicker | undefined;
  /** The active editor, or the one that was active before the picker opened. */
  readonly editor: vscode.TextEditor | undefined;
  /** The same, for a command that cannot do without. It throws if there is none. */
  readonly neededEditor: vscode.TextEditor;
  /** Says what one of the actions in `shared/actions.ts` does. */
  registerAction(id: ActionId, action: CommonAction): void;
}
