import * as vscode from 'vscode';
import type { Action, Item, Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { makeIdsUnique } from '../../contract/rows';
import { compareLocations, LineReader } from '../common/location-rows';
import { throttleRefresh } from '../common/throttle-refresh';

type BreakpointRow = Item & { breakpoint: vscode.SourceBreakpoint | vscode.FunctionBreakpoint };

@Finder({
  id: 'breakpoints',
  title: 'Breakpoints',
  placeholder: 'Find a breakpoint by file, code or condition',
  empty: 'No breakpoints are set.',
  keepOrder: true,
})
export class BreakpointFinder implements Source<BreakpointRow> {
  readonly actions: Action<BreakpointRow>[] = [
    {
      id: 'toggle',
      title: 'Enable or disable the breakpoint',
      keys: ['alt+t'],
      hint: 'toggle',
      run(rows, picker) {
        // VS Code's API cannot change a breakpoint, so the breakpoint is replaced.
        vscode.debug.removeBreakpoints(rows.map(({ breakpoint }) => breakpoint));
        vscode.debug.addBreakpoints(rows.map(createToggledBreakpoint));
        picker.refresh();
      },
    },
    {
      id: 'remove',
      title: 'Remove the breakpoint',
      keys: ['alt+d'],
      hint: 'remove',
      run(rows, picker) {
        vscode.debug.removeBreakpoints(rows.map(({ breakpoint }) => breakpoint));
        picker.refresh();
      },
    },
  ];

  async items(): Promise<BreakpointRow[]> {
    const { breakpoints } = vscode.debug;
    const lineReader = new LineReader();
    const inFiles = breakpoints
      .filter((breakpoint) => breakpoint instanceof vscode.SourceBreakpoint)
      .sort((a, b) => compareLocations(a.location, b.location))
      .map(async (breakpoint) => ({
        ...(await lineReader.createRow(breakpoint.location)),
        ...describeBreakpoint(breakpoint),
        breakpoint,
      }));
    const byName = breakpoints
      .filter((breakpoint) => breakpoint instanceof vscode.FunctionBreakpoint)
      .sort((a, b) => a.functionName.localeCompare(b.functionName))
      .map((each) => ({
        id: each.functionName,
        text: each.functionName,
        ...describeBreakpoint(each),
        breakpoint: each,
      }));
    return makeIdsUnique<BreakpointRow>([...(await Promise.all(inFiles)), ...byName]);
  }

  watch(refresh: () => void): vscode.Disposable {
    return throttleRefresh(refresh, vscode.debug.onDidChangeBreakpoints);
  }
}

function describeBreakpoint(breakpoint: vscode.Breakpoint): Partial<Item> {
  const { enabled, condition, hitCondition, logMessage } = breakpoint;
  const terms = [
    condition && `if ${condition}`,
    hitCondition && `hit ${hitCondition}`,
    logMessage && `log ${logMessage}`,
  ];
  const shape = logMessage ? '-log' : condition || hitCondition ? '-conditional' : '';
  return {
    detail: terms.filter(Boolean).join(', '),
    badge: enabled ? undefined : 'disabled',
    icon: `debug-breakpoint${breakpoint instanceof vscode.FunctionBreakpoint ? '-function' : shape}`,
    color: enabled ? 'debugIcon.breakpointForeground' : 'debugIcon.breakpointDisabledForeground',
  };
}

function createToggledBreakpoint({ breakpoint }: BreakpointRow): vscode.Breakpoint {
  const state = [!breakpoint.enabled, breakpoint.condition, breakpoint.hitCondition, breakpoint.logMessage] as const;
  return breakpoint instanceof vscode.SourceBreakpoint
    ? new vscode.SourceBreakpoint(breakpoint.location, ...state)
    : new vscode.FunctionBreakpoint(breakpoint.functionName, ...state);
}
