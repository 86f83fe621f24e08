import type { Span } from '../../../../shared/row';
import { compileGlobs } from '../../../base/globs/glob-matcher';
import { LineCursor } from '../../../base/text/positions';
import { applyEdits, composeEdits, dropNoOpEdits, type Edit, shiftEdits } from '../edits/edit';
import { adoptLineEndings, createLfOffsetMapper, createLineEndingLookup, normalizeToLf } from '../edits/line-endings';
import { preserveCase } from '../template/case';
import { expandTemplate } from '../template/expand';
import type { Template } from '../template/template';

/** A pattern says what to look for. */
export interface Pattern {
  /** Without flag `g`, only the first match counts. */
  find: RegExp;
  /**
   * By default the regex sees the whole text with CRLF as LF. With `lines` it sees each line alone, and with `raw` it
   * sees the text as it is.
   */
  view?: 'lines' | 'raw';
}

export interface Rule extends Pattern {
  replace: Template;
  preserveCase?: boolean;
  /** The rule applies to the files whose workspace-relative path matches all of these globs. */
  globs?: readonly string[];
}

/** Returns a function that picks the rules that apply to a workspace-relative path. */
export function createRuleFilter(rules: readonly Rule[]): (relative: string) => Rule[] {
  const scoped = rules.map((rule) => ({ rule, globs: rule.globs?.map((glob) => compileGlobs([glob], 'root')) }));
  return (relative) => scoped.filter(({ globs = [] }) => globs.every((test) => test(relative))).map(({ rule }) => rule);
}

/**
 * Runs the rules in order, each on the output of the one before, and returns the edits of `text` that have the same
 * effect. A match that is replaced by itself is an edit too. `ending` is used for line breaks put in a text that has
 * none.
 */
export function computeEdits(rules: readonly Rule[], text: string, ending?: string): Edit[] {
  const [only] = rules;
  if (only && rules.length === 1) return computeRuleEdits(only, text, ending);
  let edits: Edit[] = [];
  let current = text;
  for (const rule of rules) {
    const next = computeRuleEdits(rule, current, ending);
    if (next.length === 0) continue;
    current = applyEdits(current, next);
    edits = composeEdits(edits, next, current);
  }
  return edits;
}

/**
 * Computes the edits that change something. The rules see each of these ascending, disjoint spans as a separate text.
 */
export function computeEditsInSpans(rules: readonly Rule[], text: string, spans: readonly Span[]): Edit[] {
  const endingAt = createLineEndingLookup(text);
  const edits = spans.flatMap(([start, end]) =>
    shiftEdits(computeEdits(rules, text.slice(start, end), endingAt(start)), start),
  );
  return dropNoOpEdits(edits, text);
}

function computeRuleEdits(rule: Rule, text: string, ending?: string): Edit[] {
  const edits: Edit[] = [];
  const endingAt = createLineEndingLookup(text, ending);
  let lines: LineCursor | undefined;
  forEachMatch(rule, text, (start, end, match) => {
    const line = (): number => {
      lines ??= new LineCursor(text);
      return lines.positionAt(start).line;
    };
    const expanded = expandTemplate(rule.replace, match, { line, index: edits.length });
    const edit = { start, end, text: rule.preserveCase ? preserveCase(expanded, match[0]) : expanded };
    // A raw rule that matches a line break or writes a CR means to change the endings, so its text is written as it is.
    const isExact = rule.view === 'raw' && (/[\r\n]/.test(match[0]) || edit.text.includes('\r'));
    edits.push(isExact ? edit : adoptLineEndings(edit, text, endingAt));
  });
  return edits;
}

type MatchVisitor = (start: number, end: number, match: RegExpExecArray) => void;

function forEachMatch({ find, view }: Pattern, text: string, visit: MatchVisitor): void {
  const searchedText = view === 'raw' ? text : normalizeToLf(text);
  const toOriginalOffset =
    searchedText.length === text.length ? (offset: number) => offset : createLfOffsetMapper(text);
  const scan = (from: number, to: number): void => {
    const piece = searchedText.slice(from, to);
    find.lastIndex = 0;
    for (let match = find.exec(piece); match; match = find.global ? find.exec(piece) : null) {
      const start = from + match.index;
      visit(toOriginalOffset(start), toOriginalOffset(start + match[0].length), match);
      if (match[0] === '') find.lastIndex += getEmptyMatchStep(find, piece);
    }
  };
  if (view !== 'lines') {
    scan(0, searchedText.length);
    return;
  }
  for (let from = 0; from < searchedText.length; ) {
    const newline = searchedText.indexOf('\n', from);
    const to = newline < 0 ? searchedText.length : newline;
    scan(from, to);
    from = to + 1;
  }
}

/** Returns how far to advance after an empty match. A Unicode regex does not stop inside a surrogate pair. */
function getEmptyMatchStep(find: RegExp, text: string): number {
  return (text.codePointAt(find.lastIndex) ?? 0) > 0xffff && /[uv]/.test(find.flags) ? 2 : 1;
}
