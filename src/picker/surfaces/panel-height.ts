// VS Code has no API for the panel's height. The panel takes the room that these commands take from the editors.
import * as vscode from 'vscode';
import type { PageHeight } from '../../../shared/protocol';

const GROW_PANEL = 'workbench.action.decreaseViewHeight';
const SHRINK_PANEL = 'workbench.action.increaseViewHeight';
/** Each of the commands moves the panel's edge by this much. */
const STEP_PX = 60;

interface EditorLayout {
  /** This is 0 if the groups stand side by side. A group's own groups run the other way. */
  orientation?: number;
  groups?: EditorLayout[];
}

/** Makes the bottom panel as tall as the page wants it, for one showing of the picker. */
export class PanelHeight {
  private growth: { from: number; steps: Promise<number> } | undefined;
  private latest = 0;

  /** Only the first report makes the panel grow, so the user is free to drag it afterwards. */
  follow({ height, wanted }: PageHeight): void {
    this.latest = height;
    this.growth ??= { from: height, steps: growPanel(Math.ceil((wanted - height) / STEP_PX)).catch(() => 0) };
  }

  /** Ends the showing, and lists the commands that give the panel its height back. They must run while it is visible. */
  async listRestoreCommands(): Promise<string[]> {
    const { growth, latest } = this;
    this.growth = undefined;
    const steps = (await growth?.steps) ?? 0;
    if (!growth || steps === 0 || !(await areGroupsInOneRow())) return [];
    // The panel may have had less room than it was asked to take. If the page has not said yet, it is taken to have had it.
    const taken = latest === growth.from ? steps : Math.round((latest - growth.from) / STEP_PX);
    return repeat(SHRINK_PANEL, Math.min(steps, taken));
  }
}

/** Returns the number of steps that it took. */
async function growPanel(steps: number): Promise<number> {
  if (steps <= 0 || !(await areGroupsInOneRow())) return 0;
  await vscode.commands.executeCommand('runCommands', { commands: repeat(GROW_PANEL, steps) });
  return steps;
}

/** Where one editor group is above another, the commands move the edge between those and not the panel's. */
async function areGroupsInOneRow(): Promise<boolean> {
  if (vscode.window.tabGroups.all.length === 1) return true;
  const { orientation, groups = [] } = await vscode.commands.executeCommand<EditorLayout>('vscode.getEditorLayout');
  return (orientation === 0 || groups.length === 1) && groups.every((group) => !group.groups);
}

function repeat(command: string, times: number): string[] {
  return Array.from({ length: times }, () => command);
}
