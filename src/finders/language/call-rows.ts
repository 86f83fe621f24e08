import * as vscode from 'vscode';
import { formatCount } from '../../../shared/format';
import type { PickerState } from '../../../shared/protocol';
import type { Context } from '../../contract/finder';
import { formatPlace, type Located, makeIdsUnique } from '../../contract/rows';
import { compareLocations } from '../common/location-rows';
import { getSymbolIcon } from './symbol-rows';

/** This row of a call hierarchy holds the function at the other end of the call. */
export type CallRow = Located & { symbol: vscode.CallHierarchyItem };

/** A step records a function that the user stepped into, and the picker's state before that. */
export interface Step {
  symbol: vscode.CallHierarchyItem;
  previousState: PickerState;
}

const stepsByResumeKey = new WeakMap<Context['resumeKey'], Step[]>();

/** Returns the steps taken so far. They outlive the picker, so that a resumed picker is at the same depth. */
export function getSteps({ resumeKey }: Context): Step[] {
  const steps = stepsByResumeKey.get(resumeKey) ?? [];
  stepsByResumeKey.set(resumeKey, steps);
  return steps;
}

/** Lists one row for each call of a function, located at the call. */
export async function listIncomingCalls(symbol: vscode.CallHierarchyItem): Promise<CallRow[]> {
  const calls = await executeProvider<vscode.CallHierarchyIncomingCall>('vscode.provideIncomingCalls', symbol);
  const sites = calls.flatMap(({ from, fromRanges }) =>
    (fromRanges.length > 0 ? fromRanges : [from.selectionRange]).map((range) => ({ from, uri: from.uri, range })),
  );
  return makeIdsUnique(sites.sort(compareLocations).map(({ from, range }) => createCallRow(from, range)));
}

/** Lists one row for each function that a function calls, located at the name of the called function. */
export async function listOutgoingCalls(symbol: vscode.CallHierarchyItem): Promise<CallRow[]> {
  const calls = await executeProvider<vscode.CallHierarchyOutgoingCall>('vscode.provideOutgoingCalls', symbol);
  return makeIdsUnique(
    calls.map(({ to, fromRanges }) => ({
      ...createCallRow(to, to.selectionRange),
      badge: formatCount(fromRanges.length, 'call'),
    })),
  );
}

export async function findFunctionAt(
  uri: vscode.Uri,
  at: vscode.Position,
): Promise<vscode.CallHierarchyItem | undefined> {
  return (await executeProvider<vscode.CallHierarchyItem>('vscode.prepareCallHierarchy', uri, at))[0];
}

function createCallRow(symbol: vscode.CallHierarchyItem, range: vscode.Range): CallRow {
  const location = { uri: symbol.uri, range };
  const detail = formatPlace(location);
  return { id: `${detail} ${symbol.name}`, text: symbol.name, detail, location, symbol, ...getSymbolIcon(symbol.kind) };
}

async function executeProvider<T>(command: string, ...args: unknown[]): Promise<T[]> {
  return (await vscode.commands.executeCommand<T[] | undefined>(command, ...args)) ?? [];
}
