import { formatCount } from '../../../shared/format';
import type { Context, Request, Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { type Branch, branches, LOG_LIMIT_COMMITS, logOf } from '../../engines/git/branches';
import { age } from '../../engines/git/format-age';
import { head, short } from '../../engines/git/run-git';
import type { NamedRepository } from '../../engines/git/workspace-repositories';
import type { PreviewSpec } from '../../engines/preview/spec';
import { type BranchRow, CHECK_OUT, createAction, REMOVE } from './branch-actions';
import { COPY_HASH, dotted, rowsOfAll } from './common';

@Finder({
  id: 'branch',
  title: 'Branches',
  verb: 'check out',
  placeholder: 'Check out a branch, or type the name of a new one',
  empty: 'There are no branches, as there are no commits yet.',
  keepOrder: true,
})
export class BranchFinder implements Source<BranchRow> {
  readonly actions;

  constructor(private readonly context: Context) {
    this.actions = [CHECK_OUT, createAction(context), REMOVE, COPY_HASH];
  }

  async items(request: Request): Promise<BranchRow[]> {
    const rows = await rowsOfAll(this.context, request, async (repository) => {
      const found = await branches(repository, request.signal);
      const detached = !found.some(({ current }) => current) && (await head(repository, request.signal));
      if (detached) request.note(dotted(repository.name, `HEAD is detached at ${short(detached)}.`));
      return found.map((branch) => rowOf(repository, branch));
    });
    return rows.sort((a, b) => b.branch.time - a.branch.time);
  }

  async preview({ repository, branch }: BranchRow, signal: AbortSignal): Promise<PreviewSpec> {
    const log = await logOf(repository, branch, signal);
    const latest = log.length === LOG_LIMIT_COMMITS && `the latest ${formatCount(log.length, 'commit')}`;
    const title = dotted(repository.name, branch.name, latest);
    return { kind: 'text', title, text: log.join('\n'), language: 'plaintext' };
  }
}

function rowOf(repository: NamedRepository, branch: Branch): BranchRow {
  const { ref, name, remote, current, hash, time, drift, worktree } = branch;
  return {
    id: `${repository.root} ${ref}`,
    text: name,
    detail: dotted(repository.name, current ? 'current' : worktree && 'in another worktree'),
    badge: dotted(drift, age(time)),
    icon: current ? 'check' : remote ? 'cloud' : 'git-branch',
    repository,
    branch,
    hash,
  };
}
