import { formatCount } from '../../../shared/format';
import { type Action, type Context, Empty, type Request, type Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { createHitRow, getHitId, makeIdsUnique } from '../../contract/rows';
import { mapBatches } from '../../engines/search/batches';
import { asLiteralQuery, splitInlineGlobs } from '../../engines/search/globs';
import { isCaseSensitive } from '../../engines/search/query';
import { getSearchFileUri } from '../../engines/search/search-file-uris';
import { checkPatternSize } from '../../engines/syntax/structural/limits';
import { MODES, type Query } from '../../engines/syntax/structural/query';
import { compileReplacement, selectReplaceableMatches } from '../../engines/syntax/structural/replace';
import { limitRows } from '../common/limit-rows';
import { combineNotes, type NoteByTopic } from '../common/notes';
import {
  buildScope,
  CASE,
  EXCLUDE,
  HIDDEN,
  IGNORED,
  INCLUDE,
  REPLACE,
  readCaseOption,
  readTextOption,
} from '../common/options';
import { PendingReplace, REPLACE_NEEDS, type ReplaceItem } from '../common/replace/pending-replace';
import { Checklist, type ChecklistItem } from './checklist';
import { type MatchedFile, SEARCH_NEEDS, StructuralSearch } from './structural-search';

const NEEDS = { ...REPLACE_NEEDS, ...SEARCH_NEEDS };

type Row = ReplaceItem & ChecklistItem;

@Finder({
  id: 'structural',
  title: 'Structure',
  needs: NEEDS,
  placeholder: 'Code with wildcards: $$ a name, $$$ anything, $$$_x a capture',
  empty: 'No matches.',
  live: true,
  multiline: true,
  seed: asLiteralQuery,
  toggles: [
    { id: 'mode', title: 'Mode', keys: ['alt+r'], icon: 'list-tree', choices: MODES },
    CASE,
    { id: 'scope', title: 'Scope', keys: ['alt+o'], icon: 'target', choices: ['workspace', 'changed', 'imports'] },
    HIDDEN,
    IGNORED,
  ],
  fields: [
    REPLACE,
    INCLUDE,
    EXCLUDE,
    {
      id: 'entry',
      title: 'Entry',
      keys: ['alt+shift+o'],
      placeholder: 'For the imports scope; the current file by default',
    },
  ],
  defaults: { hidden: true },
})
export class StructuralFinder implements Source<Row> {
  readonly pendingReplace: PendingReplace;
  readonly actions: Action<Row>[];
  readonly preview: PendingReplace['preview'];
  private readonly search: StructuralSearch;
  private readonly checklist: Checklist;

  constructor(private readonly context: Context<typeof NEEDS>) {
    this.search = new StructuralSearch(context);
    this.checklist = Checklist.of(context);
    this.pendingReplace = new PendingReplace(context, REPLACE.id);
    this.actions = [...this.checklist.actions, ...this.pendingReplace.actions];
    this.preview = this.pendingReplace.preview;
  }

  async *items({ query: typed, options, signal, note }: Request): AsyncIterable<Row[]> {
    this.pendingReplace.clear();
    const { text, ...inline } = splitInlineGlobs(typed);
    if (text.trim() === '') throw new Empty('Type some code to find, such as  logger.$$()');
    const mode = MODES.find((each) => each === options.mode) ?? MODES[0];
    const query = {
      pattern: text,
      mode,
      caseSensitive: isCaseSensitive({ text, regex: false, case: readCaseOption(options) }),
    };
    checkPatternSize(query);
    const createNote = combineNotes(note);
    createNote('checklist')(this.checklist.note);
    const scope = buildScope(options, this.context.args, inline);
    const found = this.search.find(
      query,
      { ...scope, paths: (await this.search.listScopeFiles(options, signal, createNote)) ?? scope.paths },
      signal,
      createNote,
    );
    const replacement = readTextOption(options.replace);
    if (replacement !== undefined)
      return yield* this.listReplacementRows(found, query, replacement, signal, createNote);
    yield* limitRows(found, createNote('limit'), (file) => {
      const uri = getSearchFileUri(file);
      return makeIdsUnique(
        this.checklist
          .listRemainingMatches(file)
          .map((match) => ({ ...createHitRow(uri, file.label, match), key: match.key, done: match.done })),
      );
    });
  }

  private listReplacementRows(
    found: AsyncIterable<MatchedFile[]>,
    query: Query,
    replacement: string,
    signal: AbortSignal,
    createNote: NoteByTopic,
  ): AsyncIterable<Row[]> {
    const fillReplacement = compileReplacement(replacement, query);
    const checklistStateById = new Map<string, Pick<Row, 'key' | 'done'>>();
    let unreplacedCount = 0;
    const files = mapBatches(found, (batch) =>
      batch.map((file) => {
        const { chosen, nested, scattered } = selectReplaceableMatches(this.checklist.listRemainingMatches(file));
        for (const match of chosen)
          checklistStateById.set(getHitId(getSearchFileUri(file), file.label, match), {
            key: match.key,
            done: match.done,
          });
        unreplacedCount += nested.length + scattered.length;
        if (unreplacedCount > 0)
          createNote('left')(
            `Left alone, as nested in another or spread among other statements: ${formatCount(unreplacedCount, 'match', 'matches')}.`,
          );
        const edits = chosen.map((match) => ({
          start: match.from,
          end: match.to,
          text: fillReplacement(match, file.source ?? ''),
        }));
        const { path, relative, encoding, text, digest = '' } = file;
        return { path, relative, encoding, text, given: { edits, digest } };
      }),
    );
    return mapBatches(this.pendingReplace.rows({ rules: [], files }, signal, createNote('plan')), (rows) =>
      rows.map((row) => ({ ...row, ...checklistStateById.get(row.id) })),
    );
  }
}
