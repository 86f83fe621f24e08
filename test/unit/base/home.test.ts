import { homedir } from 'node:os';
import { sep } from 'node:path';
import { expect, test } from 'vitest';
import { expandHome } from '../../../src/base/paths/home';

test.each([
  ['~', homedir()],
  ['~/', `${homedir()}/`],
  ['~/a/$&.ts', `${homedir()}/a/$&.ts`],
  ['~\\finders', `${homedir()}${sep}finders`],
])('%s starts at the home folder', (path, expanded) => {
  expect(expandHome(path)).toBe(expanded);
});

test.each(['', '~user/a', '~$draft.docx', 'a/~/b', './~', '/a'])('"%s" is left as it is', (path) => {
  expect(expandHome(path)).toBe(path);
});
