import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { getErrorCode } from '../../../shared/errors';
import { Fault } from './errors';
import { Modules } from './module-loader';
import { type Definition, definitionOf, idOf } from './validate-definition';

export const FINDER_FILE = /\.(finder|provider)\.cjs$/i;

/** A folder that may hold finders. */
export interface Home {
  path: string;
  /** The workspace folder that its finders belong to, if they belong to one. */
  root?: string;
  trusted: boolean;
}

export interface Working {
  id: string;
  definition: Definition;
  /** Undefined for the finder of another extension. */
  file?: string;
  root?: string;
}

export interface Broken {
  file?: string;
  fault: Fault;
  /** It was not run, so it may have nothing wrong with it. */
  untrusted?: boolean;
}

export type Custom = Working | Broken;

/** The finders on disk. Each file runs once, and again when it or one of its helpers has changed. */
export class Shelf {
  private loaded = new Map<string, { custom: Custom; modules: Modules }>();

  constructor(private readonly provided: ReadonlyMap<string, unknown>) {}

  /** In the order of the homes, and by name within each. A finder that has not changed is the same object. */
  list(homes: readonly Home[]): Custom[] {
    const earlier = this.loaded;
    this.loaded = new Map();
    const distinct = homes.filter(({ path }, at) => homes.findIndex((home) => home.path === path) === at);
    return distinct.flatMap(({ path, root, trusted }) => {
      try {
        return filesIn(path).map((file) => {
          if (!trusted)
            return { file, fault: new Fault(file, 'It loads only in a trusted workspace.'), untrusted: true };
          const known = earlier.get(file);
          const entry = known && !known.modules.stale ? known : this.load(file, root);
          this.loaded.set(file, entry);
          return entry.custom;
        });
      } catch (error) {
        return { fault: new Fault(path, error) };
      }
    });
  }

  /** Has the broken files run again, since what they lacked, such as a package, may have come. */
  retry(): void {
    for (const [file, { custom }] of this.loaded) if ('fault' in custom) this.loaded.delete(file);
  }

  private load(file: string, root: string | undefined): { custom: Custom; modules: Modules } {
    const modules = new Modules(this.provided);
    try {
      const definition = definitionOf(modules.load(file));
      return { modules, custom: { id: idOf(definition), definition, file, root } };
    } catch (error) {
      return { modules, custom: { file, fault: new Fault(file, error) } };
    }
  }
}

/** The first finder with an id keeps it, and any other is broken. */
export function withoutDuplicates(customs: readonly Custom[]): Custom[] {
  return customs.map((custom) => {
    if ('fault' in custom) return custom;
    const { id, file } = custom;
    const first = customs.find((other) => 'id' in other && other.id === id);
    if (first === custom) return custom;
    return { file, fault: new Fault(file ?? id, `Duplicate id "${id}": ${first?.file} already has it.`) };
  });
}

function filesIn(folder: string): string[] {
  try {
    // Editors and macOS leave hidden companions, such as `._a.finder.cjs`, beside a file.
    const names = readdirSync(folder).filter((name) => FINDER_FILE.test(name) && !/^\.[_#]/.test(name));
    return names.sort().map((name) => join(folder, name));
  } catch (error) {
    if (getErrorCode(error) === 'ENOENT' || getErrorCode(error) === 'ENOTDIR') return [];
    throw error;
  }
}
