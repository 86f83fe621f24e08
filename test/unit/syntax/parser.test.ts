import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { detectLanguage, LANGUAGES } from '../../../src/engines/syntax/languages';
import { getParser } from '../../../src/engines/syntax/parsing/parser';

test.each(LANGUAGES)('the grammar of %s loads and parses', async (language) => {
  const parser = await getParser(resolve('dist'), language);
  expect(parser.parse('\n')?.rootNode.hasError).toBe(false);
});

test.each([
  ['src/App.JSX', 'javascript'],
  ['C:\\app.v2\\Rakefile', 'ruby'],
  ['list.h', 'c'],
  ['notes.txt', undefined],
  ['bin/go', undefined],
  ['a.constructor', undefined],
])('the language of %s is %s', (path, language) => {
  expect(detectLanguage(path)).toBe(language);
});

test('a header is C++ if its text is', () => {
  expect(detectLanguage('a.h', 'namespace app {\n}')).toBe('cpp');
  expect(detectLanguage('a.h', '/* A class of device. */\nstruct class *class;')).toBe('c');
});
