// What release f55b6e6 stored must open in every later release.
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { readShard } from '../../src/engines/syntax/functions/shards';
import { soon, useEditor, write } from './support';

const CART = 'export function addItem() {\r\n  return "café cat";\r\n}\r\n';
const TODO = 'feed the cat\n';

/**
 * The files that the release wrote while it was used in VS Code, byte for byte except for the paths and the folder's
 * fingerprint. Its last replace turned `cat` into `dog`. The marks are where they were before the project was moved.
 */
function listStoredFiles(project, storage) {
  const uriOf = (path) => pathToFileURL(join(project, path)).href;
  const here = `workspaces/${createHash('sha256').update(uriOf('.')).digest('hex').slice(0, 16)}`;
  const before = 'workspaces/c7cb4779df36ceb2';
  const { ino, birthtimeNs } = statSync(project, { bigint: true });
  return {
    'layout.json': '{"version":1,"value":0.28759297024952013}',
    'harpoon-workspaces.json': `{"version":1,"value":{"${ino}-${birthtimeNs}":"${join(storage, before)}"}}`,
    [`${before}/harpoon.json`]:
      '{"version":1,"value":{"shared":[{"file":"notes.txt","line":3,"column":1},' +
      '{"file":"src/cart.js","line":2,"column":1}],"branches":[]}}',
    [`${here}/history.json`]: '{"version":1,"value":{"file":["notes"],"wsText":["cat"]}}',
    [`${here}/keybindings.json`]: `{"version":1,"value":"${uriOf('../profile/keybindings.json')}"}`,
    [`${here}/visits.json`]:
      `{"version":1,"value":[{"uri":"${uriOf('src/cart.js')}","at":1798113354344,"weight":1},` +
      `{"uri":"${uriOf('notes.txt')}","at":1798113347802,"weight":1},` +
      `{"uri":"${uriOf('todo.txt')}","at":1798113343353,"weight":1}]}`,
    [`${here}/undo/undo.journal`]:
      '{"version":1,"temp":".code-telescope-95c6228c-8f84-46c9-a2ce-cdc9d40c6384.tmp"}\n' +
      `{"path":"${project}/src/cart.js","kind":"file","after":"FBizd5lbEulTa+EIX1VbGZLOv/U=","length":55,` +
      `"digest":"Vj4yPrab1ROaQaZ4LLSdXoEFPlM="}\n${CART}` +
      `{"path":"${project}/todo.txt","kind":"file","after":"V6T/z0Zj0yIITF32S6mo2K3xmJo=","length":13,` +
      `"digest":"uUvJDlsP36LtzbHH/aXMGx+9J9s="}\n${TODO}`,
    [`${before}/functions/functions-7`]:
      'code-telescope-functions 1 a31634044a7f9c5ff5e41f2724de98afdf575613\n' +
      '[["/srv/project/src/cart.js",{"stamp":"55 1798113278971.7234 utf8","functions":"addItem\\t\\t0\\t16"}]]',
  };
}

let storage = '';
const user = useEditor(
  {
    'src/cart.js': CART.replace('cat', 'dog'),
    'notes.txt': 'one\ntwo\nthree\n',
    'todo.txt': TODO.replace('cat', 'dog'),
    '../profile/keybindings.json': '[{ "key": "ctrl+alt+7", "command": "kept.from.before" }]',
  },
  {
    prepare(project, options) {
      options.prepareProfile = (data) => {
        storage = join(data, 'User/globalStorage/code-telescope.code-telescope');
        write(storage, listStoredFiles(project, storage));
      };
    },
  },
);

test('recent files, queries and the divider are as they were', async () => {
  expect(await user.find('recentFiles')).toEqual(['src/cart.js', 'notes.txt', 'todo.txt']);
  await user.find('file');
  await user.press('Alt+ArrowUp');
  await soon(() => user.picker.prompt()).toBe('notes');
  const share = await (await user.picker.frame()).evaluate(`(() => {
    const [divider, panes] = ['.divider', ':has(> .divider)'].map((it) => document.querySelector(it).getBoundingClientRect());
    return Math.max((divider.left - panes.left) / panes.width, (divider.top - panes.top) / panes.height);
  })()`);
  expect(share).toBeCloseTo(0.29, 1);
});

test('marks open at their lines, and keybindings are read from where they were found', async () => {
  await user.command('harpoon.gotoFile1');
  await soon(user.caret).toBe('notes.txt:3:1');
  await user.command('harpoon.gotoFile2');
  await soon(user.caret).toBe('src/cart.js:2:1');
  expect(await user.find('keybindings', { query: "'kept.from.before" })).toHaveLength(1);
});

test('the last replace is undone', async () => {
  await user.command('replace.undo');
  await soon(() => [user.read('src/cart.js'), user.read('todo.txt')]).toEqual([CART, TODO]);
});

test('the function index is read', async () => {
  const shard = await readShard(join(storage, 'workspaces/c7cb4779df36ceb2/functions'), 7);
  expect(shard.get('/srv/project/src/cart.js').functions).toBe('addItem\t\t0\t16');
});
