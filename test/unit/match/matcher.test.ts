import fc from 'fast-check';
import { extendedMatch, Fzf } from 'fzf';
import { describe, expect, test } from 'vitest';
import { Matcher } from '../../../shared/match/matcher';
import { readAsName } from '../../../shared/match/name-query';
import { parsePattern } from '../../../shared/match/pattern';
import { findMatchedSpans } from '../../../shared/match/positions';
import { rankRow } from '../../../shared/match/rank-row';
import { MISS, scorePattern, scoreRow } from '../../../shared/match/score';
import { WholeName } from '../../../shared/match/whole-name';
import { getRowLabel } from '../../../shared/row';

function matcherOf(rows, query = '', keepOrder = false) {
  const matcher = new Matcher(keepOrder);
  matcher.table.add(rows);
  matcher.setQuery(query);
  matcher.advance();
  return matcher;
}
const ids = (matcher) => matcher.slice(0, matcher.count).map((row) => matcher.table.row(row).id);
const find = (query, ...rows) => ids(matcherOf(rows, query));
const used = (path, boost = 1) => ({ id: path, text: path, path: [0, path.length], boost });
const text = (chars, maxLength) => fc.string({ unit: fc.constantFrom(...chars), maxLength, size: 'max' });

describe('against plain algorithms', () => {
  const rows = fc.array(text('aabbcABC1/_. éÉжЖ語', 24), { maxLength: 25, size: 'max' });
  const query = fc.oneof(text('aabbcB1/', 6), text("aabbcA/ !'^$|éж語", 8));

  test("matches and base scores are fzf's", () => {
    const property = fc.property(rows, query, (list, typed) => {
      const { table } = matcherOf(list);
      const ours = list.map((_, row) => scorePattern(table, row, parsePattern(typed), scoreRow));
      const theirs = list.map((row) => new Fzf([row], { match: extendedMatch }).find(typed)[0]?.score ?? MISS);
      expect(ours).toEqual(theirs);
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });

  test('typing key by key, cut off at any point, ends as matching from scratch does', () => {
    const property = fc.property(rows, query, fc.nat(30), (list, typed, budget) => {
      const matcher = new Matcher();
      for (let length = 0; length <= typed.length; length++) {
        matcher.table.add(list.slice(length * 3, length === typed.length ? undefined : length * 3 + 3));
        matcher.setQuery(typed.slice(0, length));
        matcher.advance(budget);
      }
      matcher.advance();
      expect(ids(matcher)).toEqual(find(typed, ...list));
    });
    fc.assert(property, { seed: 2, numRuns: 3000 });
  });

  test('a typo or another separator loses no row to narrowing', () => {
    const names = fc.array(text('aabbc_-', 10), { minLength: 60, maxLength: 60 });
    const property = fc.property(names, text('aabbc_-', 9), (list, typed) => {
      const matcher = matcherOf(list);
      for (let length = 1; length <= typed.length; length++) {
        matcher.setQuery(typed.slice(0, length));
        matcher.advance();
      }
      expect(ids(matcher)).toEqual(find(typed, ...list));
    });
    fc.assert(property, { seed: 7, numRuns: 1000 });
  });

  test('the filter keeps just the rows that can be ranked', () => {
    const names = fc.array(text('abcdeAB__.-/', 12), { minLength: 100, maxLength: 100 });
    const property = fc.property(names, fc.oneof(text('abcde_', 6), text('abc_-', 8), query), (list, typed) => {
      const matcher = matcherOf(list, typed);
      const ranked = list.filter((_, row) => scorePattern(matcher.table, row, matcher.pattern, rankRow) !== MISS);
      expect(ids(matcher).sort()).toEqual(ranked.sort());
    });
    fc.assert(property, { seed: 5, numRuns: 2000 });
  });

  test('leaving rows unscored never changes the top of the order', () => {
    const path = fc.array(text('aabbcdA_.', 7), { minLength: 1, maxLength: 3 }).map((parts) => parts.join('/'));
    const many = fc.uniqueArray(path, { minLength: 60, maxLength: 150 });
    const property = fc.property(many, fc.oneof(text('aabbcd', 5), query), fc.boolean(), (paths, typed, keepOrder) => {
      const list = paths.map((each, at) => (at % 9 === 0 ? used(each, at / 150) : each));
      const whole = matcherOf(list, typed, keepOrder).slice(0, list.length);
      expect(matcherOf(list, typed, keepOrder).slice(0, 3)).toEqual(whole.slice(0, 3));
    });
    fc.assert(property, { seed: 4, numRuns: 1500 });
  });

  test('the masks rule out no row that has a rank for its whole name', () => {
    const names = fc.array(text('aabcdB1_.//', 9), { minLength: 100, maxLength: 100 });
    let ranked = 0;
    const property = fc.property(names, text('aabbccd1_./ ', 7), (list, typed) => {
      const nameQuery = readAsName(parsePattern(typed));
      if (!nameQuery) return;
      const wholeName = new WholeName(matcherOf(list).table, nameQuery);
      const [masked, plain] = [[], []];
      wholeName.rankRows(Int32Array.from(list.keys()), (...found) => masked.push(found));
      wholeName.rankRows(Int32Array.from(list.keys()), (...found) => plain.push(found), [...list.keys()]);
      expect(masked).toEqual(plain);
      ranked += plain.length;
    });
    fc.assert(property, { seed: 6, numRuns: 2000 });
    expect(ranked).toBeGreaterThan(100);
  });

  test('any window and any rank agree with the whole order', () => {
    const property = fc.property(rows, query, fc.nat(5), (list, typed, from) => {
      const whole = matcherOf(list, typed).slice(0, list.length);
      const matcher = matcherOf(list, typed);
      expect(matcher.slice(from, from + 2)).toEqual(whole.slice(from, from + 2));
      expect(whole.map((row) => matcher.rankOf(row))).toEqual(whole.map((_, rank) => rank));
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });
});

test.each([
  ['user', 'superuser.ts', 'user/index.ts'],
  ['user', 'userList.ts', 'my_user.ts'],
  ['user', 'user.test.ts', 'users.ts'],
  ['user', 'deep/down/user.ts', used('userList.ts')],
  ['src/a.ts', 'src/a.ts', used('lib/src/a.ts')],
  ['a.ts', used('lib/a.ts'), 'b/a.ts'],
  ['schedcore', 'kernel/sched/core.c', 'sched/core_x.c'],
  ['mian', 'main.ts', 'mean.ts'],
  ['mian', 'main.ts', 'migration_plan.ts'],
  ['mian', 'mian_list.ts', 'main.ts'],
  ['mian', 'damian/index.ts', 'main.ts'],
  ['ucont', 'UserController.ts', 'uconf.c'],
  ['schduler', 'scheduler.c', 'schdulxr.c'],
  ['usercard', 'deep/user_card.c', used('usercards.c')],
  ['user-card', 'UserCard.tsx', 'user-card-list.ts'],
  ['my-user-card', 'my_user_card.c', 'my-user-card-list.ts'],
  ['my_user_card', 'MyUserCard.tsx', 'my_user_cards.c'],
  ['user card', 'deep/user_card.c', 'user_card_x.c'],
  ['usercard', 'user_card.c', 'user/card.c'],
  ['usercard', 'user/card.c', 'usercard_test.c'],
  ['mail queue', 'lib/mail/queue.c', 'lib/queue/mail_queue_test.c'],
  ['queue mail', 'lib/mail/queue.c', 'lib/queue/mail_queue_test.c'],
  ['mail queue !old', 'lib/mail/queue.c', 'lib/queue/mail_queue_test.c'],
  ['mail queue.c', 'lib/mail/queue.c', 'mail_x_queue.c'],
  ['mail/userqueue', 'mail/user_queue.c', 'mail/userqueues.c'],
  ['mail queue', 'deep/down/mail/queue.c', 'mail/old/queue.c'],
  ['mail queue', 'mail/old/queue.c', 'mailer/queue.c'],
  ['mai queue', 'mail/queue.c', 'mail_queue_test.c'],
  ['user car', 'user_card.c', 'cart/user.c'],
  ['card user', 'user_card.c', 'card_user_test.c'],
  ['auth auth', 'lib/net/auth/auth.c', 'lib/auth.c'],
  ['net auth auth', 'lib/net/auth/auth.c', 'net/auth.c'],
  ['auth aut', 'auth/author.c', 'auth.c'],
  ['user-card', 'user-card.html', 'user_card.c'],
  ['user', 'user.svelte', 'user.d.ts'],
  ['path', 'paths.c', 'pat.h'],
  ['user_', 'user_card.c', 'user.c'],
  ['flash led', 'flash/leds-lm36.c', 'my-leds-flash.c'],
  ['cldfr', 'coldfire.h', 'class-dev-fr-x.h'],
  ['xgedma', 'xgene-dma.c', 'my-xge-dma.c'],
  ['hospci', 'host_pci.c', 'host/pci.c'],
  ['schcore', 'sched/core.c', 'sch_core_x.c'],
  ['usecrard', 'ui/user_card.c', 'use_x_crap_road.c'],
  ['test_sockmpa', 'test_sockmap.c', 'test_sockmap_update.c'],
  ['cartes', 'carets.c', 'cartels.c'],
  ['cartes', 'cartels.c', 'carter.c'],
  ['config', 'config/a.ts', 'confit.c'],
  ['usercard', 'user_card_list.c', 'user_cart.c'],
  ['', used('z.ts', 0.2), 'a.ts'],
])('%j ranks %j above %j', (query, first, second) => {
  expect(find(query, second, first)).toEqual([first.id ?? first, second.id ?? second]);
});

test.each([
  'contorller',
  'contriller',
  'controoller',
  'xontroller',
  'usercontorller',
  'usecrontroller',
  'userc_ontroller',
  'api/usecrontroller',
  'api/contorller',
  'api contorller',
])('the typo %j finds its file', (query) => {
  expect(find(query, 'api/user_controller.ts', 'api/other.ts')).toEqual(['api/user_controller.ts']);
});

test.each(['contorllre', "'contorller", 'web/contorller', 'Controller', 'usx'])('%j is no typo', (query) => {
  expect(find(query, 'api/user_controller.ts')).toEqual([]);
});

test('a typo gives way when a row that contains the query arrives', () => {
  const matcher = matcherOf(['confit.c', 'con_longer_fig_x.c'], 'config');
  expect(ids(matcher)).toEqual(['confit.c', 'con_longer_fig_x.c']);
  matcher.table.add(['config/a.ts']);
  matcher.advance();
  expect(ids(matcher)).toEqual(['con_longer_fig_x.c', 'config/a.ts', 'confit.c']);
});

test('accents fold, composed or not', () => {
  const names = ['résumé.md', 're\u0301sume\u0301.txt'];
  expect(find('resume', ...names)).toEqual(names);
  expect(find('résumé', ...names, 'resume.md')).toEqual(names);
});

test('a match in the text beats one in the detail, and ties can keep their order', () => {
  const rows = [
    { id: 'detail', text: 'other', detail: 'parse' },
    { id: 'long', text: 'parse the rest' },
    { id: 'short', text: 'parse it' },
  ];
  expect(find('parse', ...rows)).toEqual(['short', 'long', 'detail']);
  expect(ids(matcherOf(rows, 'parse', true))).toEqual(['long', 'short', 'detail']);
});

test.each([
  ['user', 'user/user.ts', 'user/[user].ts'],
  ['src .ts$ !x', 'src/a.ts', '[src]/a[.ts]'],
  ['mian', 'lib/main.ts', 'lib/[main].ts'],
  ['sum', 're\u0301sume\u0301', 're\u0301[sum]e\u0301'],
])('%j marks %j', (query, row, expected) => {
  const { table, pattern } = matcherOf([row], query);
  const marked = findMatchedSpans(table, 0, pattern).reduceRight(
    (shown, [from, to]) => `${shown.slice(0, from)}[${shown.slice(from, to)}]${shown.slice(to)}`,
    getRowLabel(table.row(0)),
  );
  expect(marked).toBe(expected);
});

test('a pinned row is listed first and once, whether or not it matches', () => {
  const pinned = (path) => ({ ...used(path, 0), pinned: true });
  const matcher = matcherOf(['a.ts', pinned('z.c'), 'b.c', pinned('lib/a.ts'), 'x/a.ts'], 'a');
  matcher.setQuery('a.ts');
  matcher.advance();
  expect(ids(matcher)).toEqual(['z.c', 'lib/a.ts', 'a.ts', 'x/a.ts']);
  expect(matcher.slice(1, 3)).toEqual([3, 0]);
  expect([0, 1, 2, 3, 4].map((row) => matcher.rankOf(row))).toEqual([2, 0, -1, 1, 3]);
});
