import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { getErrorCode } from '../../../shared/errors';
import { FinderError } from './errors';
import { ModuleLoader } from './module-loader';
import { type FinderDefinition, getFinderId, validateDefinition } from './validate-definition';

export const FINDER_FILE_PATTERN = /\.(finder|provider)\.cjs$/i;

/** A folder that may hold custom finders. */
export interface FinderFolderInfo {
  path: string;
  /** The workspace folder that the finders belong to. The user's own folder has none. */
  root?: string;
  trusted: boolean;
}

export interface LoadedFinder {
  id: string;
  definition: FinderDefinition;
  /** The file that defines the finder. A finder from another extension has none. */
  file?: string;
  root?: string;
}

interface BrokenFinder {
  file?: string;
  error: FinderError;
  /** Whether the file was not run because the workspace is not trusted. The file itself may be fine. */
  untrusted?: boolean;
}

export type ListedFinder = LoadedFinder | BrokenFinder;

interface LoadedFile {
  finder: ListedFinder;
  loader: ModuleLoader;
}

/** Loads the finders of one folder. Each file runs once, and again when it or a file that it requires changes. */
export class FinderFolder {
  private loaded = new Map<string, LoadedFile>();

  constructor(
    private readonly path: string,
    private readonly providedModules: ReadonlyMap<string, unknown>,
  ) {}

  /** Lists the finders by file name. A finder that has not changed is the same object as in the last listing. */
  list({ root, trusted }: Omit<FinderFolderInfo, 'path'>): ListedFinder[] {
    const previous = this.loaded;
    this.loaded = new Map();
    try {
      return listFinderFiles(this.path).map((file) => {
        if (!trusted)
          return { file, error: new FinderError(file, 'It loads only in a trusted workspace.'), untrusted: true };
        const cached = previous.get(file);
        const entry = cached && !cached.loader.stale ? cached : this.load(file, root);
        this.loaded.set(file, entry);
        return entry.finder;
      });
    } catch (error) {
      return [{ error: new FinderError(this.path, error) }];
    }
  }

  /** Makes the next listing run the broken files again, since a missing package or file may have been added. */
  retry(): void {
    for (const [file, { finder }] of this.loaded) if ('error' in finder) this.loaded.delete(file);
  }

  private load(file: string, root: string | undefined): LoadedFile {
    const loader = new ModuleLoader(this.providedModules);
    try {
      const definition = validateDefinition(loader.load(file));
      return { loader, finder: { id: getFinderId(definition), definition, file, root } };
    } catch (error) {
      return { loader, finder: { file, error: new FinderError(file, error) } };
    }
  }
}

/** Marks as broken every finder whose id an earlier one already has. */
export function markDuplicatesAsBroken(finders: readonly ListedFinder[]): ListedFinder[] {
  return finders.map((finder) => {
    if ('error' in finder) return finder;
    const { id, file } = finder;
    const first = finders.find((other) => 'id' in other && other.id === id);
    if (first === finder) return finder;
    return { file, error: new FinderError(file ?? id, `Duplicate id "${id}": ${first?.file} already has it.`) };
  });
}

function listFinderFiles(folder: string): string[] {
  try {
    // Emacs and macOS leave hidden files such as `.#a.finder.cjs` and `._a.finder.cjs` beside the real one.
    const names = readdirSync(folder).filter((name) => FINDER_FILE_PATTERN.test(name) && !/^\.[_#]/.test(name));
    return names.sort().map((name) => join(folder, name));
  } catch (error) {
    if (getErrorCode(error) === 'ENOENT' || getErrorCode(error) === 'ENOTDIR') return [];
    throw error;
  }
}
