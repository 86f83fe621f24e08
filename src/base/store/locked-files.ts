// On Windows, a virus scanner or an indexer opens a file as soon as it is written. Until it lets go, the file cannot be
// renamed, replaced or removed. VS Code tries again on the same errors.
import { setTimeout as pause } from 'node:timers/promises';
import { getErrorCode } from '../../../shared/errors';

const LOCK_ERRORS = ['EACCES', 'EBUSY', 'EPERM'];
/** These waits between the tries add up to two seconds. */
const WAITS_MS = [10, 20, 40, 80, 150, 200, 300, 400, 400, 400];

/** Runs a file operation, and on Windows runs it again while it fails as it would on a locked file. */
export async function retryWhileLocked<T>(operation: () => Promise<T>, platform = process.platform): Promise<T> {
  for (const wait of WAITS_MS) {
    try {
      return await operation();
    } catch (error) {
      if (!mayBeLocked(error, platform)) throw error;
      await pause(wait);
    }
  }
  return operation();
}

/** Works as `retryWhileLocked` does, and blocks the thread while it waits. */
export function retryWhileLockedSync<T>(operation: (isRetry: boolean) => T, platform = process.platform): T {
  for (const [tries, wait] of WAITS_MS.entries()) {
    try {
      return operation(tries > 0);
    } catch (error) {
      if (!mayBeLocked(error, platform)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
  return operation(true);
}

function mayBeLocked(error: unknown, platform: NodeJS.Platform): boolean {
  return platform === 'win32' && LOCK_ERRORS.includes(String(getErrorCode(error)));
}
