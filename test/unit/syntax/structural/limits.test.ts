import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PATTERN_LANGUAGES } from '../../../../src/engines/syntax/languages/patterns';
import { MODES } from '../../../../src/engines/syntax/structural/query';
import { never, service } from '../support';
import { check, found, search } from './search';

const nested = (open, depth, close) => `${open.repeat(depth)}a${close.repeat(depth)}`;

test.each([
  ['calls', nested('f(', 5000, ')')],
  ['parentheses', nested('(', 5000, ')')],
  ['objects that are not closed', nested('{a:', 5000, '')],
  ['arrays', nested('[', 5000, ']')],
  ['elements', nested('<a>', 2000, '</a>')],
  ['operators', nested('', 5000, '+a')],
])('a pattern of deeply nested %s is refused, with the limit', async (_, pattern) => {
  const message = 'The pattern is nested too deeply: the limit is 500 levels of syntax.';
  await expect(search(pattern, 'a')).rejects.toThrow(message);
  await expect(check({ pattern, among: ['tsx'] })).rejects.toThrow(message);
});

test("a pattern that overflows the parser's own stack is refused too, and the next one is parsed", async () => {
  const syntax = service();
  const checkInThread = (pattern) => syntax.runOnce('checkPattern', { pattern, among: ['tsx'] }, never);
  await expect(checkInThread(`$$$ ${'<a>'.repeat(6000)}$$$`)).rejects.toThrow('the limit is 500 levels');
  expect(await checkInThread('f()')).toEqual({ languages: ['tsx'] });
});

test.each(MODES)('a pattern that is too long, or has too many wildcards, is refused in %s mode', async (mode) => {
  await expect(search('a'.repeat(300_000), 'a', { mode })).rejects.toThrow(
    'The pattern has 300,000 characters, and the limit is 20,000.',
  );
  await expect(search(`f(${'$$,'.repeat(501)})`, 'a', { mode })).rejects.toThrow(
    'The pattern has 501 wildcards, and the limit is 500.',
  );
});

test.each(MODES)('patterns just within the limits match in %s mode', async (mode) => {
  const deep = nested('[', 490, ']');
  expect(await found(deep, deep, { mode })).toEqual([deep]);
  const long = `[${Array.from({ length: 1000 }, (_, at) => `f(${at})`)}]`;
  expect(await found(long, long, { mode })).toEqual([long]);
  expect(await found(`[${Array(500).fill('$$_x')}]`, `[${Array(500).fill('a')}]`, { mode })).toHaveLength(1);
});

const EXTENSIONS = ['tsx', 'ts', 'js', 'json', 'py', 'go', 'rs', 'java', 'cs', 'lua', 'css', 'html'];
const PIECES = [
  ...`$$ $$$ $$m $$_x $$$_x $$_x_ $$_x_y $$_ $$__ $$___proto__ $ 0x0 #0x0 0x0px a b 1 ( ) [ ] { } < > </ /> \${ " ' \` \\ \\u{ ,
    ; : . = => | & # % @ * / // /* */ -- <!-- … é 😀 if else def function class import as type url( @keyframes to`.split(
    /\s+/,
  ),
  ...[' ', '\n', '\r\n', '\t', '\0', '\ud800'],
];
const fragment = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => pieces.join(''));
const patterns = fc.oneof(
  { weight: 10, arbitrary: fragment },
  { weight: 2, arbitrary: fc.string({ unit: 'binary' }) },
  { weight: 1, arbitrary: fc.tuple(fragment, fragment).map(([open, close]) => nested(open, 120, close)) },
);
const LIMIT_MESSAGE = /^The pattern .*the limit (?:is|of) \d/;

test('any text as a pattern gives matches, a place where it does not parse, or a limit', () =>
  fc.assert(
    fc.asyncProperty(
      patterns,
      fc.constantFrom(...EXTENSIONS),
      fc.constantFrom(...PATTERN_LANGUAGES),
      fc.constantFrom(...MODES),
      async (pattern, as, language, mode) => {
        const code = `${pattern.replace(/\$\$\$?/g, 'a')}\n`;
        const outcome = await Promise.all([
          search(pattern, code, { as, mode }),
          check({ pattern, among: [language] }),
        ]).catch((error) => error);
        if (outcome instanceof Error) return void expect(outcome.message).toMatch(LIMIT_MESSAGE);
        const [{ matches }, { languages, error }] = outcome;
        expect(matches.filter(({ from, to }) => from < 0 || from > to || to > code.length)).toEqual([]);
        if (languages.length === 0)
          expect(error.message).toMatch(/^The pattern does not parse at line \d+, column \d+: .+\.$/s);
      },
    ),
    { seed: 1, numRuns: 600 },
  ));
