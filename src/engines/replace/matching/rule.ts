import type { Span } from '../../../../shared/row';
import { compileGlobs } from '../../../base/globs/glob-matcher';
import { LineCursor } from '../../../base/text/positions';
import { applyEdits, compose, type Edit, shift, withoutIdle } from '../edits/edit';
import { asLf, endingsOf, offsetsFromLf, withEndings } from '../edits/line-endings';
import { preserveCase } from '../template/case';
import { expand } from '../template/expand';
import type { Template } from '../template/template';

/** What to look for. */
export interface Pattern {
  /** Without flag `g`, only the first match counts. */
  find: RegExp;
  /** By default it sees the whole text with CRLF as LF. `lines` is each line alone; `raw` is the text as it is. */
  view?: 'lines' | 'raw';
}

export interface Rule extends Pattern {
  replace: Template;
  preserveCase?: boolean;
  /** The rule is for the files whose workspace-relative path matches all of these. */
  globs?: readonly string[];
}

/** Picks the rules that are for a workspace-relative path. */
export function rulesByPath(rules: readonly Rule[]): (relative: string) => Rule[] {
  const scoped = rules.map((rule) => ({ rule, globs: rule.globs?.map((glob) => compileGlobs([glob], 'root')) }));
  return (relative) => scoped.filter(({ globs = [] }) => globs.every((test) => test(relative))).map(({ rule }) => rule);
}

/**
 * Runs the rules in order, each on the last one's output, and gives the edits of `text` that have the same effect. A
 * match that is replaced by itself is an edit too. `ending` is for line breaks put in a text that has none.
 */
export function computeEdits(rules: readonly Rule[], text: string, ending?: string): Edit[] {
  const [only] = rules;
  if (only && rules.length === 1) return editsOfRule(only, text, ending);
  let edits: Edit[] = [];
  let current = text;
  for (const rule of rules) {
    const next = editsOfRule(rule, current, ending);
    if (next.length === 0) continue;
    current = applyEdits(current, next);
    edits = compose(edits, next, current);
  }
  return edits;
}

/** The edits that change something, with each of these ascending, disjoint spans taken as a text of its own. */
export function computeEditsInSpans(rules: readonly Rule[], text: string, spans: readonly Span[]): Edit[] {
  const endingAt = endingsOf(text);
  const edits = spans.flatMap(([start, end]) =>
    shift(computeEdits(rules, text.slice(start, end), endingAt(start)), start),
  );
  return withoutIdle(edits, text);
}

function editsOfRule(rule: Rule, text: string, ending?: string): Edit[] {
  const edits: Edit[] = [];
  const endingAt = endingsOf(text, ending);
  let lines: LineCursor | undefined;
  eachMatch(rule, text, (start, end, match) => {
    const line = (): number => {
      lines ??= new LineCursor(text);
      return lines.positionAt(start).line;
    };
    const expanded = expand(rule.replace, match, { line, index: edits.length });
    const edit = { start, end, text: rule.preserveCase ? preserveCase(expanded, match[0]) : expanded };
    // A raw rule that matches a line break or writes a CR is about the endings themselves.
    const isExact = rule.view === 'raw' && (/[\r\n]/.test(match[0]) || edit.text.includes('\r'));
    edits.push(isExact ? edit : withEndings(edit, text, endingAt));
  });
  return edits;
}

type Visit = (start: number, end: number, match: RegExpExecArray) => void;

function eachMatch({ find, view }: Pattern, text: string, visit: Visit): void {
  const seen = view === 'raw' ? text : asLf(text);
  const original = seen.length === text.length ? (offset: number) => offset : offsetsFromLf(text);
  const scan = (from: number, to: number): void => {
    const piece = seen.slice(from, to);
    find.lastIndex = 0;
    for (let match = find.exec(piece); match; match = find.global ? find.exec(piece) : null) {
      const start = from + match.index;
      visit(original(start), original(start + match[0].length), match);
      if (match[0] === '') find.lastIndex += stepAt(find, piece);
    }
  };
  if (view !== 'lines') {
    scan(0, seen.length);
    return;
  }
  for (let from = 0; from < seen.length; ) {
    const newline = seen.indexOf('\n', from);
    const to = newline < 0 ? seen.length : newline;
    scan(from, to);
    from = to + 1;
  }
}

/** How far to move on after an empty match: a Unicode regex does not stop inside a surrogate pair. */
function stepAt(find: RegExp, text: string): number {
  return (text.codePointAt(find.lastIndex) ?? 0) > 0xffff && /[uv]/.test(find.flags) ? 2 : 1;
}
