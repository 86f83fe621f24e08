import type { Addressed, Calls, ToHost, ToPage } from '../../shared/protocol';

declare function acquireVsCodeApi(): { postMessage(message: Addressed<ToHost>): void };

type Pending = { resolve(value: never): void; reject(error: Error): void };

/** The line to the extension host. Messages of any opening but the latest are dropped here. */
export class Host {
  private readonly api = acquireVsCodeApi();
  private readonly pending = new Map<number, Pending>();
  private session = 0;
  private calls = 0;

  constructor(receive: (message: Exclude<ToPage, { type: 'reply' }>) => void) {
    window.addEventListener('message', ({ data: message }: MessageEvent<Addressed<ToPage>>) => {
      if (message.type === 'open' || message.type === 'idle') this.begin(message.session);
      if (message.session !== this.session) return;
      if (message.type !== 'reply') return receive(message);
      const call = this.pending.get(message.call);
      this.pending.delete(message.call);
      if (message.error === undefined) call?.resolve(message.value as never);
      else call?.reject(new Error(message.error));
    });
  }

  post(message: ToHost): void {
    this.api.postMessage({ ...message, session: this.session });
  }

  call<Name extends keyof Calls>(name: Name, input: Parameters<Calls[Name]>[0]): Promise<ReturnType<Calls[Name]>> {
    return new Promise((resolve, reject) => {
      this.pending.set(++this.calls, { resolve, reject });
      this.post({ type: 'call', call: this.calls, name, input } as ToHost);
    });
  }

  private begin(session: number): void {
    this.session = session;
    for (const call of this.pending.values()) call.reject(new Error('The picker has closed.'));
    this.pending.clear();
  }
}

/** The address of a file in `dist/webview`. */
export function asset(name: string): string {
  return `${document.body.dataset.assets}${name}`;
}

/** A webview may start a worker only from a blob. */
export function startWorker(source: BlobPart): Worker {
  return new Worker(URL.createObjectURL(new Blob([source], { type: 'text/javascript' })));
}
