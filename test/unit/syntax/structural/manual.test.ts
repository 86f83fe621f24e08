// These tests check that the examples of structural search in docs/code-search.md are true.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MODES } from '../../../../src/engines/syntax/structural/query';
import { compileReplacement } from '../../../../src/engines/syntax/structural/replace';
import { found, search, table } from './search';

const page = readFileSync('docs/code-search.md', 'utf8').replaceAll('\r\n', '\n');

describe.each(MODES)('the example of the mode %s', (mode) => {
  const row = page.split('\n').find((line) => line.startsWith(`| \`${mode}\` |`)) ?? '';
  const [pattern, finds, doesNotFind] = [...row.matchAll(/`([^`]+)`/g)].slice(-3).map(([, code]) => code);
  table({ mode }, [[pattern, finds, doesNotFind]]);
});

test('the opening example finds a POST, but neither a GET nor a comment', async () => {
  const [pattern, call] = [...page.matchAll(/^```js\n([\s\S]*?);?\n```/gm)].map(([, code]) => code);
  expect(await found(pattern, `${call};\n${call.replace('POST', 'GET')};\n/* ${call} */`)).toEqual([call]);
});

test('the example of a replacement fills in both captures', async () => {
  const [pattern, replacement] = ['$$$_list.indexOf($$$_item) !== -1', '$$$_list.includes($$$_item)'];
  const [before, after] = ['user.roles.indexOf(role) !== -1', 'user.roles.includes(role)'];
  for (const code of [pattern, replacement, before, after]) expect(page).toContain(`\`${code}\``);
  const fillIn = compileReplacement(replacement, { pattern, mode: 'include' });
  expect((await search(pattern, before)).matches.map((match) => fillIn(match, before))).toEqual([after]);
});
