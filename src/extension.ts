import { join } from 'node:path';
import * as vscode from 'vscode';
import { Services } from './base/services/services';
import './finders';
import type { CodeTelescopeApi } from '../shared/custom-provider';
import { registerCommands, warmUpCommands } from './base/commands/commands';
import { EXTENSION, LOG, type ServiceKey } from './base/services/services';
import { createStores, STORES } from './base/store/stores';
import { Visits } from './base/workspace/visits';
import { provideGitVersions } from './engines/git/diff-editor';
import { Harpoon } from './engines/marks/harpoon';
import { CopiedThemes } from './engines/preview/copied-themes';
import { Previews } from './engines/preview/previews';
import { Replacer } from './engines/replace/replacer';
import { FileList } from './engines/search/file-list';
import { LastSearch } from './engines/search/last-search';
import { Ripgrep } from './engines/search/ripgrep';
import { Syntax } from './engines/syntax/service';
import { WorkspaceTextIndex } from './engines/text-index/workspace-text-index';
import { CustomFinders } from './engines/user-code/custom-finders';
import { codeCommands } from './finders/code/commands';
import { customCommands } from './finders/custom/commands';
import { fileCommands } from './finders/files/commands';
import { harpoonCommands } from './finders/harpoon/commands';
import { showHarpoonStatus } from './finders/harpoon/status-bar';
import { replaceCommands } from './finders/replace/commands';
import { resultsCommands } from './finders/results/commands';
import { registerEditableResults } from './finders/results/editable/edit-results';
import { ResultsView } from './finders/results/results-view';
import { textCommands } from './finders/text/commands';
import { themeCommands } from './finders/workbench/theme-commands';
import { pickerCommands } from './picker/commands';
import { Telescope } from './picker/telescope';
import { warmUpWhenIdle } from './picker/warm-up';

export function activate(extension: vscode.ExtensionContext): CodeTelescopeApi {
  const keep = <T extends vscode.Disposable>(part: T): T => {
    extension.subscriptions.push(part);
    return part;
  };
  // No service does any work until it is used.
  const services = new Services();
  const add = <T extends vscode.Disposable>(key: ServiceKey<T>, service: T): T => keep(services.add(key, service));
  const dist = extension.asAbsolutePath('dist');
  services.add(EXTENSION, extension);
  const log = add(LOG, vscode.window.createOutputChannel('Code Telescope', { log: true }));
  const stores = services.add(STORES, createStores(extension));
  const ripgrep = services.add(Ripgrep, new Ripgrep(dist, vscode.env.appRoot));
  const lastSearch = services.add(LastSearch, new LastSearch());
  const files = add(FileList, new FileList(ripgrep, join(stores.folder, 'file-lists'), log));
  const indexFolder = join(extension.globalStorageUri.fsPath, 'text-index');
  const textIndex = add(WorkspaceTextIndex, new WorkspaceTextIndex(dist, indexFolder, ripgrep, files, log));
  const replacer = add(Replacer, new Replacer(dist, join(stores.folder, 'undo')));
  const harpoon = add(Harpoon, new Harpoon(stores, log));
  const customFinders = add(CustomFinders, new CustomFinders(log));
  add(Visits, new Visits(stores));
  const syntax = add(Syntax, new Syntax(dist));
  const copiedThemes = new CopiedThemes(stores);
  add(Previews, new Previews(extension.extensionUri, syntax, copiedThemes));

  const picker = keep(new Telescope(services));
  const commands = {
    ...pickerCommands(picker),
    ...fileCommands(picker),
    ...textCommands(picker, textIndex),
    ...resultsCommands(picker, keep(new ResultsView(stores))),
    ...harpoonCommands(picker, harpoon),
    ...themeCommands(copiedThemes),
    ...customCommands(extension),
    ...replaceCommands(picker, { replacer, files, lastSearch, log, ripgrep, textIndex }),
    ...codeCommands(picker, stores),
  };
  keep(registerCommands(commands, log));
  keep(registerEditableResults(picker, { stores, replacer, files, log }));
  keep(showHarpoonStatus(harpoon));
  keep(provideGitVersions());
  setImmediate(warmUpCommands, commands);
  keep(warmUpWhenIdle(services, picker));
  return { registerFinder: (finder) => customFinders.register(finder) };
}
