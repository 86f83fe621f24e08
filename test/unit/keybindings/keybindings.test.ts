import { describe, expect, test } from 'vitest';
import { listEffectiveKeybindings, parseKeybindings } from '../../../src/engines/keybindings/keybindings';
import { findProfileFolder } from '../../../src/engines/keybindings/profile';

test('a file with comments and broken entries gives the entries that make sense', () => {
  const text = '// mine\n[{ "key": "Ctrl-K  Ctrl+-", "command": "zoom", "args": 0, "when": " " }, 7, { "key": "f1" },]';
  expect(parseKeybindings(text)).toEqual([{ key: 'ctrl+k ctrl+-', command: 'zoom', args: 0 }]);
  expect(parseKeybindings('{')).toEqual([]);
});

describe('a removal', () => {
  const binding = { key: 'shift+cmd+k cmd+s', command: 'save', when: "editorFocus && editorLangId == 'c'" };

  test.each([
    ['no key', { key: '' }],
    ['another spelling of the key', { key: 'meta+shift+k cmd+s' }],
    ['the first key of the chord', { key: 'shift+cmd+k' }],
    ['the same terms in another order', { key: '', when: 'editorLangId==c && editorFocus' }],
    ['a wider condition', { key: '', when: 'terminalFocus || editorFocus' }],
  ])('with %s takes the default away', (_, removal) => {
    expect(listEffectiveKeybindings([binding], [{ command: '-save', ...removal }])).toEqual([]);
  });

  test.each([
    ['another key', { key: 'cmd+k' }],
    ['another command', { key: '', command: '-saveAll' }],
    ['a narrower condition', { key: '', when: 'editorFocus && inDebugMode' }],
  ])('with %s leaves it', (_, removal) => {
    expect(listEffectiveKeybindings([binding], [{ command: '-save', ...removal }])).toEqual([binding]);
  });

  test("by an extension counts, and none touches the user's own", () => {
    const own = { key: 'f5', command: 'save' };
    expect(listEffectiveKeybindings([binding, { key: '', command: '-save' }], [own])).toEqual([own]);
  });
});

test("a workspace's keybindings are its profile's, unless that shares the default ones", () => {
  const storage = {
    userDataProfiles: [{ location: 'own' }, { location: 'shared', useDefaultFlags: { keybindings: true } }],
    profileAssociations: { workspaces: { a: 'own', b: 'shared', c: '__default__profile__' } },
  };
  expect(['a', 'b', 'c', 'd'].map((name) => findProfileFolder(storage, name))).toEqual([
    'own',
    undefined,
    undefined,
    undefined,
  ]);
  expect(findProfileFolder(undefined, 'a')).toBeUndefined();
});
