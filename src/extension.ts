import * as vscode from 'vscode';
import './finders';
import { join } from 'node:path';
import type { CodeTelescopeApi } from '../shared/custom-provider';
import { registerCommands, warmUp } from './commands';
import { customCommands } from './custom/commands';
import { Customs } from './custom/customs';
import { harpoonCommands } from './harpoon/commands';
import { Harpoon } from './harpoon/harpoon';
import { showSlots } from './harpoon/status';
import { pickerCommands } from './picker/commands';
import { finderNamed } from './picker/registry';
import { Telescope } from './picker/telescope';
import { warmUpWhenIdle } from './picker/warm-up';
import { Previews } from './preview/previews';
import { replaceCommands } from './replace/commands';
import { Engine } from './replace/engine/engine';
import { Results } from './results/results';
import { FileList } from './search/file-list';
import { Ripgrep } from './search/ripgrep';
import type { Services } from './services';
import { createStores } from './store/stores';
import { syntaxCommands } from './syntax/commands';
import { Syntax } from './syntax/service';
import { Visits } from './workspace/visits';

export function activate(extension: vscode.ExtensionContext): CodeTelescopeApi {
  const keep = <T extends vscode.Disposable>(part: T): T => {
    extension.subscriptions.push(part);
    return part;
  };
  const dist = extension.asAbsolutePath('dist');
  const log = keep(vscode.window.createOutputChannel('Code Telescope', { log: true }));
  const stores = createStores(extension);
  const ripgrep = new Ripgrep(dist);
  const services: Services = {
    extension,
    log,
    stores,
    ripgrep,
    files: keep(new FileList(ripgrep, join(stores.folder, 'file-lists'), log)),
    visits: keep(new Visits(stores)),
    previews: keep(new Previews(extension.extensionUri)),
    results: keep(new Results()),
    engine: keep(new Engine(dist, join(stores.folder, 'undo'))),
    syntax: keep(new Syntax(dist)),
    harpoon: keep(new Harpoon(stores, log)),
    customs: keep(new Customs(log)),
    open: (finder, args = {}) => telescope.open(typeof finder === 'string' ? finderNamed(finder) : finder, args),
  };
  const telescope = keep(new Telescope(services));
  const commands = {
    ...pickerCommands(services, telescope),
    ...harpoonCommands(services, telescope),
    ...customCommands(services),
    ...replaceCommands(services, telescope),
    ...syntaxCommands(services, telescope),
  };
  keep(registerCommands(commands, log));
  keep(showSlots(services.harpoon));
  setImmediate(warmUp, commands);
  keep(warmUpWhenIdle(services, telescope));
  return { registerFinder: (finder) => services.customs.register(finder) };
}
