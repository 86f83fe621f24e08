// This part of the soak breaks things under a running picker. Each fault must give a message, and the next try must
// work.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Editor, until } from '../test/harness/editor';
import { PickerDriver } from '../test/harness/picker-driver';
import type { Figure } from './report';
import { prepareLinuxTree } from './trees';

const COMMITS = 200_000;

export async function* injectFaults(): AsyncGenerator<Figure> {
  const scratch = mkdtempSync(join(tmpdir(), 'code-telescope-'));
  const project = writeProject(scratch);
  const editor = await Editor.start(project);
  const picker = new PickerDriver(editor.page);
  const runCommand = (command: string, args?: unknown): Promise<void> =>
    editor.command(`code-telescope.${command}`, args);
  const closePicker = async (): Promise<void> => {
    await picker.settled();
    await editor.page.keyboard.press('Escape');
    await picker.closed();
  };
  const readNotifications = async (): Promise<string> =>
    (await editor.page.locator('.notification-list-item-message').allInnerTexts()).join(' ');
  const checkRecovery = async (
    name: string,
    readMessage: () => Promise<string>,
    tryAgain: () => unknown,
  ): Promise<Figure> => {
    const message = (await until(name, readMessage)).replaceAll(scratch, '…').replace(/ \/\S+/, ' …');
    await closePicker();
    await editor.command('notifications.clearAll');
    await tryAgain();
    const works = (await picker.rows()).length > 0 && (await picker.alert()) === '';
    await closePicker();
    return { name, ours: `"${message}"`, target: 'works again', met: works };
  };
  const killProcess = async (program: string, argument: string): Promise<void> => {
    const line = await until(program, () => editor.processes(program).find((each) => each.includes(argument)));
    process.kill(Number.parseInt(line, 10), 'SIGKILL');
  };

  try {
    const search = { query: 'tcp_v4_connect', paths: [prepareLinuxTree()] };
    await runCommand('fuzzy.wsText', search);
    await killProcess('rg', search.query);
    yield await checkRecovery(
      'ripgrep is killed',
      () => picker.alert(),
      () => runCommand('resume'),
    );

    await runCommand('fuzzy.commits');
    await killProcess('git', ' log ');
    yield await checkRecovery(
      'git is killed',
      () => picker.alert(),
      () => runCommand('resume'),
    );

    const script = join(project, 'a.jsps.ts');
    const runScript = async (body: string): Promise<void> => {
      writeFileSync(script, `export const searchByFile = () => ({ doesFileMatchSearch: () => ${body} });`);
      await until('the script', () =>
        editor.host(
          async (api, [path = '', text = '']) =>
            (await api.window.showTextDocument(api.Uri.file(path))).document.getText().includes(text),
          [script, body],
        ),
      );
      await runCommand('script.run');
    };
    await runScript('process.exit(3)');
    yield await checkRecovery(
      'A worker dies',
      () => picker.alert(),
      () => runScript('true'),
    );

    renameSync(project, `${project}-away`);
    await runCommand('fuzzy.wsText', { query: 'hello' });
    await picker.settled();
    const restoreFolder = (): Promise<void> => {
      renameSync(`${project}-away`, project);
      return runCommand('resume');
    };
    yield await checkRecovery(
      'The folder vanishes',
      async () => (await picker.status()).replace(/^0 /, ''),
      restoreFolder,
    );

    const history =
      readdirSync(editor.data, { recursive: true, encoding: 'utf8' }).find((path) =>
        /code-telescope.*history\.json$/.test(path),
      ) ?? '';
    for (const [name, content] of [
      ['is cut short', '{"version":1,"val'],
      ['is from a newer version', '{"version":99}'],
    ] as const) {
      writeFileSync(join(editor.data, history), content);
      await runCommand('fuzzy.file');
      yield await checkRecovery(`Stored state ${name}`, readNotifications, () => runCommand('fuzzy.file'));
    }
  } finally {
    await editor.stop();
    rmSync(scratch, { recursive: true, force: true });
  }
}

function writeProject(scratch: string): string {
  const cwd = join(scratch, 'project');
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'hello.txt'), 'hello\n');
  const formatCommit = (_: unknown, at: number): string =>
    `commit refs/heads/main\ncommitter Test <test@example.com> ${1e9 + at} +0000\ndata 1\nc\n`;
  execFileSync('git', ['init', '--quiet', '--initial-branch=main'], { cwd });
  execFileSync('git', ['fast-import', '--quiet'], {
    cwd,
    input: Array.from({ length: COMMITS }, formatCommit).join(''),
  });
  return cwd;
}
