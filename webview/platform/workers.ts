import type { ErrorSource } from '../../shared/protocol';
import { logWorkerErrors } from './errors';
import type { Host } from './host';

/** Starts a worker whose errors go to the extension's log. VS Code lets a webview start one only from a blob. */
export function startWorker(host: Host, name: ErrorSource, script: BlobPart): Worker {
  const worker = new Worker(URL.createObjectURL(new Blob([script], { type: 'text/javascript' })));
  logWorkerErrors(host, name, worker);
  return worker;
}
