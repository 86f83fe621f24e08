import type * as vscode from 'vscode';
import { formatCount } from '../../../shared/format';
import type { Context, Request, Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { type Branch, LOG_LIMIT_COMMITS, listBranches, readBranchLog } from '../../engines/git/branches';
import { formatAge } from '../../engines/git/format-age';
import type { NamedRepository } from '../../engines/git/workspace-repositories';
import type { PreviewSpec } from '../../engines/preview/spec';
import { COPY_HASH } from './actions';
import { type BranchRow, CHECK_OUT, createNewBranchAction, DELETE_BRANCH } from './branch-actions';
import { RepositoryFollower } from './repository-follower';
import { joinWithDots } from './rows';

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
  private readonly follower: RepositoryFollower;

  constructor(context: Context) {
    this.follower = new RepositoryFollower(context, 'refs');
    this.actions = [CHECK_OUT, createNewBranchAction(context), DELETE_BRANCH, COPY_HASH];
  }

  async items(request: Request): Promise<BranchRow[]> {
    const rows = await this.follower.listRows(request, async (repository) =>
      (await listBranches(repository, request.signal)).map((branch) => createBranchRow(repository, branch)),
    );
    return rows.sort((a, b) => b.branch.time - a.branch.time);
  }

  watch(refresh: () => void): vscode.Disposable {
    return this.follower.watch(refresh);
  }

  async preview({ repository, branch }: BranchRow, signal: AbortSignal): Promise<PreviewSpec> {
    const log = await readBranchLog(repository, branch, signal);
    const limitNote = log.length === LOG_LIMIT_COMMITS && `the latest ${formatCount(log.length, 'commit')}`;
    const title = joinWithDots(repository.name, branch.name, limitNote);
    return { kind: 'text', title, text: log.join('\n'), language: 'plaintext' };
  }
}

function createBranchRow(repository: NamedRepository, branch: Branch): BranchRow {
  const { ref, name, remote, current, hash, time, tracking, worktree } = branch;
  return {
    id: `${repository.root} ${ref}`,
    text: name,
    detail: joinWithDots(repository.name, current ? 'current' : worktree && 'in another worktree'),
    badge: joinWithDots(tracking, formatAge(time)),
    columns: [],
    icon: current ? 'check' : remote ? 'cloud' : 'git-branch',
    repository,
    branch,
    hash,
  };
}
