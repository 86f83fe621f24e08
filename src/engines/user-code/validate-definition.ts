// This module validates what a finder's file exports, so that a mistake is reported on loading and not in the middle of
// a search.

import type { CustomFinder, CustomFinderDefinition, FinderAction, FinderRow } from '../../../shared/custom-provider';
import { parseKey } from '../../../shared/keys';
import { isRecord } from '../../base/values/records';
import { createValueError } from './errors';

/**
 * A finder written as `{ id, items }`. The other way to write one is the long form, `{ fuzzyAdapterType, backend, ui
 * }`.
 */
export type ShortForm = CustomFinder<string | FinderRow>;
export type FinderDefinition = ShortForm | CustomFinderDefinition;

/** The expected `typeof` of each member, followed by `?` if the member is optional. */
type MemberTypes = Record<string, `${'string' | 'boolean' | 'function'}${'' | '?'}`>;

const SHORT_FORM_MEMBERS: MemberTypes = {
  items: 'function',
  title: 'string?',
  placeholder: 'string?',
  empty: 'string?',
  live: 'boolean?',
  keepOrder: 'boolean?',
  preview: 'function?',
  accept: 'function?',
};
const ACTION_MEMBERS: MemberTypes = { id: 'string?', title: 'string', run: 'function' };
const BACKEND_MEMBERS: MemberTypes = {
  querySelectableOptions: 'function',
  onSelect: 'function',
  getPreviewData: 'function?',
};
const DATA_ADAPTER_MEMBERS: MemberTypes = {
  parseOptions: 'function',
  getDisplayText: 'function',
  getSelectionValue: 'function?',
  filterOption: 'function?',
};

/** An action may not use these keys, because the user needs them to type a query or to close the picker. */
const RESERVED_KEY = /^((shift\+)?(.|space)|backspace|escape)$/;

export function validateDefinition(exported: unknown): FinderDefinition {
  const value = isRecord(exported) && isRecord(exported.default) ? exported.default : exported;
  const isLongForm = isRecord(value) && ('fuzzyAdapterType' in value || 'backend' in value);
  if (isLongForm) return validateLongForm(value);
  if (isRecord(value) && ('id' in value || 'items' in value)) return validateShortForm(value);
  throw createValueError('module.exports', '{ id, items } or { fuzzyAdapterType, backend, ui }', value);
}

export function validateShortForm(value: unknown): ShortForm {
  const finder = validateMembers('The finder', value, SHORT_FORM_MEMBERS, '');
  validateId('id', finder.id);
  const actions = finder.actions ?? [];
  if (!Array.isArray(actions)) throw createValueError('actions', 'an array', actions);
  for (const [index, action] of actions.entries()) {
    validateMembers(`actions[${index}]`, action, ACTION_MEMBERS);
    parseActionKeys(action);
  }
  return value as ShortForm;
}

export function getFinderId(definition: FinderDefinition): string {
  return 'fuzzyAdapterType' in definition ? definition.fuzzyAdapterType : definition.id;
}

/** Returns an action's keys in the picker's notation. Throws if one is invalid or reserved. */
export function parseActionKeys({ title, keys }: Pick<FinderAction, 'title' | 'keys'>): string[] {
  return [keys].flat().map((written: unknown) => {
    const key = typeof written === 'string' ? parseKey(written) : undefined;
    if (key && !RESERVED_KEY.test(key)) return key;
    throw createValueError(
      `The keys of "${title}"`,
      `like 'alt+r', and not needed to type or to close the picker`,
      written,
    );
  });
}

function validateLongForm(value: Record<string, unknown>): CustomFinderDefinition {
  validateId('fuzzyAdapterType', value.fuzzyAdapterType);
  const backend = validateMembers('backend', value.backend, BACKEND_MEMBERS);
  if (backend.supportsDynamicSearch) validateMembers('backend', backend, { searchOnDynamicMode: 'function' });
  validateMembers('ui.dataAdapter', validateMembers('ui', value.ui, {}).dataAdapter, DATA_ADAPTER_MEMBERS);
  return value as unknown as CustomFinderDefinition;
}

function validateId(name: string, id: unknown): void {
  if (typeof id !== 'string' || !/^custom\../.test(id))
    throw createValueError(name, 'a name that starts with "custom."', id);
}

function validateMembers(
  name: string,
  value: unknown,
  memberTypes: MemberTypes,
  prefix = `${name}.`,
): Record<string, unknown> {
  if (!isRecord(value)) throw createValueError(name, 'an object', value);
  for (const [key, rule] of Object.entries(memberTypes)) {
    const type = rule.replace('?', '');
    const member = value[key];
    const isOmitted = rule.endsWith('?') && (member === undefined || member === null);
    if (!isOmitted && typeof member !== type) throw createValueError(prefix + key, `a ${type}`, member);
  }
  return value;
}
