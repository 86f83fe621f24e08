import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { Services } from '../base/services/services';
import { listBuiltInFinders } from '../contract/registry';
import type { Telescope } from './telescope';

/** The host is idle if its event loop was busy for less than this share of the last while. */
const IDLE_SHARE = 0.1;
const IDLE_CHECK_MS = 250;
/** A folder that takes longer than this to list, such as a home folder, is listed only when the user asks. */
const WARM_UP_LIMIT_MS = 10_000;

/** Prepares what a first opening needs, once the window is idle and without showing anything. */
export function warmUpWhenIdle(services: Services, telescope: Telescope): vscode.Disposable {
  const stop = new AbortController();
  const run = async (): Promise<void> => {
    await waitUntilIdle(stop.signal);
    const signal = AbortSignal.any([stop.signal, AbortSignal.timeout(WARM_UP_LIMIT_MS)]);
    // A finder that fails here fails again when it is opened, and says why then.
    for (const finder of listBuiltInFinders())
      await finder.warmUp?.(services.provide(finder.needs), signal).catch(() => {});
  };
  setImmediate(() => telescope.warmUp());
  run().catch(() => {});
  return new vscode.Disposable(() => stop.abort());
}

async function waitUntilIdle(signal: AbortSignal): Promise<void> {
  for (;;) {
    const before = performance.eventLoopUtilization();
    await pause(IDLE_CHECK_MS, undefined, { signal });
    if (performance.eventLoopUtilization(before).utilization < IDLE_SHARE) return;
  }
}
