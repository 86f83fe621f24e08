import * as vscode from 'vscode';
import type { ActionId } from '../../shared/actions';
import { getErrorMessage } from '../../shared/errors';
import { readPrompt } from '../../shared/modes';
import type { Addressed, PickerState, ToHost } from '../../shared/protocol';
import { EXTENSION, LOG, type Needs, type Services } from '../base/services/services';
import { STORES } from '../base/store/stores';
import { addFocusOwner } from '../base/ui/dialogs';
import { readTextArgument } from '../contract/arguments';
import type { Args, Context, FinderEntry, OpenFinder, Source } from '../contract/finder';
import type { CommonAction, PickerControl } from '../contract/picker-control';
import { getFinder } from '../contract/registry';
import { Previews } from '../engines/preview/previews';
import { OWN_ACTIONS } from './actions';
import { Modes, readAllOptions, resolveFinder } from './modes';
import { Opening, type OpeningParts } from './opening';
import { PaneLayout } from './pane-layout';
import { QueryHistory } from './query-history';
import type { FinderSetup, Session } from './session';
import { createSurfaces, type Surfaces } from './surfaces/surfaces';
import { HandOver } from './type-ahead/hand-over';
import { KeyGuard } from './type-ahead/key-guard';
import { Keyboard } from './type-ahead/keyboard';
import { LateTyping } from './type-ahead/late-typing';

/** A selection longer than this is no query. */
const SEED_LIMIT_CHARS = 10_000;

/** Makes a finder when its turn comes, which may be after the last picker has opened another editor. */
type Request = () => FinderSetup;

/** The one picker of a window: opens finders in it, and connects it to the keyboard. */
export class Telescope implements PickerControl {
  private readonly commonActions = new Map<string, CommonAction>(Object.entries(OWN_ACTIONS));
  private readonly history: QueryHistory;
  private readonly paneLayout: PaneLayout;
  private readonly surfaces: Surfaces;
  private readonly guard: KeyGuard;
  private readonly keyboard: Keyboard;
  private readonly handOver: HandOver<Request>;
  private readonly dialogListener = addFocusOwner({
    beforeDialog: async () => this.opening?.waitForPageFocus(),
    afterDialog: () => this.opening?.takeFocusBack(),
  });
  private opening: Opening | undefined;
  private openings = 0;
  private last: { finder: FinderEntry; args: Args; resumeKey: object; state: PickerState } | undefined;
  private lateTyping: LateTyping | undefined;

  constructor(private readonly services: Services) {
    const { extension, stores, log } = services.provide({ extension: EXTENSION, stores: STORES, log: LOG });
    this.history = new QueryHistory(stores);
    this.paneLayout = new PaneLayout(stores);
    this.surfaces = createSurfaces(
      extension.extensionUri,
      { message: (message) => this.receive(message), gone: (surface) => this.opening?.surfaceGone(surface) },
      log,
    );
    this.guard = new KeyGuard(extension, stores);
    this.keyboard = new Keyboard(
      this.guard,
      () => ({ title: this.current?.view.title ?? '', prompt: this.current?.getPromptAfter(this.handOver.keys) }),
      (key) => this.handOver.press(key),
    );
    this.handOver = new HandOver({
      show: (request, round) => this.show(request, round),
      showAgain: (round) => this.opening?.showAgain(round),
      catchKeys: (how) => this.keyboard.catchKeys(how),
      post: (message) => this.opening?.post(message),
      expect: (keys) => this.current?.expect(keys),
      answer: (keys, action) => this.current?.answer(keys, action, this.keyboard.editorRestored()),
      cancel: () => void this.opening?.close(),
      typeInEditor: (keys) => this.lateTyping?.type(keys),
    });
  }

  get current(): Session | undefined {
    return this.opening?.isClosing ? undefined : this.opening?.session;
  }

  /** The editor that the user came from, which the picker's own editor hides from `window.activeTextEditor`. */
  get editor(): vscode.TextEditor | undefined {
    return vscode.window.activeTextEditor ?? this.opening?.session.context.editor;
  }

  /** The same, for a command that cannot do without. */
  get neededEditor(): vscode.TextEditor {
    if (!this.editor) throw new Error('Open a file first.');
    return this.editor;
  }

  readonly open: OpenFinder = (asked, args = {}) => {
    const named = resolveFinder(asked);
    const finder = named.redirect?.(this.services.provide(named.needs), args) ?? named;
    const given = readTextArgument('query', args.query);
    const options = readAllOptions(finder, args);
    this.request(() => {
      const seed = given === undefined ? (finder.seed?.(readSelection(this.editor, finder.multiline)) ?? '') : '';
      return this.make(finder, args, {}, { query: given ?? seed, options }, seed !== '');
    });
  };

  registerAction(id: ActionId, action: CommonAction): void {
    this.commonActions.set(id, action);
  }

  resume(): void {
    const session = this.opening?.session;
    const last = session ? { ...session.context, finder: session.finder, state: session.state } : this.last;
    if (last) this.request(() => this.make(last.finder, last.args, last.resumeKey, last.state, false));
    else void vscode.window.showInformationMessage('There is no picker to resume yet.');
  }

  /** Runs the command of a shortcut that has turned the guard on, and turns it off again if no picker opens. */
  async runGuarded(command: string): Promise<void> {
    if (!this.opening && !this.lateTyping?.pending) this.lateTyping?.dispose();
    this.handOver.shortcutPressed();
    await vscode.commands.executeCommand(command).then(undefined, () => {});
    this.handOver.catchKeys();
    this.guard.releaseLetters();
  }

  /** The guard has caught a key. */
  pressAhead(argument: unknown): void {
    this.keyboard.press(argument, this.current?.view);
  }

  /** Makes the round trips that a first opening would otherwise wait for. */
  warmUp(): void {
    this.surfaces.warmUp();
    void this.guard.checkShortcuts();
    void this.guard.reader.askVsCode();
  }

  dispose(): void {
    this.opening?.end();
    for (const part of [this.surfaces, this.guard, this.keyboard, this.dialogListener, this.lateTyping])
      part?.dispose();
  }

  private make(finder: FinderEntry, args: Args, resumeKey: object, state: PickerState, selected: boolean): FinderSetup {
    const { services, open, editor } = this;
    const createContext = (each: FinderEntry, given = args): Context<Needs> => ({
      ...services.provide(each.needs),
      ...{ open, editor, resumeKey, args: given },
      create: (id, own) => getFinder(id).create(createContext(getFinder(id), own)),
    });
    const create = (each: FinderEntry): Source => each.create(createContext(each));
    const modes = new Modes(finder, create, this.history.list(finder.id), this.paneLayout.read());
    const { query, view } = readPrompt(state.query, modes.view);
    const current = state.current ?? (query === '' ? view.startRow : undefined);
    return { finder, modes, context: createContext(finder), state: { ...state, current }, selected };
  }

  /** A finder that can be made now is made at once, so that its command reports a bad argument. */
  private request(make: Request): void {
    const made = this.handOver.holdsShortcuts ? undefined : make();
    if (!made) this.keyboard.watchNextEditor();
    this.handOver.open(() => made ?? make());
  }

  private show(make: Request, round: number): void {
    const { opening: earlier, lateTyping } = this;
    const lateKeys = lateTyping?.pending?.then(() => lateTyping.dispose());
    // Late keys would look like early typing for the new finder.
    if (lateKeys) this.keyboard.forgetEditor();
    else lateTyping?.dispose();
    let setup: FinderSetup;
    try {
      setup = make();
    } catch (error) {
      void vscode.window.showErrorMessage(getErrorMessage(error));
      this.keyboard.forgetEditor();
      if (earlier) return void earlier.close();
      this.handOver.closeStarted();
      this.handOver.closeEnded();
      return;
    }
    const surface = this.surfaces.chosen();
    earlier?.end();
    this.guard.reader.startPrompt();
    if (earlier && earlier.surface !== surface) void earlier.surface.hide();
    this.opening = new Opening(++this.openings, setup, surface, this.parts());
    void this.opening.show(round, lateKeys);
  }

  private parts(): OpeningParts {
    return {
      ...this.services.provide({ previews: Previews, log: LOG }),
      commonActions: this.commonActions,
      handOver: this.handOver,
      keyboard: this.keyboard,
      ended: ({ finder, context: { args, resumeKey }, state }) => {
        this.opening = undefined;
        this.last = { finder, args, resumeKey, state };
        this.history.add(finder.id, state.query);
      },
      closing: () => {
        this.lateTyping?.dispose();
        this.lateTyping = new LateTyping();
      },
      closed: (action) => {
        this.lateTyping?.start(action);
        this.handOver.closeEnded();
      },
    };
  }

  private receive(message: Addressed<ToHost>): void {
    switch (message.type) {
      // A key is for whichever finder is open when it arrives, and a round has a number of its own.
      case 'key':
      case 'focus':
      case 'listening':
      case 'tookOver':
      case 'keysSent':
        this.handOver.receive(message);
        if (message.type === 'focus') this.opening?.focusChanged();
        if (message.type === 'listening') this.current?.releaseRows();
        break;
      case 'ready':
        this.handOver.pageReloaded();
        break;
      case 'layout':
        this.paneLayout.save(message.layout);
        break;
      case 'height':
        this.opening?.surface.fitHeight?.(message);
        break;
      case 'error':
        this.services.provide({ log: LOG }).log.error(`Error in the picker's ${message.source}: ${message.text}`);
        break;
      case 'keySeen': {
        const correction = this.guard.reader.learn(message.seen, message.isFirst);
        if (correction) this.opening?.post({ type: 'retype', ...correction });
        break;
      }
      default:
        if (message.session === this.opening?.id) this.opening.receive(message);
    }
  }
}

function readSelection(editor: vscode.TextEditor | undefined, multiline = false): string {
  const text = editor?.document.getText(editor.selection).replace(/\r\n/g, '\n') ?? '';
  return text.length > SEED_LIMIT_CHARS || (!multiline && text.includes('\n')) ? '' : text;
}
