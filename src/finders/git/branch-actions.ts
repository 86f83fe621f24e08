import * as vscode from 'vscode';
import { formatCount } from '../../../shared/format';
import { confirm } from '../../base/ui/dialogs';
import type { Action, Context } from '../../contract/finder';
import { type Branch, checkOut, createBranch, deleteBranch } from '../../engines/git/branches';
import { fileBehind } from '../../engines/git/diff-editor';
import { type NamedRepository, repositories } from '../../engines/git/workspace-repositories';
import { changeEach, dotted, type GitItem } from './common';

export interface BranchRow extends GitItem {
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
    await checkOut(row.repository, row.branch);
    await picker.close();
  },
};

export function createAction({ editor }: Context): Action<BranchRow> {
  return {
    id: 'create',
    title: 'Create a branch with the name in the prompt, and check it out',
    keys: ['alt+b'],
    hint: 'create',
    on: 'none',
    async run(_, picker) {
      const name = picker.state.query.trim();
      if (name === '') throw new Error('Type the name of the new branch first.');
      const repository = await choose(await repositories({}, fileBehind(editor?.document.uri)), name);
      if (!repository) return;
      await createBranch(repository, name);
      picker.refresh();
      picker.say(`Created and checked out ${name}.`);
    },
  };
}

export const REMOVE: Action<BranchRow> = {
  id: 'remove',
  title: 'Delete the branch',
  keys: ['alt+d'],
  hint: 'delete',
  async run(rows, picker) {
    const remote = rows.find(({ branch }) => branch.remote);
    if (remote) throw new Error(`${remote.text} is a remote branch. Only local ones are deleted here.`);
    const what = formatCount(rows.length, 'branch', 'branches');
    const names = rows.map(({ repository, text }) => dotted(repository.name, text));
    if (!(await confirm(`Delete ${what}?`, 'Delete', names.join('\n')))) return;
    await changeEach(rows, picker, ({ repository, branch }) => deleteBranch(repository, branch));
    picker.say(`Deleted ${what}.`);
  },
};

async function choose(all: NamedRepository[], branch: string): Promise<NamedRepository | undefined> {
  if (all.length === 1) return all[0];
  const choices = all.map((repository) => ({ label: repository.name, repository }));
  return (await vscode.window.showQuickPick(choices, { placeHolder: `Create ${branch} in which repository?` }))
    ?.repository;
}
