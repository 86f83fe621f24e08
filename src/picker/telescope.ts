import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import { messageOf } from '../../shared/errors';
import type { Addressed, PickerState, ToHost, ToPage } from '../../shared/protocol';
import type { Services } from '../services';
import { settings } from '../settings';
import { activeEditorChanged, focusEditor } from '../workspace/editors';
import { Memory } from './memory';
import { Session, type Stage } from './session';
import type { Args, FinderEntry } from './source';
import { PanelView, type Surface, Tab, VIEW_ID } from './surface';
import { setCatching, TypeAhead, type Typed } from './type-ahead';
import { optionsOf, textArgument, viewOf } from './view';

/** A selection longer than this is no query. */
const SEED_LIMIT_CHARS = 10_000;

/** The picker on screen. */
interface Opening {
  id: number;
  session: Session;
  surface: Surface;
  page: Promise<vscode.Webview>;
  typeAhead: TypeAhead;
  /** What was typed into the page after Esc or Enter, and so meant for the editor. */
  stray: string;
  closing?: Promise<void>;
}

/** The one picker of a window: opens finders in it, closes it, and brings it back. */
export class Telescope {
  private readonly tab: Tab;
  private readonly panel: PanelView;
  private readonly memory: Memory;
  private opening: Opening | undefined;
  private openings = 0;
  private last: { finder: FinderEntry; args: Args; resumeKey: object; state: PickerState } | undefined;

  constructor(private readonly services: Services) {
    const { extension } = services;
    const events = {
      message: (message: Addressed<ToHost>) => this.receive(message),
      gone: (surface: Surface) => {
        if (this.opening?.surface === surface) void this.close(this.opening, async () => {});
      },
    };
    this.tab = new Tab(extension.extensionUri, events);
    this.panel = new PanelView(extension.extensionUri, events);
    this.memory = new Memory(services.stores);
    // The workbench outlives a host that crashed while the box was up.
    void setCatching(false);
    const retained = { webviewOptions: { retainContextWhenHidden: true } };
    extension.subscriptions.push(vscode.window.registerWebviewViewProvider(VIEW_ID, this.panel, retained));
  }

  get session(): Session | undefined {
    return this.opening?.closing ? undefined : this.opening?.session;
  }

  /** The editor that the user came from, which a tab of ours hides from `window.activeTextEditor`. */
  get editor(): vscode.TextEditor | undefined {
    return vscode.window.activeTextEditor ?? this.opening?.session.context.editor;
  }

  /** The same, for a command that cannot do without. */
  get neededEditor(): vscode.TextEditor {
    if (!this.editor) throw new Error('Open a file first.');
    return this.editor;
  }

  open(finder: FinderEntry, args: Args): void {
    const given = textArgument('query', args.query);
    const seed = given === undefined ? (finder.seed?.(selectedText(this.editor, finder.multiline)) ?? '') : '';
    this.show(finder, args, { query: given ?? seed, options: optionsOf(finder, args) }, seed !== '');
  }

  resume(): void {
    const last = this.session ? { ...this.session, ...this.session.context } : this.last;
    if (last) this.show(last.finder, last.args, last.state, false, last.resumeKey);
    else void vscode.window.showInformationMessage('There is no picker to resume yet.');
  }

  /** A key of the picker was pressed before its page had the focus. */
  pressAhead(action: string): void {
    this.opening?.typeAhead.press(action);
  }

  dispose(): void {
    if (this.opening) this.end(this.opening);
    void this.tab.hide();
  }

  private show(finder: FinderEntry, args: Args, state: PickerState, selected: boolean, resumeKey: object = {}): void {
    const context = { ...this.services, editor: this.editor, args, resumeKey };
    const source = finder.create(context);
    const surface = settings().layout === 'ivy' ? this.panel : this.tab;
    const earlier = this.opening;
    if (earlier) this.end(earlier);
    if (earlier && earlier.surface !== surface) void earlier.surface.hide();

    let webview: vscode.Webview | undefined;
    const stage: Stage = {
      post: (message) => this.post(opening, message),
      asset: (uri) => String(webview?.asWebviewUri(uri)),
      close: (handOver) => this.close(opening, handOver),
    };
    const title = source.title ?? finder.title;
    const query = state.refine ?? state.query;
    const tell = (message: Typed): void => {
      stage.post(message);
      if (!message.last) session.expect(message.text);
    };
    const typeAhead = new TypeAhead({ title, query, selected }, tell, () => void stage.close(), earlier?.typeAhead);
    // Messages to the workbench leave on a timer, and the box's must not wait for the rest of the work.
    const page = pause().then(async () => {
      webview = await (this.opening === opening ? surface.show(title) : new Promise<never>(() => {}));
      return webview;
    });
    const session = new Session(finder, source, context, state, stage);
    const opening: Opening = { id: ++this.openings, session, surface, page, typeAhead, stray: '' };
    this.opening = opening;
    this.introduce(opening, selected, true);
    // An Enter that leads to another finder is followed by keys for that one.
    typeAhead.takeEarly(earlier?.stray ?? '');
  }

  private introduce(opening: Opening, selected: boolean, typeAhead: boolean): void {
    const { finder, source, state } = opening.session;
    const view = viewOf(finder, source, this.memory.history(finder.id), this.memory.layout());
    this.post(opening, { type: 'open', view, state, selected, typeAhead });
    // A finder may keep the host busy for a while, and the box must be out before that.
    void opening.typeAhead.shown.then(() =>
      opening.session.start(typeAhead ? opening.typeAhead.handedOver : undefined),
    );
  }

  private post(opening: Opening, message: ToPage): void {
    opening.page.then(
      (page) => {
        if (this.opening === opening)
          void page.postMessage({ ...message, session: opening.id } satisfies Addressed<ToPage>);
      },
      (error) => {
        if (message.type === 'open') void vscode.window.showErrorMessage(messageOf(error));
        void this.close(opening);
      },
    );
  }

  private receive(message: Addressed<ToHost>): void {
    const { opening } = this;
    if (!opening) return;
    // A page that is ready again was reloaded, as when its tab is dragged to another window.
    if (message.type === 'ready') this.introduce(opening, false, false);
    else if (message.type === 'stray' && message.session === opening.id - 1) opening.typeAhead.takeEarly(message.text);
    else if (message.session !== opening.id) return;
    else if (message.type === 'focused') opening.typeAhead.onPageFocused();
    else if (message.type === 'stray') opening.stray += message.text;
    else if (message.type === 'layout') this.memory.keepLayout(message.layout);
    else opening.session.receive(message);
  }

  private async close(opening: Opening, handOver?: () => Thenable<unknown>): Promise<void> {
    if (this.opening !== opening) {
      await handOver?.();
      return;
    }
    opening.closing ??= this.leave(opening, handOver).finally(() => {
      opening.closing = undefined;
    });
    await opening.closing;
  }

  /** The focus moves before the page goes, so that each key lands in one or the other. */
  private async leave(opening: Opening, handOver?: () => Thenable<unknown>): Promise<void> {
    const { editor } = opening.session.context;
    await opening.typeAhead.tidy();
    await (handOver ? handOver() : focusEditor(editor));
    if (this.opening !== opening) return;
    this.end(opening);
    const text = opening.typeAhead.stray + opening.stray;
    if (text && vscode.window.activeTextEditor) void vscode.commands.executeCommand('type', { text });
    await opening.surface.hide();
    if (handOver || this.opening || vscode.window.activeTextEditor) return;
    // The page had the focus to the last, and took it along.
    await Promise.all([editor && activeEditorChanged(), focusEditor(undefined)]);
  }

  private end({ session, typeAhead }: Opening): void {
    this.opening = undefined;
    typeAhead.dispose();
    session.dispose();
    const { args, resumeKey } = session.context;
    this.last = { finder: session.finder, args, resumeKey, state: session.state };
    this.memory.keepQuery(session.finder.id, session.state.query);
  }
}

function selectedText(editor: vscode.TextEditor | undefined, multiline = false): string {
  const text = editor?.document.getText(editor.selection).replace(/\r\n/g, '\n') ?? '';
  return text.length > SEED_LIMIT_CHARS || (!multiline && text.includes('\n')) ? '' : text;
}
