import * as vscode from 'vscode';
import { formatCount } from '../../../shared/format';
import type { PickerState } from '../../../shared/protocol';
import type { Context } from '../../contract/finder';
import { distinct, type Located, placeOf } from '../../contract/rows';
import { compareLocations } from '../common/location-rows';
import { lookOf } from './symbols';

/** A row of a call hierarchy, with the function at the other end of the call. */
export type Call = Located & { symbol: vscode.CallHierarchyItem };

/** A function that was stepped into, and the list as it was left. */
export interface Step {
  symbol: vscode.CallHierarchyItem;
  left: PickerState;
}

const trails = new WeakMap<Context['resumeKey'], Step[]>();

/** The steps taken so far. A resumed picker keeps them, and so is as deep as it was. */
export function trailOf({ resumeKey }: Context): Step[] {
  const trail = trails.get(resumeKey) ?? [];
  trails.set(resumeKey, trail);
  return trail;
}

/** One row for each call of a function, at the call. */
export async function callers(of: vscode.CallHierarchyItem): Promise<Call[]> {
  const calls = await ask<vscode.CallHierarchyIncomingCall>('vscode.provideIncomingCalls', of);
  const sites = calls.flatMap(({ from, fromRanges }) =>
    (fromRanges.length > 0 ? fromRanges : [from.selectionRange]).map((range) => ({ from, uri: from.uri, range })),
  );
  return distinct(sites.sort(compareLocations).map(({ from, range }) => callRow(from, range)));
}

/** One row for each function that a function calls, at its name. */
export async function callees(of: vscode.CallHierarchyItem): Promise<Call[]> {
  const calls = await ask<vscode.CallHierarchyOutgoingCall>('vscode.provideOutgoingCalls', of);
  return distinct(
    calls.map(({ to, fromRanges }) => ({
      ...callRow(to, to.selectionRange),
      badge: formatCount(fromRanges.length, 'call'),
    })),
  );
}

export async function functionAt(uri: vscode.Uri, at: vscode.Position): Promise<vscode.CallHierarchyItem | undefined> {
  return (await ask<vscode.CallHierarchyItem>('vscode.prepareCallHierarchy', uri, at))[0];
}

function callRow(symbol: vscode.CallHierarchyItem, range: vscode.Range): Call {
  const location = { uri: symbol.uri, range };
  const detail = placeOf(location);
  return { id: `${detail} ${symbol.name}`, text: symbol.name, detail, location, symbol, ...lookOf(symbol.kind) };
}

async function ask<T>(command: string, ...args: unknown[]): Promise<T[]> {
  return (await vscode.commands.executeCommand<T[] | undefined>(command, ...args)) ?? [];
}
