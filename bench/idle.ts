import { cpus } from 'node:os';
import { until } from '../test/harness/editor';

/** Waits until the machine is nearly idle, so that no run pays for the one before. */
export async function waitForIdleMachine(): Promise<void> {
  const readIdleMs = (): number => cpus().reduce((sum, { times }) => sum + times.idle, 0);
  const isIdle = async (): Promise<boolean> => {
    const before = readIdleMs();
    await new Promise((resolve) => setTimeout(resolve, 300));
    return readIdleMs() - before > 0.85 * 300 * cpus().length;
  };
  await until('an idle machine', isIdle, 120_000);
}
