import type { ResourceReply } from '../../shared/protocol';
import type { Host } from './host';

/**
 * Gives the addresses at which the page loads its fonts, images and scripts.
 *
 * A webview's requests go through a service worker. VS Code 1.100 installs a new one for each webview, and the browser
 * starts it only when the one before has no request left. A request of a closed page is never answered, so the next
 * page would stay blank until that times out after 30 s. There the page makes no request, and the host sends the files.
 */
export class Resources {
  private readonly comeFromHost = hasOwnServiceWorker();
  private readonly blobUrls = new Map<string, Promise<string>>();
  private readonly pending = new Map<string, (reply: ResourceReply) => void>();
  private readonly ready = new Map<string, string>();
  private readonly fontUrls = new Set<string>();

  constructor(private readonly host: Host) {
    window.addEventListener('message', ({ data: reply }: MessageEvent<ResourceReply>) => {
      if (reply.type === 'resource') this.pending.get(reply.url)?.(reply);
    });
  }

  /** Returns the address to load in place of `url`. */
  async resolve(url: string): Promise<string> {
    if (this.isLoadable(url)) return url;
    const blobUrl = this.blobUrls.get(url) ?? this.requestFromHost(url);
    this.blobUrls.set(url, blobUrl);
    return blobUrl;
  }

  /** Works as `resolve` does if the address is known by now. Otherwise it returns undefined, and calls `onReady` later. */
  resolveNow(url: string, onReady: () => void): string | undefined {
    if (this.isLoadable(url)) return url;
    if (!this.blobUrls.has(url)) this.resolve(url).then(onReady, () => {});
    return this.ready.get(url);
  }

  /** Adds a font of icons to the page. Its characters are not drawn until it has loaded. */
  addFont(family: string, url: string): void {
    if (this.fontUrls.has(url)) return;
    this.fontUrls.add(url);
    const add = (source: string): void =>
      void document.fonts.add(new FontFace(family, `url("${source}")`, { display: 'block' }));
    if (this.isLoadable(url)) {
      add(url);
      return;
    }
    const marker = `awaits-font-${this.fontUrls.size}`;
    const { classList } = document.documentElement;
    classList.add(marker);
    this.resolve(url)
      .then(add, () => {})
      .finally(() => classList.remove(marker));
  }

  /** Fetches a file from `dist/webview`, whose address the host has put on the page's body. */
  async fetchAsset(name: string): Promise<ArrayBuffer> {
    return (await fetch(await this.resolve(`${document.body.dataset.assets}${name}`))).arrayBuffer();
  }

  private isLoadable(url: string): boolean {
    return !this.comeFromHost || url.startsWith('data:');
  }

  private async requestFromHost(url: string): Promise<string> {
    const { bytes, error } = await new Promise<ResourceReply>((resolve) => {
      this.pending.set(url, resolve);
      this.host.post({ type: 'readResource', url });
    });
    this.pending.delete(url);
    if (!bytes) throw new Error(error);
    // A browser recognizes every kind of image by its bytes, except SVG.
    const blobUrl = URL.createObjectURL(new Blob([bytes], { type: /\.svg$/i.test(url) ? 'image/svg+xml' : '' }));
    this.ready.set(url, blobUrl);
    return blobUrl;
  }
}

/** A service worker that serves only one webview has that webview's id in its address. */
function hasOwnServiceWorker(): boolean {
  const script = navigator.serviceWorker?.controller?.scriptURL;
  return script !== undefined && new URL(script).searchParams.has('id');
}
