import { expect, test } from 'vitest';
import { chooseLayout, mergeKeys } from '../../../src/base/settings/original-settings';

test.each([
  [[undefined, undefined], undefined],
  [[undefined, { mode: 'ivy' }], 'ivy'],
  [[{ mode: 'classic' }, { mode: 'ivy' }], 'classic'],
  [[{ mode: 'ivy' }, 'float'], 'float'],
  [[{ ivyHeightPct: 50 }, { mode: 'ivy' }], 'ivy'],
  [['sideways', null], undefined],
])('the layout for %j is %s', (values, layout) => {
  expect(chooseLayout(values)).toBe(layout);
});

test.each([
  [{}, undefined, {}],
  [{}, 'nonsense', {}],
  [{}, { moveDown: 'ctrl+n', confirm: 'ctrl+y', close: '' }, { down: ['down', 'ctrl+n'], accept: ['ctrl+y'] }],
  [{}, { moveUp: 'ctrl+p', scrollUp: 'ArrowUp' }, { up: ['ctrl+p'], previewUp: ['ArrowUp'] }],
  [{ down: [] }, { moveDown: 'ctrl+n' }, { down: [] }],
  [{ mark: 'Ctrl+N' }, { moveDown: 'ctrl+n' }, { mark: 'Ctrl+N' }],
])("our keys %j and the original's %j make %j", (ours, original, merged) => {
  expect(mergeKeys(ours, original)).toEqual(merged);
});
