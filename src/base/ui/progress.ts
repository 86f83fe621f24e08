import * as vscode from 'vscode';

/** Work that finishes within this time shows no notification. */
const NOTIFICATION_DELAY_MS = 400;

/**
 * Runs work that may take long. If it does, a notification shows its progress, from 0 to 1, and can cancel it through
 * the signal.
 */
export async function withProgress<T>(
  title: string,
  work: (signal: AbortSignal, onProgress: (fraction: number) => void) => Promise<T>,
): Promise<T> {
  const abort = new AbortController();
  let report: ((increment: number) => void) | undefined;
  let reportedFraction = 0;
  const result = work(abort.signal, (fraction) => {
    if (!report) return;
    report((fraction - reportedFraction) * 100);
    reportedFraction = fraction;
  });
  const timer = setTimeout(() => {
    const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
    void vscode.window.withProgress(options, (progress, token) => {
      report = (increment) => progress.report({ increment });
      token.onCancellationRequested(() => abort.abort(new vscode.CancellationError()));
      return result.catch(() => {});
    });
  }, NOTIFICATION_DELAY_MS);
  return result.finally(() => clearTimeout(timer));
}
