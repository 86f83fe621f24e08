import type { CustomFinder, CustomFinderDefinition, FinderPreview, FinderRow } from '../../../shared/custom-provider';
import { isRecord } from '../../base/values/records';
import { createValueError } from './errors';

/** The effects that the result of `onSelect` can ask for. */
export interface SelectionEffects {
  openFile(path: unknown): Promise<void>;
  showMessage(text: string): void;
}

/**
 * Converts a finder in the long form (`backend` and `ui`) to the short form (`items`). The result caches its rows, so
 * it serves one opening of the picker. Each row's `data` is the option that it was made from.
 */
export function convertLongForm(definition: CustomFinderDefinition, effects: SelectionEffects): CustomFinder {
  const { backend, ui } = definition;
  const { dataAdapter: adapter } = ui;
  const isDynamic = Boolean(backend.supportsDynamicSearch);
  /** The rows are fetched once, however many queries filter them. */
  let allRows: Promise<FinderRow[]> | undefined;

  const parseRows = async (data: unknown): Promise<FinderRow[]> => {
    const options = await adapter.parseOptions(await data);
    if (!Array.isArray(options)) throw createValueError('The result of parseOptions', 'an array', options);
    return options.map((option) => ({ text: toDisplayText(adapter.getDisplayText(option)), data: option }));
  };
  const fetchAllRows = (): Promise<FinderRow[]> => {
    allRows ??= parseRows(backend.querySelectableOptions()).catch((error) => {
      allRows = undefined;
      throw error;
    });
    return allRows;
  };
  const getRowValue = ({ text, data }: FinderRow): unknown =>
    adapter.getSelectionValue ? adapter.getSelectionValue(data) : text;

  return {
    id: definition.fuzzyAdapterType,
    live: isDynamic || Boolean(adapter.filterOption),
    async items({ query }) {
      const rows = await (isDynamic && query ? parseRows(backend.searchOnDynamicMode?.(query)) : fetchAllRows());
      const lowerCaseQuery = query.toLowerCase();
      return query && adapter.filterOption
        ? rows.filter(({ data }) => adapter.filterOption?.(data, lowerCaseQuery))
        : rows;
    },
    preview: async (row) => toPreview(await backend.getPreviewData?.(getRowValue(row))),
    accept: async (row) => runSelectionAction(await backend.onSelect(getRowValue(row)), effects),
  };
}

function toDisplayText(text: unknown): string {
  if (typeof text === 'string' || typeof text === 'number') return String(text);
  throw createValueError('The result of getDisplayText', 'a string', text);
}

function toPreview(data: unknown): FinderPreview | undefined {
  if (data === undefined || data === null) return undefined;
  const { content, language: givenLanguage } = isRecord(data) ? data : { content: data };
  const { path, content: text, kind } = isRecord(content) ? content : { content };
  const file = typeof path === 'string' && path !== '' ? path : undefined;
  if (file && (kind === 'image' || typeof text !== 'string')) return { path: file };
  const language = typeof givenLanguage === 'string' ? givenLanguage : undefined;
  if (typeof text === 'string') return { text, language, path: file };
  throw createValueError(
    'The result of getPreviewData',
    '{ content, language }, with a string or { path, content }',
    data,
  );
}

/**
 * Runs the action that `onSelect` returned. A result without an action is ignored, because it is only whatever the last
 * call in `onSelect` happened to return.
 */
async function runSelectionAction(result: unknown, effects: SelectionEffects): Promise<void> {
  const { action = 'none', path, data } = isRecord(result) ? result : {};
  if (action === 'openFile') await effects.openFile(path ?? data);
  else if (action === 'showMessage') effects.showMessage(toMessageText(data ?? path));
  else if (action !== 'none')
    throw createValueError('The action from onSelect', `'openFile', 'showMessage' or 'none'`, action);
}

function toMessageText(value: unknown): string {
  if (value === undefined) throw createValueError('The data of showMessage', 'a message', value);
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}
