// Keys on other layouts and platforms. The events are what Chromium reports for them.
import { describe, expect, test } from 'vitest';
import { nameGuardedKey } from '../../../shared/guarded-keys';
import { findBoundAction, nameKeyPress } from '../../../shared/key-press';
import { formatKey } from '../../../shared/keys';
import { Layout } from '../../../src/picker/type-ahead/layout';

/** `plain` is the key's own letter, or its key code. `held` has c for Ctrl, m for Command, a for Alt and s for Shift. */
const press = (key, code, plain, held = '') => ({
  key,
  code,
  keyCode: typeof plain === 'string' ? plain.toUpperCase().charCodeAt(0) : plain,
  ctrlKey: held.includes('c'),
  metaKey: held.includes('m'),
  altKey: held.includes('a'),
  shiftKey: held.includes('s'),
});

describe('a key in the picker', () => {
  test.each([
    ['Ctrl+J', press('j', 'KeyJ', 'j', 'c'), 'ctrl+j'],
    ['Shift+Tab', press('Tab', 'Tab', 9, 's'), 'shift+tab'],
    ['Ctrl+Space', press(' ', 'Space', 32, 'c'), 'ctrl+space'],
    ['Ctrl+Alt+Enter', press('Enter', 'Enter', 13, 'ca'), 'ctrl+alt+enter'],
    ['Dvorak Ctrl+J', press('j', 'KeyC', 'j', 'c'), 'ctrl+j'],
    ['French Alt+A', press('a', 'KeyQ', 'a', 'a'), 'alt+a'],
    ['German Ctrl+/', press('/', 'Digit7', '7', 'cs'), 'ctrl+/'],
    ['Russian Ctrl+J', press('о', 'KeyJ', 'j', 'c'), 'ctrl+j'],
    ['Russian Ctrl+J with no key code', press('о', 'KeyJ', 0, 'c'), 'ctrl+j'],
    ['Russian Ctrl+Alt+F', press('а', 'KeyF', 'f', 'ca'), 'ctrl+alt+f'],
    ['German AltGr+Q', press('@', 'KeyQ', 'q', 'ca'), undefined],
    ['German AltGr+E', press('€', 'KeyE', 'e', 'ca'), undefined],
    ['German AltGr+M', press('µ', 'KeyM', 'm', 'ca'), undefined],
    ['Czech AltGr+F', press('[', 'KeyF', 'f', 'ca'), undefined],
    ['Polish AltGr+Z', press('ż', 'KeyZ', 'z', 'ca'), undefined],
  ])('on Windows and Linux: %s', (_, event, expected) => {
    expect(nameKeyPress(event, false)).toBe(expected);
  });

  test.each([
    ['Command+Enter', press('Enter', 'Enter', 13, 'm'), 'cmd+enter'],
    ['Option+Up', press('ArrowUp', 'ArrowUp', 38, 'a'), 'alt+up'],
    ['Option+R', press('®', 'KeyR', 'r', 'a'), 'alt+r'],
    ['Option+A', press('å', 'KeyA', 'a', 'a'), 'alt+a'],
    ['Option+Y', press('¥', 'KeyY', 'y', 'a'), 'alt+y'],
    ['Option+Shift+F', press('Ï', 'KeyF', 'f', 'as'), 'alt+shift+f'],
    ['Option+/', press('÷', 'Slash', 191, 'a'), 'alt+/'],
    ['Option+E, which starts an accent', press('Dead', 'KeyE', 'e', 'a'), undefined],
    ['Dvorak Option+R', press('®', 'KeyO', 'r', 'a'), 'alt+r'],
    ['Dvorak Option+.', press('≥', 'KeyE', 190, 'a'), 'alt+.'],
    ['French Option+A', press('æ', 'KeyQ', 'a', 'a'), 'alt+a'],
    ['French Option+M', press('µ', 'Semicolon', 'm', 'a'), 'alt+m'],
    ['French Option+H', press('Ì', 'KeyH', 'h', 'a'), 'alt+h'],
    ['French Option+O', press('œ', 'KeyO', 'o', 'a'), undefined],
    ['German Option+Y', press('¥', 'KeyZ', 'y', 'a'), 'alt+y'],
    ['German Option+L', press('@', 'KeyL', '2', 'a'), undefined],
    ['German Option+E', press('€', 'KeyE', 'e', 'a'), undefined],
    ['Polish Option+A', press('ą', 'KeyA', 'a', 'a'), undefined],
    ['Polish Option+L', press('ł', 'KeyL', 'l', 'a'), undefined],
    ['Polish Option+X', press('ź', 'KeyX', 'x', 'a'), undefined],
    ['Polish Option+Shift+C', press('Ć', 'KeyC', 'c', 'as'), undefined],
    ['Polish Option+Shift+O', press('Ó', 'KeyO', 'o', 'as'), undefined],
    ['Russian Option+W', press('џ', 'KeyW', 'w', 'a'), 'alt+w'],
  ])('on a Mac: %s', (_, event, expected) => {
    expect(nameKeyPress(event, true)).toBe(expected);
  });

  test('with Option has a stand-in on a Mac, unless that is bound itself', () => {
    const bind = (...keys) => keys.map((key) => ({ id: key, keys: [key] }));
    const view = { toggles: bind('alt+c', 'alt+shift+c'), fields: bind('alt+f'), actions: bind('ctrl+shift+f') };
    const keys = ['ctrl+shift+c', 'ctrl+alt+shift+c', 'ctrl+shift+f', 'ctrl+alt+c'];
    expect(keys.map((key) => findBoundAction(view, key, true))).toEqual([
      'alt+c',
      'alt+shift+c',
      'ctrl+shift+f',
      undefined,
    ]);
    expect(findBoundAction(view, 'ctrl+shift+c', false)).toBeUndefined();
    expect([formatKey('alt+e', true), formatKey('alt+u shift+n', false)]).toEqual(['⌃⇧E', 'Alt+U Shift+N']);
  });
});

describe('a key that the guard catches', () => {
  const see = (layout, event, capsLock = false) =>
    layout.learn({ capsLock, typed: { name: nameGuardedKey(event), code: event.code, text: event.key } });
  const after = (...events) => {
    const layout = new Layout({});
    for (const event of events) see(layout, event);
    return layout;
  };
  const read = (layout, names) =>
    names
      .split(' ')
      .map((name) => layout.read(name) ?? 'unknown')
      .join(' ');
  const NAMES = 'z shift+z [Digit2] shift+[Digit2] [Slash]';

  test.each([
    ['nothing', [], 'z Z 2 @ /'],
    ['US keys', [press('a', 'KeyA', 'a'), press('/', 'Slash', 191)], 'z Z 2 @ /'],
    ['an on-screen keyboard', [press('A', 'KeyA', 'a'), press('?', 'Slash', 191)], 'z Z 2 @ /'],
    ['a German Z', [press('z', 'KeyY', 'z')], 'z Z unknown unknown unknown'],
    ['German keys', [press('-', 'Slash', 189), press('1', 'Digit1', '1')], 'z Z 2 unknown -'],
    ['French keys', [press('a', 'KeyQ', 'a'), press('&', 'Digit1', '1')], 'z Z unknown unknown unknown'],
    ['Czech keys', [press('ě', 'Digit2', '2'), press('2', 'Digit2', '2', 's')], 'z Z ě 2 unknown'],
    ['a Dvorak E', [press('e', 'KeyD', 'e')], 'z Z unknown unknown unknown'],
    ['a Russian letter', [press('ф', 'KeyA', 'a')], 'unknown unknown unknown unknown unknown'],
    ['that Russian letter', [press('я', 'KeyZ', 'z')], 'я Я unknown unknown unknown'],
    ['a dead key', [press('', 'Slash', 191)], 'z Z unknown unknown unknown'],
  ])('is read only as far as is known after %s', (_, events, expected) => {
    expect(read(after(...events), NAMES)).toBe(expected);
  });

  test('follows a user who switches between two alphabets', () => {
    const layout = after(press('/', 'Slash', 191), press('a', 'KeyA', 'a'));
    expect(layout.isUnsure).toBe(false);
    see(layout, press('я', 'KeyZ', 'z'));
    expect(read(layout, 'z a [Slash]')).toBe('я unknown unknown');
    layout.learnAlphabet('q');
    expect([read(layout, 'z a [Slash]'), layout.isUnsure]).toEqual(['z a /', true]);
    layout.learnAlphabet('ж');
    expect(read(new Layout(layout.texts), 'z a')).toBe('я unknown');
  });

  test('follows Caps Lock, which teaches nothing of the layout', () => {
    const layout = after();
    see(layout, press('a', 'KeyA', 'a', 's'), true);
    expect([read(layout, NAMES), layout.isUnsure]).toEqual(['Z unknown 2 @ /', true]);
    layout.learn({ capsLock: false });
    expect([read(layout, 'a shift+a'), layout.isUnsure]).toEqual(['a A', false]);
  });

  test('is not taken for a US key once VS Code has named another layout', () => {
    const layout = after();
    layout.ruleOutUs();
    expect([read(layout, 'a [Slash]'), layout.isUnsure]).toEqual(['a unknown', true]);
  });
});
