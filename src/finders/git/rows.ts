// This module holds what the git finders need to list rows from several repositories.
import type { Context, Item, Request } from '../../contract/finder';
import { collectResults } from '../../engines/git/collect-results';
import { toWorkingFileUri } from '../../engines/git/diff-editor';
import { findWorkspaceRepositories, type NamedRepository } from '../../engines/git/workspace-repositories';
import { rethrowUnavailableAsEmpty } from '../common/git-unavailable';

export interface GitRow extends Item {
  repository: NamedRepository;
}

/** Finds the workspace's repositories and the repository of the active file. */
export function findRepositoriesForPicker({ editor }: Context, request: Request): Promise<NamedRepository[]> {
  return findWorkspaceRepositories(request, toWorkingFileUri(editor?.document.uri)).catch(rethrowUnavailableAsEmpty);
}

/** Lists the rows of every repository that `findRepositoriesForPicker` finds. */
export async function listRowsOfAllRepositories<T>(
  context: Context,
  request: Request,
  listRows: (repository: NamedRepository) => Promise<T[]>,
): Promise<T[]> {
  return collectResults(await findRepositoriesForPicker(context, request), listRows, request);
}

/** Joins the parts of a detail or a title with dots, leaving out the empty ones. */
export function joinWithDots(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' · ');
}
