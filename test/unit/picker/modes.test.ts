import { expect, test } from 'vitest';
import { readPrompt } from '../../../shared/modes';

const view = {
  title: 'files',
  modes: [
    { sign: '>', view: { title: 'commands' } },
    { sign: '@', view: { title: 'symbols' } },
    { sign: '@', afterName: true, view: { title: 'named' } },
  ],
};

test.each([
  ['main', 'files', '', 'main'],
  ['>', 'commands', '>', ''],
  ['> reload', 'commands', '>', 'reload'],
  ['>a@b', 'commands', '>', 'a@b'],
  ['@run', 'symbols', '@', 'run'],
  ['main.ts@', 'named', 'main.ts@', ''],
  ['src/@scope/main@run', 'named', 'src/@scope/main@', 'run'],
  [' >odd name', 'files', '', ' >odd name'],
  [' @types', 'files', '', ' @types'],
  ['node_modules/@types/node', 'files', '', 'node_modules/@types/node'],
  ['icon@2x.png', 'files', '', 'icon@2x.png'],
])('the prompt %j is for %s', (prompt, title, head, query) => {
  expect(readPrompt(prompt, view)).toMatchObject({ view: { title }, head, query });
});
