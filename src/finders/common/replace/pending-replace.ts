import { formatCount, formatNumber } from '../../../../shared/format';
import { LOG } from '../../../base/services/services';
import { readSettings } from '../../../base/settings/settings';
import { stripCellName } from '../../../base/text/cell-path';
import { confirm } from '../../../base/ui/dialogs';
import { withProgress } from '../../../base/ui/progress';
import { parseCellUri } from '../../../base/workspace/notebooks';
import { createReadOnlyTest } from '../../../base/workspace/read-only';
import { toDisplayPath } from '../../../base/workspace/roots';
import type { Action, Context, Picker, Source } from '../../../contract/finder';
import type { PreviewSpec } from '../../../engines/preview/spec';
import type { Rule } from '../../../engines/replace/matching/rule';
import type { Plan } from '../../../engines/replace/plan';
import { Replacer } from '../../../engines/replace/replacer';
import type { PlanSource } from '../../../engines/replace/worker/plan-files';
import { FileList } from '../../../engines/search/file-list';
import { LastSearch } from '../../../engines/search/last-search';
import { getSearchFileUri } from '../../../engines/search/search-file-uris';
import { editors } from './editors';
import { createFileRows, type ReplaceItem } from './plan-rows';
import { describeSkips, reportOutcome } from './report';

export type { ReplaceItem };

export const REPLACE_NEEDS = { replacer: Replacer, files: FileList, lastSearch: LastSearch, log: LOG };

/** This holds the rules and the files to plan, and the files to leave out. */
export interface PlanInput {
  rules: readonly Rule[];
  files: AsyncIterable<readonly PlanSource[]>;
  except?: readonly string[];
}

/**
 * This is the replace that a picker shows and has not applied yet. It holds the latest plan, lists it as rows with
 * diffs, and has the actions that apply it.
 */
export class PendingReplace {
  readonly actions: Action<ReplaceItem>[];
  private plan: Plan | undefined;

  /** If `field` is given, the picker shows hints for the actions only while that field is shown. */
  constructor(
    private readonly context: Context<typeof REPLACE_NEEDS>,
    field?: string,
  ) {
    this.actions = [
      {
        id: 'replaceRows',
        title: 'Replace in the row, or the selected rows',
        keys: ['alt+enter'],
        hint: 'replace',
        needs: field,
        run: (items, picker) => this.applyRows(items, picker),
      },
      {
        id: 'replaceAll',
        title: 'Replace every match',
        keys: ['ctrl+alt+enter', 'cmd+alt+enter'],
        hint: 'replace all',
        needs: field,
        on: 'none',
        run: async (_, picker) => void (await this.applyAll(picker, true)),
      },
    ];
  }

  /** Returns the pending replace of a finder, or undefined if the finder cannot replace. */
  static of(source: Source | undefined): PendingReplace | undefined {
    return source && 'pendingReplace' in source && source.pendingReplace instanceof PendingReplace
      ? source.pendingReplace
      : undefined;
  }

  /** Forgets the plan. A finder calls this as each search starts, so that no plan outlives the rows that showed it. */
  clear(): void {
    this.plan = undefined;
  }

  async *rows(
    { rules, files, except }: PlanInput,
    signal: AbortSignal,
    note: (text: string) => void,
  ): AsyncGenerator<ReplaceItem[]> {
    const maxRows = readSettings().maxResults;
    const plan = this.context.replacer.plan(rules, withEditorText(files), { signal, maxRows, except, editors });
    this.plan = plan;
    const searched: string[] = [];
    this.context.lastSearch.files = searched;
    for await (const planned of plan) {
      for (const { path } of planned) searched.push(stripCellName(path));
      yield planned.flatMap(createFileRows);
      note(describePlan(plan, maxRows));
    }
    note(describePlan(plan, maxRows));
  }

  readonly preview = async ({ change, warning, location }: ReplaceItem, signal: AbortSignal): Promise<PreviewSpec> => {
    if (!location) return { kind: 'message', text: '' };
    if (change === undefined || !this.plan) return { kind: 'file', ...location, banner: warning };
    const path = toDisplayPath(location.uri);
    const cell = parseCellUri(location.uri);
    // The fragment of a cell's URI ends in the extension of its language, which the preview needs for highlighting.
    const names = cell
      ? { title: `${path}, cell ${cell.index + 1}`, path: location.uri.fragment }
      : { title: path, path };
    return { kind: 'diff', ...names, patch: await this.plan.diff({ id: change }, signal) };
  };

  /**
   * Applies every change, whether or not it has a row, once the plan is complete. Returns whether the replace
   * succeeded.
   */
  async applyAll(picker: Picker, ask: boolean): Promise<boolean> {
    await picker.loaded();
    const plan = this.requirePlan();
    const { changes } = plan.counts;
    if (changes === 0) throw new Error(`There is nothing to replace. ${describeSkips(plan.skipped)}`.trim());
    const detail = 'That is every match, listed or not. Closed files are saved, and "Undo Last Replace" restores them.';
    if (ask && !(await confirm(`Replace ${describeSize(plan)}?`, 'Replace', detail))) return false;
    await picker.close();
    return (await this.apply(plan)).succeeded;
  }

  private async applyRows(items: ReplaceItem[], picker: Picker): Promise<void> {
    const plan = this.requirePlan();
    const only = items.flatMap(({ change }) => change ?? []);
    if (only.length === 0) throw new Error(items[0]?.warning ?? 'These rows have nothing to replace.');
    picker.say((await this.apply(plan, only)).message);
    picker.refresh();
  }

  private async apply(plan: Plan, only?: string[]): Promise<{ message: string; succeeded: boolean }> {
    const { replacer, files, log } = this.context;
    const outcome = await withProgress('Replacing', (signal, onProgress) =>
      replacer.apply(plan, { only, editors, signal, onProgress }),
    );
    files.recordEdit();
    const disputes = only ? 0 : plan.counts.disputes;
    const done = `Replaced ${formatCount(outcome.changes, 'match', 'matches')} in ${formatCount(outcome.files, 'file')}.${describeDisputes(disputes)}`;
    if (!only || outcome.skipped.length > 0 || outcome.failure || outcome.cancelled) reportOutcome(done, outcome, log);
    return { message: done, succeeded: outcome.files > 0 && !outcome.failure && !outcome.cancelled };
  }

  private requirePlan(): Plan {
    if (!this.plan) throw new Error('There is no replacement yet. Open the Replace field and give one.');
    return this.plan;
  }
}

/**
 * Adds the editor's text to each open file, because an open file is planned, and later edited, as its editor has it.
 */
async function* withEditorText(batches: PlanInput['files']): AsyncGenerator<PlanSource> {
  const open = editors.open();
  const isReadOnly = createReadOnlyTest();
  for await (const files of batches) {
    for (const file of files) {
      const document = open.get(file.path);
      const inEditor = document && { text: document.getText(), encoding: document.encoding };
      yield { ...file, ...inEditor, isReadOnly: isReadOnly?.(getSearchFileUri(file)) };
    }
  }
}

function describePlan(plan: Plan, maxRows: number): string {
  const { changes, disputes } = plan.counts;
  const capped =
    changes + disputes > maxRows
      ? ` Only the first ${formatNumber(maxRows)} are listed; Replace All changes them all.`
      : '';
  return `To replace: ${describeSize(plan)}.${capped}${describeDisputes(disputes)} ${describeSkips(plan.skipped)}`.trim();
}

function describeSize({ counts, files }: Plan): string {
  const changed = new Set<string>();
  for (const file of files.values()) if (file.counts.changes > 0) changed.add(stripCellName(file.path));
  return `${formatCount(counts.changes, 'match', 'matches')} in ${formatCount(changed.size, 'file')}`;
}

function describeDisputes(disputes: number): string {
  return disputes > 0 ? ` Left alone, as ripgrep and JavaScript disagree: ${formatNumber(disputes)}.` : '';
}
