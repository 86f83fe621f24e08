import * as vscode from 'vscode';

/** A list that follows events is reloaded at most once in this time. */
const REFRESH_INTERVAL_MS = 200;

/** Calls `refresh` once after each burst of events, and at a steady pace while they keep coming. */
export function throttleRefresh(refresh: () => void, ...events: vscode.Event<unknown>[]): vscode.Disposable {
  let timer: NodeJS.Timeout | undefined;
  const schedule = (): void => {
    timer ??= setTimeout(() => {
      timer = undefined;
      refresh();
    }, REFRESH_INTERVAL_MS);
  };
  return vscode.Disposable.from(...events.map((event) => event(schedule)), { dispose: () => clearTimeout(timer) });
}
