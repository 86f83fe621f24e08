import type { Addressed, Calls, ResourceRequest, ToHost, ToPage } from '../../shared/protocol';

declare function acquireVsCodeApi(): { postMessage(message: Addressed<ToHost | ResourceRequest>): void };

/** A message from the host that is not the reply to a call. */
export type HostMessage = Exclude<ToPage, { type: 'reply' }>;

type PendingCall = { resolve(value: never): void; reject(error: Error): void };

/** The page's connection to the extension host. It drops the messages of every session but the latest. */
export class Host {
  private readonly api = acquireVsCodeApi();
  private readonly pendingCalls = new Map<number, PendingCall>();
  private session = 0;
  private lastCallId = 0;

  constructor(receive: (message: HostMessage) => void) {
    window.addEventListener('message', ({ data: message }: MessageEvent<Addressed<ToPage>>) => {
      if (message.type === 'open' || message.type === 'idle') this.startSession(message.session);
      if (message.session !== this.session) return;
      if (message.type !== 'reply') return receive(message);
      const call = this.pendingCalls.get(message.call);
      this.pendingCalls.delete(message.call);
      if (message.error === undefined) call?.resolve(message.value as never);
      else call?.reject(new Error(message.error));
    });
  }

  post(message: ToHost | ResourceRequest): void {
    this.api.postMessage({ ...message, session: this.session });
  }

  call<Name extends keyof Calls>(name: Name, input: Parameters<Calls[Name]>[0]): Promise<ReturnType<Calls[Name]>> {
    return new Promise((resolve, reject) => {
      this.pendingCalls.set(++this.lastCallId, { resolve, reject });
      this.post({ type: 'call', call: this.lastCallId, name, input } as ToHost);
    });
  }

  private startSession(session: number): void {
    this.session = session;
    for (const call of this.pendingCalls.values()) call.reject(new Error('The picker has closed.'));
    this.pendingCalls.clear();
  }
}
