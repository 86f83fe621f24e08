import * as vscode from 'vscode';

/** Work that is done sooner shows no notification. */
const QUIET_MS = 400;

/** Runs work that may be long. If it is, a notification shows its progress and can cancel it through the signal. */
export async function withProgress<T>(
  title: string,
  work: (signal: AbortSignal, onProgress: (done: number) => void) => Promise<T>,
): Promise<T> {
  const abort = new AbortController();
  let report: ((increment: number) => void) | undefined;
  let shown = 0;
  const result = work(abort.signal, (done) => {
    if (!report) return;
    report((done - shown) * 100);
    shown = done;
  });
  const timer = setTimeout(() => {
    const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
    void vscode.window.withProgress(options, (progress, token) => {
      report = (increment) => progress.report({ increment });
      token.onCancellationRequested(() => abort.abort(new vscode.CancellationError()));
      return result.catch(() => {});
    });
  }, QUIET_MS);
  return result.finally(() => clearTimeout(timer));
}
