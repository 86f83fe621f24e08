import type { CustomFinder, CustomFinderDefinition, FinderPreview, FinderRow } from '../../../shared/custom-provider';
import { isRecord } from '../../base/values/records';
import { wrong } from './errors';

/** What `onSelect` may ask for. */
export interface Effects {
  openFile(path: unknown): Promise<void>;
  showMessage(text: string): void;
}

/** The long form in terms of the short one, for one opening. A row's `data` is its option. */
export function fromLongForm(definition: CustomFinderDefinition, effects: Effects): CustomFinder {
  const { backend, ui } = definition;
  const { dataAdapter: adapter } = ui;
  const dynamic = Boolean(backend.supportsDynamicSearch);
  /** Fetched once, however many queries filter it. */
  let all: Promise<FinderRow[]> | undefined;

  const rowsOf = async (data: unknown): Promise<FinderRow[]> => {
    const options = await adapter.parseOptions(await data);
    if (!Array.isArray(options)) throw wrong('The result of parseOptions', 'an array', options);
    return options.map((option) => ({ text: displayText(adapter.getDisplayText(option)), data: option }));
  };
  const fetchAll = (): Promise<FinderRow[]> => {
    all ??= rowsOf(backend.querySelectableOptions()).catch((error) => {
      all = undefined;
      throw error;
    });
    return all;
  };
  const selected = ({ text, data }: FinderRow): unknown =>
    adapter.getSelectionValue ? adapter.getSelectionValue(data) : text;

  return {
    id: definition.fuzzyAdapterType,
    live: dynamic || Boolean(adapter.filterOption),
    async items({ query }) {
      const rows = await (dynamic && query ? rowsOf(backend.searchOnDynamicMode?.(query)) : fetchAll());
      const lower = query.toLowerCase();
      return query && adapter.filterOption ? rows.filter(({ data }) => adapter.filterOption?.(data, lower)) : rows;
    },
    preview: async (row) => previewOf(await backend.getPreviewData?.(selected(row))),
    accept: async (row) => carryOut(await backend.onSelect(selected(row)), effects),
  };
}

function displayText(text: unknown): string {
  if (typeof text === 'string' || typeof text === 'number') return String(text);
  throw wrong('The result of getDisplayText', 'a string', text);
}

function previewOf(data: unknown): FinderPreview | undefined {
  if (data === undefined || data === null) return undefined;
  const { content, language: given } = isRecord(data) ? data : { content: data };
  const { path, content: text, kind } = isRecord(content) ? content : { content };
  const file = typeof path === 'string' && path !== '' ? path : undefined;
  if (file && (kind === 'image' || typeof text !== 'string')) return { path: file };
  const language = typeof given === 'string' ? given : undefined;
  if (typeof text === 'string') return { text, language, path: file };
  throw wrong('The result of getPreviewData', '{ content, language }, with a string or { path, content }', data);
}

/** A result without an action is whatever the last call in `onSelect` happened to return. */
async function carryOut(result: unknown, effects: Effects): Promise<void> {
  const { action = 'none', path, data } = isRecord(result) ? result : {};
  if (action === 'openFile') await effects.openFile(path ?? data);
  else if (action === 'showMessage') effects.showMessage(wordsOf(data ?? path));
  else if (action !== 'none') throw wrong('The action from onSelect', `'openFile', 'showMessage' or 'none'`, action);
}

function wordsOf(value: unknown): string {
  if (value === undefined) throw wrong('The data of showMessage', 'a message', value);
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}
