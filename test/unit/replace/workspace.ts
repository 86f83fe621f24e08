import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { applyEdits } from '../../../src/engines/replace/edits/edit';
import { createSearchRule, type ReplaceQuery } from '../../../src/engines/replace/formats/text-search';
import { computeEditsInSpans, type Rule } from '../../../src/engines/replace/matching/rule';
import { Replacer } from '../../../src/engines/replace/replacer';
import type { Editors } from '../../../src/engines/replace/run';
import type { PlanSource } from '../../../src/engines/replace/worker/plan-files';

/** Real files in a temporary folder, and a `Replacer` for them. Both go when the test ends. */
export function workspace(files: Record<string, string | Uint8Array>, timeoutMs?: number) {
  const base = mkdtempSync(join(tmpdir(), 'replace-'));
  const path = (name: string): string => join(base, 'files', name);
  const write = (name: string, content: string | Uint8Array): void => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  const source = (name: string, rest?: Partial<PlanSource>): PlanSource => ({
    path: path(name),
    relative: name,
    ...rest,
  });
  const journals = join(base, 'journal');
  const reload = (): Replacer => {
    const replacer = new Replacer(resolve('dist'), journals, timeoutMs);
    onTestFinished(() => replacer.dispose());
    return replacer;
  };
  onTestFinished(() => rmSync(base, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) write(name, content);
  const replacer = reload();
  const sources = Object.keys(files).map((name) => source(name));
  return {
    replacer,
    reload,
    journals,
    path,
    write,
    source,
    sources,
    bytes: (name: string) => readFileSync(path(name)),
    read: (name: string) => readFileSync(path(name), 'utf8'),
    names: () => readdirSync(path('')).sort(),
    replace: async (rules: Rule[], from = sources) => replacer.apply(await replacer.plan(rules, from).finish()),
  };
}

export function search(pattern: string, replacement: string, query: Partial<ReplaceQuery> = {}): Rule[] {
  return [
    createSearchRule(
      { pattern, regex: true, matchCase: true, wholeWord: false, multiline: false, ...query },
      replacement,
    ),
  ];
}

export function replaced(rules: readonly Rule[], text: string): string {
  return applyEdits(text, computeEditsInSpans(rules, text, [[0, text.length]]));
}

/** Editors whose unsaved texts are those in the map. */
export function editorsOf(texts: Map<string, string>): Editors {
  return {
    open: () => new Map([...texts].map(([path, text]) => [path, { getText: () => text, isDirty: true }])),
    edit: async (edits) => {
      for (const [path, own] of edits) texts.set(path, applyEdits(texts.get(path) ?? '', own));
      return true;
    },
  };
}
