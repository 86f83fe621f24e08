import { basename } from 'node:path';
import * as vscode from 'vscode';
import { formatCount } from '../../../shared/format';
import { getRowLabel } from '../../../shared/row';
import type { Store } from '../../base/store/store';
import type { Stores } from '../../base/store/stores';
import { openLocation } from '../../base/workspace/open-location';
import { toDisplayPath } from '../../base/workspace/roots';
import type { Located } from '../../contract/rows';
import { fromStoredRow, POSITION_FORMAT, RESULTS_FORMAT, type StoredResults, toStoredRow } from './stored-results';

const VIEW_ID = 'codeTelescope.results';

/** A group holds the rows that lie in one file. A row that is a whole file belongs to no group. */
interface FileGroup {
  uri: vscode.Uri;
  rows: Located[];
}
type TreeNode = FileGroup | Located;

/**
 * The Results view keeps a list of rows after its picker has closed, to be stepped through like Vim's quickfix list.
 * The list and the place in it are stored, and come back after a reload.
 */
export class ResultsView implements vscode.TreeDataProvider<TreeNode> {
  private readonly changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private view: vscode.TreeView<TreeNode> | undefined;
  private topNodes: TreeNode[] = [];
  private rows: Located[] = [];
  private parents = new Map<TreeNode, FileGroup>();
  private position = -1;
  private readonly rowStore: Store<StoredResults>;
  private readonly positionStore: Store<number>;
  /** The stored rows are read once the extension has started, so that they do not hold up its start. */
  private readonly restoring = setImmediate(() => this.restore());

  constructor(stores: Stores) {
    this.rowStore = stores.workspace(RESULTS_FORMAT);
    this.positionStore = stores.workspace(POSITION_FORMAT);
  }

  async show(title: string, rows: readonly Located[]): Promise<void> {
    this.rowStore.tryUpdate(() => ({ title, rows: rows.map(toStoredRow) }));
    this.positionStore.tryUpdate(() => -1);
    await this.setRows(title, rows, -1);
    if (rows.length > 0) await vscode.commands.executeCommand(`${VIEW_ID}.focus`, { preserveFocus: true });
  }

  private restore(): void {
    const { title, rows } = this.rowStore.read();
    if (rows.length > 0) void this.setRows(title, rows.map(fromStoredRow), this.positionStore.read());
  }

  private async setRows(title: string, rows: readonly Located[], position: number): Promise<void> {
    const groups = new Map<string, TreeNode>();
    this.parents = new Map();
    for (const row of rows) {
      const { uri, range } = row.location;
      const key = range ? uri.toString() : `row ${row.id}`;
      const node = groups.get(key) ?? (range ? { uri, rows: [] } : row);
      groups.set(key, node);
      if (!('rows' in node)) continue;
      node.rows.push(row);
      this.parents.set(row, node);
    }
    this.topNodes = [...groups.values()];
    this.rows = this.topNodes.flatMap((node) => ('rows' in node ? node.rows : node));
    this.position = position;
    this.view ??= vscode.window.createTreeView(VIEW_ID, { treeDataProvider: this, showCollapseAll: true });
    this.view.message = rows.length > 0 ? `${title} — ${formatCount(rows.length, 'row')}` : undefined;
    this.changed.fire(undefined);
    await vscode.commands.executeCommand('setContext', 'codeTelescope.hasResults', rows.length > 0);
  }

  /** Opens the next or the previous row, wrapping around at the ends. */
  async step(direction: 1 | -1): Promise<void> {
    const total = this.rows.length;
    if (total === 0) throw new Error('The Results view is empty. Send rows to it from any picker.');
    await this.open(this.position < 0 && direction < 0 ? total - 1 : (this.position + direction + total) % total);
  }

  private async open(position: number): Promise<void> {
    const row = this.rows[position];
    if (!row) return;
    this.position = position;
    this.positionStore.tryUpdate(() => position);
    vscode.window.setStatusBarMessage(`Result ${position + 1} of ${this.rows.length}`, 3000);
    await openLocation(row.location, { glance: true });
    if (this.view?.visible) await this.view.reveal(row, { select: true, focus: false });
  }

  getChildren(node?: TreeNode): TreeNode[] {
    if (!node) return this.topNodes;
    return 'rows' in node ? node.rows : [];
  }

  getParent(node: TreeNode): TreeNode | undefined {
    return this.parents.get(node);
  }

  getTreeItem(node: TreeNode): vscode.TreeItem {
    if ('rows' in node) return createFileItem(node.uri, vscode.TreeItemCollapsibleState.Expanded);
    const { uri, range } = node.location;
    const item = range
      ? new vscode.TreeItem(createLabel(node))
      : createFileItem(uri, vscode.TreeItemCollapsibleState.None);
    item.command = { title: 'Open', command: 'code-telescope.results.open', arguments: [node] };
    return item;
  }

  openRow(row: Located): Promise<void> {
    return this.open(this.rows.indexOf(row));
  }

  dispose(): void {
    clearImmediate(this.restoring);
    this.view?.dispose();
  }
}

function createFileItem(uri: vscode.Uri, state: vscode.TreeItemCollapsibleState): vscode.TreeItem {
  const item = new vscode.TreeItem(uri, state);
  item.iconPath = vscode.ThemeIcon.File;
  item.description = toDisplayPath(uri).slice(0, -basename(uri.path).length - 1);
  return item;
}

/** Creates a label from the row's text, without the path that its group already shows. */
function createLabel(row: Located): vscode.TreeItemLabel {
  const pathLength = row.path?.[0] === 0 && row.text[row.path[1]] === ':' ? row.path[1] + 1 : 0;
  const matches = row.marks?.filter(({ style }) => style === 'match') ?? [];
  return {
    label: getRowLabel(row).slice(pathLength),
    highlights: matches.map(({ span }) => [span[0] - pathLength, span[1] - pathLength]),
  };
}
