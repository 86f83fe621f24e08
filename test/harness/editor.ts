import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import type { Browser, Page } from 'playwright-core';
import type * as vscode from 'vscode';
import { type Server, startServer } from '../../scripts/code-server';
import { launchBrowser } from './browser';
import { EXTENSIONS } from './extensions';
import { HOST, HOST_NAME } from './hosts';
import { type Relay, startRelay } from './relay';

/** These settings keep the window plain and offline. Everything about editing is left at VS Code's defaults. */
const BASE_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.tips.enabled': false,
  'workbench.colorTheme': 'Default Dark Modern',
  'chat.disableAIFeatures': true,
  'git.openRepositoryInParentFolders': 'never',
  'security.workspace.trust.startupPrompt': 'never',
  'extensions.ignoreRecommendations': true,
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'workbench.reduceMotion': 'on',
  'telemetry.telemetryLevel': 'off',
  'typescript.disableAutomaticTypeAcquisition': true,
  'typescript.tsserver.useSyntaxServer': 'always',
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
};

export interface EditorOptions {
  settings?: Record<string, unknown>;
  keybindings?: unknown[];
  env?: NodeJS.ProcessEnv;
  /** Opens folders in Restricted Mode. */
  restricted?: boolean;
  extensions?: string;
  /** Set this if the extension does not activate by itself, so that the harness does not wait for it. */
  dormant?: boolean;
  /** Puts a relay between the browser and the server that adds this many milliseconds to each round trip. */
  roundTripMs?: number;
  /** Is given the profile's folder before the editor starts, to put stored files in it. */
  prepareProfile?(data: string): void;
  viewport?: { width: number; height: number };
}

/**
 * An editor is real VS Code with a fresh profile in a headless browser. Tests, benchmarks and screenshots all use it.
 */
export class Editor {
  private constructor(
    readonly page: Page,
    readonly data: string,
    private readonly server: Server,
    private readonly browser: Browser,
    private readonly dormant: boolean,
    /** The relay exists only if the editor was started with `roundTripMs`. */
    readonly relay: Relay | undefined,
  ) {}

  /** `target` is a folder, a `.code-workspace` file, or nothing for an empty window. */
  static async start(target: string | undefined, options: EditorOptions = {}): Promise<Editor> {
    const data = mkdtempSync(join(tmpdir(), 'code-telescope-profile-'));
    mkdirSync(join(data, 'User'));
    writeFileSync(join(data, 'User/settings.json'), toHostJson({ ...BASE_SETTINGS, ...options.settings }));
    writeFileSync(join(data, 'User/keybindings.json'), JSON.stringify(options.keybindings ?? []));
    options.prepareProfile?.(data);
    const flags = ['--auth', 'none', ...(options.restricted ? [] : ['--disable-workspace-trust'])];
    // A home of its own keeps the user's git settings and custom finders out of it.
    const env = { HOME: data, PROBE_FILE: HOST.toHostPath(join(data, 'probe')), ...options.env };
    const profile = { host: HOST, data, extensions: options.extensions ?? EXTENSIONS };
    const [server, browser] = await Promise.all([startServer(profile, flags, env), launchBrowser()]);
    const page = await browser.newPage({
      viewport: options.viewport ?? { width: 1400, height: 800 },
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    page.setDefaultNavigationTimeout(90_000);
    const relay = options.roundTripMs === undefined ? undefined : await startRelay(server.url);
    const editor = new Editor(page, data, server, browser, options.dormant ?? false, relay);
    const kind = target?.endsWith('.code-workspace') ? 'workspace' : 'folder';
    await page.goto(
      `${relay?.url ?? server.url}/?${target ? `${kind}=${encodeURIComponent(toUriPath(target))}` : 'ew=true'}`,
    );
    await editor.waitUntilReady();
    if (relay) relay.roundTripMs = options.roundTripMs ?? 0;
    return editor;
  }

  /**
   * Calls a function in the extension host. The function is sent as text, so it cannot use variables from outer scopes.
   * A path in `input` that lies in the temporary folder arrives as the host spells it.
   */
  host<Input, Output>(run: (api: typeof vscode, input: Input) => Output, input?: Input): Promise<Awaited<Output>> {
    return new Promise((resolve, reject) => {
      const call = request(
        readFileSync(join(this.data, 'probe'), 'utf8'),
        { method: 'POST', agent: false },
        (response) => {
          json(response).then((reply) => {
            const { value, error } = reply as { value: Awaited<Output>; error?: string };
            if (error) reject(new Error(error));
            else resolve(value);
          }, reject);
        },
      );
      call.on('error', reject).end(toHostJson({ source: String(run), input }));
    });
  }

  /** Starts a command without waiting for its end, because the command may be waiting for keys. */
  async command(id: string, ...args: unknown[]): Promise<void> {
    await this.host((api, [name, ...rest]) => void api.commands.executeCommand(String(name), ...rest), [id, ...args]);
  }

  /** Runs Reload Window, which unlike `reload` lets VS Code store its tabs first. */
  async reloadByCommand(): Promise<void> {
    const readHostId = (): Promise<number> => this.host(() => process.pid);
    const oldHostId = await readHostId();
    const loaded = this.page.waitForEvent('load', { timeout: 90_000 });
    // The host may be gone before it has answered.
    await Promise.all([loaded, this.command('workbench.action.reloadWindow').catch(() => {})]);
    await until('a new host', async () => (await readHostId().catch(() => oldHostId)) !== oldHostId, 90_000);
    await this.waitUntilReady();
  }

  /** Reloads the window on the same workspace. The old extension host is killed first, so it cannot clean up. */
  async reload(url?: string): Promise<void> {
    // The host dies before it can answer.
    await this.host(() => process.kill(process.pid, 'SIGKILL')).catch(() => {});
    rmSync(join(this.data, 'probe'), { force: true });
    await (url ? this.page.goto(url) : this.page.reload());
    await this.waitUntilReady();
  }

  /**
   * Lists the process id and command line of each of the server's processes that runs `program`. This works only on
   * Linux.
   */
  processes(program: string): string[] {
    return readdirSync('/proc').flatMap((pid) => {
      try {
        const [, name, group] = /^\d+ \((.*)\) [^Z] \d+ (\d+)/.exec(readFileSync(`/proc/${pid}/stat`, 'utf8')) ?? [];
        const line = readFileSync(`/proc/${pid}/cmdline`, 'utf8').replaceAll('\0', ' ');
        // Wine starts each program in a process group of its own.
        const isWanted =
          HOST_NAME === 'windows' ? name === `${program}.exe` : name === program && Number(group) === this.server.pid;
        return isWanted ? [`${pid} ${line}`] : [];
      } catch {
        return [];
      }
    });
  }

  async stop(): Promise<void> {
    await Promise.all([this.browser.close(), this.server.stop()]);
    this.relay?.stop();
    rmSync(this.data, { recursive: true, force: true, maxRetries: 3 });
  }

  private async waitUntilReady(): Promise<void> {
    await this.page.waitForSelector('.monaco-workbench .statusbar', { timeout: 90_000 });
    const isActive = (): Promise<unknown> =>
      this.host(
        (api, dormant) => dormant || api.extensions.getExtension('code-telescope.code-telescope')?.isActive,
        this.dormant,
      ).catch(() => false);
    await until('the extension to start', isActive, 90_000);
  }
}

function toHostJson(value: unknown): string {
  const isScratchPath = (each: unknown): each is string => typeof each === 'string' && each.startsWith(`${tmpdir()}/`);
  return JSON.stringify(value, (_, each) => (isScratchPath(each) ? HOST.toHostPath(each) : each));
}

function toUriPath(path: string): string {
  return HOST_NAME === 'windows' ? `/${HOST.toHostPath(path).replaceAll('\\', '/')}` : path;
}

/**
 * Polls `check` until it returns a truthy value, and returns that value. `what` names the wait in the timeout's
 * message.
 */
export async function until<T>(what: string, check: () => T | Promise<T>, limitMs = 20_000): Promise<NonNullable<T>> {
  for (const deadline = Date.now() + limitMs; Date.now() < deadline; ) {
    const value = await check();
    if (value) return value;
    await new Promise((resolve) => setTimeout(resolve, 40));
  }
  throw new Error(`Waited ${limitMs} ms for ${what}.`);
}
