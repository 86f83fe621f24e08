import { getErrorMessage } from '../../../../shared/errors';
import { LineCursor } from '../../../base/text/positions';
import { describeRegexError, InputError, type Where } from '../input/input-error';
import { isTransform, TRANSFORMS } from './case';
import { parseScript } from './script';
import type { Group, Part, Template } from './template';

/** How deep conditionals may nest. */
const MAX_DEPTH = 32;
const ESCAPED: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** The source of a regex for a run of `\U`, `\L`, `\u` and `\l`. The bound keeps a long run quick to read. */
export const CASE_MODIFIERS = '(?:\\\\[ULul]){1,64}';
const MODIFIERS = new RegExp(CASE_MODIFIERS, 'y');
/** A group in backticks, such as `` `$1` `` or `` `\U${2}` ``, and the group's name. */
const DELIMITED_GROUP = new RegExp(`\`(?:${CASE_MODIFIERS})?\\$(?:(\\d\\d?)|<(\\w+)>|\\{(\\w+)(?::/\\w+)?\\})\``, 'y');

/** What a replacement may hold beyond JavaScript's `$1`, `$<name>`, `$&`, `` $` ``, `$'` and `$$`. */
export interface Dialect {
  /** The characters that a backslash escapes, such as `nt\\`. Any other backslash is text. */
  escapes: string;
  /** `$0`, `${1}`, `${name}`, transforms, conditionals, and case modifiers before a group. */
  extended?: boolean;
  /** `$1` is the whole match if the pattern has no group. */
  impliedGroup?: boolean;
  /** The value of `${name}`, or undefined to leave it as text. */
  variable?: (name: string) => Part | undefined;
  /** Whether `$${ … }$$` is JavaScript, and whether it may run. */
  scripts?: 'trusted' | 'untrusted';
}

/** Parses a replacement for the matches of `find`, or throws an `InputError`. A `$` form that names nothing is text. */
export function parseTemplate(source: string, find: RegExp, dialect: Dialect, where: Where): Template {
  return new Parser(source, find, dialect, where).parts('', 0);
}

class Parser {
  private at = 0;
  /** A match in which no group took part: it tells which groups there are. */
  private readonly groups: RegExpExecArray | null;

  constructor(
    private readonly source: string,
    find: RegExp,
    private readonly dialect: Dialect,
    private readonly where: Where,
  ) {
    // The empty alternative comes first, so the user's pattern never runs.
    try {
      this.groups = new RegExp(`|${find.source}`, find.flags).exec('');
    } catch (error) {
      // A regex is compiled when it first runs, and only then found to be too large.
      throw new InputError(describeRegexError(error), where);
    }
  }

  /** Up to the end, or to one of the characters in `stops`. */
  parts(stops: string, depth: number): Part[] {
    const parts: Part[] = [];
    while (this.at < this.source.length && !stops.includes(this.source.charAt(this.at))) {
      const part =
        this.script(depth) ??
        this.delimitedGroup(depth) ??
        this.modified(depth) ??
        this.value(depth) ??
        this.escape(stops) ??
        this.source.charAt(this.at++);
      const last = parts.at(-1);
      if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = last + part;
      else parts.push(part);
    }
    return parts;
  }

  private escape(stops: string): string | undefined {
    if (this.take(/\$\$/y)) return '$';
    const next = this.source[this.at + 1];
    const escapes = this.dialect.escapes + (stops && ':}');
    if (this.source[this.at] !== '\\' || !next || !escapes.includes(next)) return undefined;
    this.at += 2;
    return ESCAPED[next] ?? next;
  }

  /** Inside a conditional, backticks round a group only delimit it. */
  private delimitedGroup(depth: number): Part | undefined {
    const start = this.at;
    const found = depth > 0 ? this.take(DELIMITED_GROUP) : undefined;
    if (!found) return undefined;
    const isGroup = this.group(found[1] ?? found[2] ?? found[3] ?? '') !== undefined;
    this.at = isGroup ? start + 1 : start;
    if (!isGroup) return undefined;
    const part = this.modified(depth) ?? this.value(depth);
    this.at++;
    return part;
  }

  private modified(depth: number): Part | undefined {
    const start = this.at;
    const modifiers = this.dialect.extended && this.take(MODIFIERS)?.[0];
    if (!modifiers) return undefined;
    const of = this.script(depth) ?? this.value(depth);
    if (of !== undefined) return { kind: 'case', modifiers: modifiers.replaceAll('\\', ''), of };
    this.at = start;
    return undefined;
  }

  private value(depth: number): Part | undefined {
    if (this.source[this.at] !== '$') return undefined;
    if (this.take(/\$&/y)) return { kind: 'group', group: 0 };
    if (this.take(/\$`/y)) return { kind: 'before' };
    if (this.take(/\$'/y)) return { kind: 'after' };
    return this.reference(depth);
  }

  /** A group or a variable. */
  private reference(depth: number): Part | undefined {
    const start = this.at;
    // As in JavaScript, `$12` is group 1 and then a 2 if there is no group 12.
    for (const form of [/\$(\d\d)/y, /\$(\d)/y, /\$<(?!\d)([^>]{1,256})>/y]) {
      const name = this.take(form)?.[1];
      const group = name === undefined ? undefined : this.group(name);
      if (group !== undefined) return { kind: 'group', group };
      this.at = start;
    }
    const part = this.dialect.extended ? this.braced(depth) : undefined;
    if (part === undefined) this.at = start;
    return part;
  }

  private braced(depth: number): Part | undefined {
    const start = this.at;
    const lines = this.take(/\$\{(getTextLines:[^}]{0,40})\}/y)?.[1];
    if (lines) return this.dialect.variable?.(lines);
    const [, name, operator] = this.take(/\$\{(\w+|\/)(\}|:[/+?-]?)/y) ?? [];
    if (!name) return undefined;
    const group = this.group(name);
    if (group === undefined) {
      if (operator === '}') return this.dialect.variable?.(name);
      if (operator !== ':' && /^\d+$/.test(name)) this.fail(`the pattern has no group ${name}.`, start);
      return undefined;
    }
    if (operator === '}') return { kind: 'group', group };
    if (depth >= MAX_DEPTH) this.fail(`conditionals nest more than ${MAX_DEPTH} deep.`, start);
    const part = operator === ':/' ? this.transform(group) : this.conditional(group, operator, depth + 1);
    if (!this.take(/\}/y)) this.fail('this "${" has no closing "}".', start);
    return part;
  }

  private transform(group: Group): Part {
    const start = this.at;
    const transform = this.take(/\w+/y)?.[0] ?? '';
    if (isTransform(transform)) return { kind: 'group', group, transform };
    return this.fail(`"${transform}" is not a transform. Use ${Object.keys(TRANSFORMS).join(', ')}.`, start);
  }

  private conditional(group: Group, operator: string | undefined, depth: number): Part {
    const first = this.parts(operator === ':?' ? ':}' : '}', depth);
    if (operator === ':+') return { kind: 'if', group, yes: first, no: [] };
    if (operator !== ':?') return { kind: 'if', group, yes: [{ kind: 'group', group }], no: first };
    if (!this.take(/:/y)) this.fail('a ":" must come between the two branches.', this.at);
    return { kind: 'if', group, yes: first, no: this.parts('}', depth) };
  }

  private script(depth: number): Part | undefined {
    const start = this.at;
    if (!this.dialect.scripts || !this.take(/\$\$\{/y)) return undefined;
    if (this.dialect.scripts !== 'trusted') this.fail('JavaScript runs only in a trusted workspace.', start);
    if (depth >= MAX_DEPTH) this.fail(`scripts and conditionals nest more than ${MAX_DEPTH} deep.`, start);
    const from = this.at;
    const to = this.source.indexOf('}$$', from);
    if (to < 0) this.fail('this "$${" has no closing "}$$".', start);
    try {
      const script = parseScript(this.source.slice(from, to), (at) => {
        this.at = from + at;
        const part = this.modified(depth + 1) ?? this.reference(depth + 1);
        return part === undefined ? undefined : { part, end: this.at - from };
      });
      this.at = to + '}$$'.length;
      return script;
    } catch (error) {
      if (error instanceof InputError) throw error;
      const cause = error instanceof RangeError ? 'it is nested too deeply.' : getErrorMessage(error);
      return this.fail(`the script does not compile: ${cause}`, start);
    }
  }

  private group(name: string): Group | undefined {
    if (!/^\d+$/.test(name)) return Object.hasOwn(this.groups?.groups ?? {}, name) ? name : undefined;
    const number = Number(name);
    if (number === 0) return this.dialect.extended ? 0 : undefined;
    if (number < (this.groups?.length ?? 0)) return number;
    return number === 1 && this.dialect.impliedGroup ? 0 : undefined;
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.source) ?? undefined;
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private fail(reason: string, at: number): never {
    const { line, column } = new LineCursor(this.source).positionAt(at);
    throw new InputError(reason, { ...this.where, ...(line > 0 && { line: line + 1 }), column: column + 1 });
  }
}
