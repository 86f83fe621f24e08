// Checks what a finder's file exports, so that a slip is named when it loads and not met halfway through a search.

import type { CustomFinder, CustomFinderDefinition, FinderAction, FinderRow } from '../../../shared/custom-provider';
import { parseKey } from '../../../shared/keys';
import { isRecord } from '../../base/values/records';
import { wrong } from './errors';

export type ShortForm = CustomFinder<string | FinderRow>;
export type Definition = ShortForm | CustomFinderDefinition;

/** The `typeof` of each member, with `?` after those that may be left out. */
type Shape = Record<string, `${'string' | 'boolean' | 'function'}${'' | '?'}`>;

const SHORT_FORM: Shape = {
  items: 'function',
  title: 'string?',
  placeholder: 'string?',
  empty: 'string?',
  live: 'boolean?',
  keepOrder: 'boolean?',
  preview: 'function?',
  accept: 'function?',
};
const ACTION: Shape = { id: 'string?', title: 'string', run: 'function' };
const BACKEND: Shape = { querySelectableOptions: 'function', onSelect: 'function', getPreviewData: 'function?' };
const DATA_ADAPTER: Shape = {
  parseOptions: 'function',
  getDisplayText: 'function',
  getSelectionValue: 'function?',
  filterOption: 'function?',
};

/** Keys that an action may not take, as the prompt could not be typed in or left. */
const NEEDED_KEY = /^((shift\+)?(.|space)|backspace|escape)$/;

export function definitionOf(exported: unknown): Definition {
  const value = isRecord(exported) && isRecord(exported.default) ? exported.default : exported;
  const isLong = isRecord(value) && ('fuzzyAdapterType' in value || 'backend' in value);
  if (isLong) return longForm(value);
  if (isRecord(value) && ('id' in value || 'items' in value)) return shortForm(value);
  throw wrong('module.exports', '{ id, items } or { fuzzyAdapterType, backend, ui }', value);
}

export function shortForm(value: unknown): ShortForm {
  const finder = check('The finder', value, SHORT_FORM, '');
  checkId('id', finder.id);
  const actions = finder.actions ?? [];
  if (!Array.isArray(actions)) throw wrong('actions', 'an array', actions);
  for (const [at, action] of actions.entries()) {
    check(`actions[${at}]`, action, ACTION);
    keysOf(action);
  }
  return value as ShortForm;
}

export function idOf(definition: Definition): string {
  return 'fuzzyAdapterType' in definition ? definition.fuzzyAdapterType : definition.id;
}

/** An action's keys, in the picker's spelling. */
export function keysOf({ title, keys }: Pick<FinderAction, 'title' | 'keys'>): string[] {
  return [keys].flat().map((written: unknown) => {
    const key = typeof written === 'string' ? parseKey(written) : undefined;
    if (key && !NEEDED_KEY.test(key)) return key;
    throw wrong(`The keys of "${title}"`, `like 'alt+r', and not needed to type or to close the picker`, written);
  });
}

function longForm(value: Record<string, unknown>): CustomFinderDefinition {
  checkId('fuzzyAdapterType', value.fuzzyAdapterType);
  const backend = check('backend', value.backend, BACKEND);
  if (backend.supportsDynamicSearch) check('backend', backend, { searchOnDynamicMode: 'function' });
  check('ui.dataAdapter', check('ui', value.ui, {}).dataAdapter, DATA_ADAPTER);
  return value as unknown as CustomFinderDefinition;
}

function checkId(name: string, id: unknown): void {
  if (typeof id !== 'string' || !/^custom\../.test(id)) throw wrong(name, 'a name that starts with "custom."', id);
}

function check(name: string, value: unknown, shape: Shape, prefix = `${name}.`): Record<string, unknown> {
  if (!isRecord(value)) throw wrong(name, 'an object', value);
  for (const [key, rule] of Object.entries(shape)) {
    const type = rule.replace('?', '');
    const member = value[key];
    const excused = rule.endsWith('?') && (member === undefined || member === null);
    if (!excused && typeof member !== type) throw wrong(prefix + key, `a ${type}`, member);
  }
  return value;
}
