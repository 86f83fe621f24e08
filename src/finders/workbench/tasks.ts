import * as vscode from 'vscode';
import { Empty, type Item, type Picker, type Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { makeIdsUnique } from '../../contract/rows';
import type { PreviewSpec } from '../../engines/preview/spec';

type TaskRow = Item & { task: vscode.Task };

@Finder({
  id: 'tasks',
  title: 'Tasks',
  verb: 'run',
  placeholder: 'Find a task to run',
  briefPreview: true,
  empty: 'There are no tasks. Add some to .vscode/tasks.json.',
})
export class TaskFinder implements Source<TaskRow> {
  async items(): Promise<TaskRow[]> {
    const { isTrusted, workspaceFolders } = vscode.workspace;
    if (!isTrusted) throw new Empty('Trust this workspace to list and run its tasks.');
    if (!workspaceFolders?.length) throw new Empty('Open a folder to list its tasks.');
    const tasks = await vscode.tasks.fetchTasks();
    const getPriority = ({ source }: vscode.Task): number => Number(source === 'Workspace');
    return makeIdsUnique(tasks.sort((a, b) => getPriority(b) - getPriority(a)).map(createTaskRow));
  }

  preview({ task: { name, detail, execution } }: TaskRow): PreviewSpec {
    const heading = { title: name, banner: detail };
    if (!(execution instanceof vscode.ShellExecution || execution instanceof vscode.ProcessExecution)) {
      return {
        ...heading,
        kind: 'message',
        text: 'This task has no command line: it runs other tasks, or an extension runs it.',
      };
    }
    const { cwd, env = {} } = execution.options ?? {};
    const environment = [
      ...(cwd ? [`in ${cwd}`] : []),
      ...Object.entries(env).map(([key, value]) => `${key}=${value}`),
    ];
    const text = [formatCommandLine(execution), ...environment.map((line) => `# ${line}`)].join('\n');
    return { ...heading, kind: 'text', language: 'shellscript', text };
  }

  async accept({ task }: TaskRow, picker: Picker): Promise<void> {
    await picker.close();
    await vscode.tasks.executeTask(task);
  }

  watch(refresh: () => void): vscode.Disposable {
    return vscode.workspace.onDidGrantWorkspaceTrust(refresh);
  }
}

function createTaskRow(task: vscode.Task): TaskRow {
  const { name, source, scope, group } = task;
  const isMultiRoot = (vscode.workspace.workspaceFolders?.length ?? 0) > 1;
  const detail = isMultiRoot && typeof scope === 'object' ? `${source} · ${scope.name}` : source;
  return { id: `${detail} ${name}`, text: name, detail, badge: group?.id, columns: [], icon: 'tools', task };
}

function formatCommandLine(execution: vscode.ShellExecution | vscode.ProcessExecution): string {
  if (execution instanceof vscode.ProcessExecution)
    return [execution.process, ...execution.args].map(quoteArgument).join(' ');
  const { commandLine, command = '', args = [] } = execution;
  return commandLine ?? [command, ...args].map(quoteArgument).join(' ');
}

function quoteArgument(word: string | vscode.ShellQuotedString): string {
  const text = typeof word === 'string' ? word : word.value;
  return /\s|^$/.test(text) ? `"${text}"` : text;
}
