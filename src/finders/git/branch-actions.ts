import * as vscode from 'vscode';
import { formatCount } from '../../../shared/format';
import { confirm } from '../../base/ui/dialogs';
import type { Action, Context } from '../../contract/finder';
import { type Branch, checkOutBranch, createBranch, deleteBranch } from '../../engines/git/branches';
import { toWorkingFileUri } from '../../engines/git/diff-editor';
import { findWorkspaceRepositories, type NamedRepository } from '../../engines/git/workspace-repositories';
import { changeEachAndRefresh } from './actions';
import { type GitRow, joinWithDots } from './rows';

export interface BranchRow extends GitRow {
  branch: Branch;
  hash: string;
}

export const CHECK_OUT: Action<BranchRow> = {
  id: 'accept',
  title: 'Check out the branch',
  keys: ['enter'],
  hint: 'check out',
  on: 'current',
  async run([row], picker) {
    if (!row) return;
    await checkOutBranch(row.repository, row.branch);
    await picker.close();
  },
};

export function createNewBranchAction({ editor }: Context): Action<BranchRow> {
  return {
    id: 'create',
    title: 'Create a branch with the name in the prompt, and check it out',
    keys: ['alt+b'],
    hint: 'create',
    on: 'none',
    async run(_, picker) {
      const name = picker.state.query.trim();
      if (name === '') throw new Error('Type the name of the new branch first.');
      const repository = await pickRepository(
        await findWorkspaceRepositories({}, toWorkingFileUri(editor?.document.uri)),
        name,
      );
      if (!repository) return;
      await createBranch(repository, name);
      picker.refresh();
      picker.say(`Created and checked out ${name}.`);
    },
  };
}

export const DELETE_BRANCH: Action<BranchRow> = {
  id: 'remove',
  title: 'Delete the branch',
  keys: ['alt+d'],
  hint: 'delete',
  async run(rows, picker) {
    const remote = rows.find(({ branch }) => branch.remote);
    if (remote) throw new Error(`${remote.text} is a remote branch. Only local ones are deleted here.`);
    const countText = formatCount(rows.length, 'branch', 'branches');
    const names = rows.map(({ repository, text }) => joinWithDots(repository.name, text));
    if (!(await confirm(`Delete ${countText}?`, 'Delete', names.join('\n')))) return;
    await changeEachAndRefresh(rows, picker, ({ repository, branch }) => deleteBranch(repository, branch));
    picker.say(`Deleted ${countText}.`);
  },
};

async function pickRepository(candidates: NamedRepository[], branch: string): Promise<NamedRepository | undefined> {
  if (candidates.length === 1) return candidates[0];
  const choices = candidates.map((repository) => ({ label: repository.name, repository }));
  return (await vscode.window.showQuickPick(choices, { placeHolder: `Create ${branch} in which repository?` }))
    ?.repository;
}
