// What the bottom panel was showing before the picker took it. VS Code has no API for that, but it has context keys, and
// the manifest gives one command extra palette entries, hidden at other times, whose `when` clauses test them.
import * as vscode from 'vscode';
import { listTrueConditions } from './workbench';

const PROBE_COMMAND = 'code-telescope.resume';
/** Entry `n` holds if the active view container is in list `n`, so together they spell a container's number. */
const PROBE_BITS = 6;

/** The command that shows each of VS Code's own view containers. */
const BUILT_IN: Record<string, string> = {
  terminal: 'terminal.focus',
  'workbench.panel.markers': 'workbench.panel.markers.view.focus',
  'workbench.panel.output': 'workbench.panel.output.focus',
  'workbench.panel.repl': 'workbench.panel.repl.view.focus',
  'workbench.panel.comments': 'workbench.panel.comments.focus',
  'workbench.panel.testResults': 'workbench.panel.testResults.view.focus',
  '~remote.forwardedPortsContainer': '~remote.forwardedPorts.focus',
};

interface Contributions {
  viewsContainers?: { panel?: { id: string }[] };
  views?: Record<string, { id: string }[] | undefined>;
}

export interface PanelState {
  visible: boolean;
  focused: boolean;
  /** The command that shows the active view again, if it is one that is known. */
  showCommand?: string;
}

/** The workbench answers in order, so the state is that from before any command that is sent after this call. */
export async function readPanelState(): Promise<PanelState> {
  const containers = Object.entries({ ...BUILT_IN, ...listContributed() }).slice(0, 2 ** PROBE_BITS - 1);
  const bits = Array.from({ length: PROBE_BITS }, (_, bit) => bit);
  const setContext = (key: string, value: unknown): void =>
    void vscode.commands.executeCommand('setContext', `codeTelescope.${key}`, value);
  for (const bit of bits) {
    const ids = containers.filter((_, at) => (at + 1) & (1 << bit)).map(([id]) => id);
    setContext(`panelBit${bit}`, ids);
  }
  setContext('readingPanel', true);
  const answer = listTrueConditions(PROBE_COMMAND).catch((): string[] => []);
  void answer.then(() => setContext('readingPanel', false));
  const conditions = await answer;
  const holds = (word: string): boolean => conditions.some((condition) => condition.includes(word));
  // A VS Code that does not evaluate the clauses lists them all.
  if (bits.every((bit) => holds(`panelBit${bit}`))) return { visible: false, focused: false };
  const number = bits.reduce((sum, bit) => sum + (holds(`panelBit${bit}`) ? 1 << bit : 0), 0);
  return { visible: holds('panelVisible'), focused: holds('panelFocus'), showCommand: containers[number - 1]?.[1] };
}

function listContributed(): Record<string, string> {
  const entries = vscode.extensions.all.flatMap(({ packageJSON }) => {
    const { viewsContainers, views }: Contributions = packageJSON.contributes ?? {};
    return (viewsContainers?.panel ?? []).flatMap(({ id }) => {
      const view = views?.[id]?.[0];
      return view ? [[`workbench.view.extension.${id}`, `${view.id}.focus`] as const] : [];
    });
  });
  return Object.fromEntries(entries);
}
