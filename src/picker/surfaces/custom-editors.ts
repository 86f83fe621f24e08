import * as vscode from 'vscode';
import { PICKER_SCHEME } from '../../base/workspace/picker-tab';
import { detectSupport, isModalEditorEnabled, openCustomEditor, type WorkbenchSupport } from './workbench';

const VIEW_TYPE = 'codeTelescope.editor';
/** If VS Code has not asked for the editor's document after this long, the internal command does not work. */
const START_LIMIT_MS = 5000;

/** What is to happen at the two steps in which VS Code asks for a custom editor. */
interface Expected {
  onDocument?(): void;
  onPanel(panel: vscode.WebviewPanel): void;
}

export interface EditorRequest {
  title: string;
  modal: boolean;
  onFocusSettled(): void;
  /** Called as early as can be, so that the page loads while the rest is done. */
  onPanel(panel: vscode.WebviewPanel): void;
  isWanted(): boolean;
}

/**
 * Opens the picker as a custom editor on a file that does not exist. Unlike a plain webview panel, such an editor can
 * be put in the modal group, and can be kept out of Go Back and Forward.
 */
export class CustomEditors implements vscode.CustomReadonlyEditorProvider {
  private readonly expected = new Map<string, Expected>();
  private readonly registration: vscode.Disposable;
  private detected: Promise<WorkbenchSupport> | undefined;
  private count = 0;
  private panels = 0;
  /** The editors that Reopen Closed Editor knows of, or will once they close. */
  private readonly toForget: vscode.Uri[] = [];

  constructor() {
    // The page is retained so that it goes on loading behind the decoy.
    const options = { webviewOptions: { retainContextWhenHidden: true } };
    this.registration = vscode.window.registerCustomEditorProvider(VIEW_TYPE, this, options);
  }

  /** What this VS Code can do. It is asked once. */
  async support(): Promise<WorkbenchSupport> {
    this.detected ??= detectSupport().catch(() => ({ openWith: false, modalEditor: false }));
    const { openWith, modalEditor } = await this.detected;
    return { openWith, modalEditor: openWith && modalEditor && isModalEditorEnabled() };
  }

  /** Resolves once the editor may have the focus, or has been closed. Throws if the internal command fails. */
  async open({ title, modal, onFocusSettled, onPanel, isWanted }: EditorRequest): Promise<void> {
    const uri = this.newUri(title);
    let isOpen = false;
    const opened = this.openExpecting(uri, modal, {
      onPanel(panel) {
        isOpen = true;
        panel.onDidDispose(() => {
          isOpen = false;
        });
        onPanel(panel);
      },
    });
    // Making the modal group takes the focus whatever the options say. Messages to the workbench leave together on a
    // timer, and it handles those in one task, so whatever should have the focus must come in the next lot.
    if (modal) setTimeout(onFocusSettled);
    else onFocusSettled();
    await opened;
    const isStillWanted = (): boolean => isOpen && isWanted();
    if (isStillWanted()) await this.hideFromGoBack(uri, modal, isStillWanted);
  }

  openCustomDocument(uri: vscode.Uri): vscode.CustomDocument {
    this.toForget.push(uri);
    this.expected.get(uri.query)?.onDocument?.();
    return { uri, dispose() {} };
  }

  resolveCustomEditor({ uri }: vscode.CustomDocument, panel: vscode.WebviewPanel): void {
    this.panels++;
    panel.onDidDispose(() => {
      this.panels--;
      this.hideFromReopen();
    });
    const expected = this.expected.get(uri.query);
    // VS Code restores an editor that was open when the window closed, and that picker is over.
    if (expected) expected.onPanel(panel);
    else panel.dispose();
  }

  dispose(): void {
    this.registration.dispose();
  }

  private async openExpecting(uri: vscode.Uri, modal: boolean, { onDocument, onPanel }: Expected): Promise<void> {
    let hasDocument = false;
    let timer: NodeJS.Timeout | undefined;
    this.expected.set(uri.query, {
      onDocument() {
        hasDocument = true;
        clearTimeout(timer);
        onDocument?.();
      },
      onPanel,
    });
    try {
      const limit = new Promise((resolve) => {
        timer = setTimeout(resolve, START_LIMIT_MS);
      });
      await Promise.race([openCustomEditor(uri, VIEW_TYPE, { modal, transient: true }), limit]);
      // After a stall of the host, the timer fires before the workbench's messages are read.
      if (!hasDocument) await vscode.commands.getCommands();
      if (!hasDocument) throw new Error('VS Code did not open the editor.');
    } finally {
      clearTimeout(timer);
      this.expected.delete(uri.query);
      this.hideFromReopen();
    }
  }

  /**
   * An editor that enters Go Back's list cuts off what Go Forward had. VS Code enters a transient editor when it stops
   * being transient, as it does on getting the focus, but only if the group is showing it at that moment. So the editor
   * is made permanent here while a decoy, which never finishes loading, stands in front of it.
   */
  private async hideFromGoBack(uri: vscode.Uri, modal: boolean, isWanted: () => boolean): Promise<void> {
    await new Promise<void>((resolve) => {
      const bringBack = async (): Promise<void> => {
        if (isWanted()) await openCustomEditor(uri, VIEW_TYPE, { modal, transient: false });
      };
      const decoy: Expected = {
        onDocument: () => void bringBack().then(resolve, resolve),
        onPanel: (panel) => panel.dispose(),
      };
      this.openExpecting(this.newUri(' '), modal, decoy).then(() => isWanted() || resolve(), resolve);
    });
  }

  /**
   * Reopen Closed Editor forgets an editor whose file is deleted. The file system that reports this is there only for a
   * moment, and only while no picker is up, because an editor whose scheme has one is given breadcrumbs.
   */
  private hideFromReopen(): void {
    setImmediate(() => {
      if (this.panels > 0 || this.expected.size > 0 || this.toForget.length === 0) return;
      const changes = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
      const registration = vscode.workspace.registerFileSystemProvider(PICKER_SCHEME, emptyFileSystem(changes.event));
      changes.fire(this.toForget.splice(0).map((uri) => ({ type: vscode.FileChangeType.Deleted, uri })));
      registration.dispose();
    });
  }

  /** VS Code shows the last part of the path until the panel has a title. */
  private newUri(title: string): vscode.Uri {
    const query = `${process.pid}-${++this.count}`;
    return vscode.Uri.from({ scheme: PICKER_SCHEME, path: `/${title.replaceAll('/', '∕')}`, query });
  }
}

/** A file system whose only use is to report deletions. */
function emptyFileSystem(onDidChangeFile: vscode.Event<vscode.FileChangeEvent[]>): vscode.FileSystemProvider {
  const refuse = (): never => {
    throw vscode.FileSystemError.NoPermissions();
  };
  return {
    onDidChangeFile,
    watch: () => new vscode.Disposable(() => {}),
    stat: () => ({ type: vscode.FileType.File, ctime: 0, mtime: 0, size: 0 }),
    readDirectory: () => [],
    readFile: () => new Uint8Array(),
    createDirectory: refuse,
    writeFile: refuse,
    delete: refuse,
    rename: refuse,
  };
}
