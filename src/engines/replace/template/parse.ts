import { getErrorMessage } from '../../../../shared/errors';
import { LineCursor } from '../../../base/text/positions';
import { describeRegexError, InputError, type InputLocation } from '../input/input-error';
import { isTransform, TRANSFORMS } from './case';
import { parseScript } from './script';
import type { Group, Template, TemplatePart } from './template';

/** Conditionals and scripts may nest this deep. */
const MAX_DEPTH = 32;
const ESCAPED: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** This is the source of a regex for a run of `\U`, `\L`, `\u` and `\l`. The bound keeps a long run quick to parse. */
export const CASE_MODIFIERS = '(?:\\\\[ULul]){1,64}';
const MODIFIERS = new RegExp(CASE_MODIFIERS, 'y');
/** This matches a group in backticks, such as `` `$1` `` or `` `\U${2}` ``, and captures the group's name. */
const DELIMITED_GROUP = new RegExp(`\`(?:${CASE_MODIFIERS})?\\$(?:(\\d\\d?)|<(\\w+)>|\\{(\\w+)(?::/\\w+)?\\})\``, 'y');

/** A dialect says what a replacement may hold beyond JavaScript's `$1`, `$<name>`, `$&`, `` $` ``, `$'` and `$$`. */
export interface Dialect {
  /** The characters that a backslash escapes, such as `nt\\`. Any other backslash is text. */
  escapes: string;
  /** Whether `$0`, `${1}`, `${name}`, transforms, conditionals, and case modifiers before a group are understood. */
  extended?: boolean;
  /** Whether `$1` is the whole match when the pattern has no group. */
  impliedGroup?: boolean;
  /** Returns the value of `${name}`, or undefined to leave it as text. */
  variable?: (name: string) => TemplatePart | undefined;
  /** Whether `$${ … }$$` is JavaScript, and whether it may run. */
  scripts?: 'trusted' | 'untrusted';
}

/** Parses a replacement for the matches of `find`, or throws an `InputError`. A `$` form that names nothing is text. */
export function parseTemplate(source: string, find: RegExp, dialect: Dialect, where: InputLocation): Template {
  return new TemplateParser(source, find, dialect, where).parseParts('', 0);
}

class TemplateParser {
  private offset = 0;
  /** This is a match in which no group took part. It tells which groups the pattern has. */
  private readonly groups: RegExpExecArray | null;

  constructor(
    private readonly source: string,
    find: RegExp,
    private readonly dialect: Dialect,
    private readonly where: InputLocation,
  ) {
    // The empty alternative comes first, so the user's pattern never runs.
    try {
      this.groups = new RegExp(`|${find.source}`, find.flags).exec('');
    } catch (error) {
      // V8 compiles a regex when it first runs, and only then finds that it is too large.
      throw new InputError(describeRegexError(error), where);
    }
  }

  /** Parses up to the end of the source, or up to one of the characters in `stops`. */
  parseParts(stops: string, depth: number): TemplatePart[] {
    const parts: TemplatePart[] = [];
    while (this.offset < this.source.length && !stops.includes(this.source.charAt(this.offset))) {
      const part =
        this.parseScriptBlock(depth) ??
        this.parseDelimitedGroup(depth) ??
        this.parseCaseModified(depth) ??
        this.parseValue(depth) ??
        this.parseEscape(stops) ??
        this.source.charAt(this.offset++);
      const last = parts.at(-1);
      if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = last + part;
      else parts.push(part);
    }
    return parts;
  }

  private parseEscape(stops: string): string | undefined {
    if (this.consume(/\$\$/y)) return '$';
    const next = this.source[this.offset + 1];
    const escapes = this.dialect.escapes + (stops && ':}');
    if (this.source[this.offset] !== '\\' || !next || !escapes.includes(next)) return undefined;
    this.offset += 2;
    return ESCAPED[next] ?? next;
  }

  /** Parses a group in backticks. Inside a conditional, the backticks only delimit the group. */
  private parseDelimitedGroup(depth: number): TemplatePart | undefined {
    const start = this.offset;
    const found = depth > 0 ? this.consume(DELIMITED_GROUP) : undefined;
    if (!found) return undefined;
    const isGroup = this.resolveGroup(found[1] ?? found[2] ?? found[3] ?? '') !== undefined;
    this.offset = isGroup ? start + 1 : start;
    if (!isGroup) return undefined;
    const part = this.parseCaseModified(depth) ?? this.parseValue(depth);
    this.offset++;
    return part;
  }

  private parseCaseModified(depth: number): TemplatePart | undefined {
    const start = this.offset;
    const modifiers = this.dialect.extended && this.consume(MODIFIERS)?.[0];
    if (!modifiers) return undefined;
    const of = this.parseScriptBlock(depth) ?? this.parseValue(depth);
    if (of !== undefined) return { kind: 'case', modifiers: modifiers.replaceAll('\\', ''), of };
    this.offset = start;
    return undefined;
  }

  private parseValue(depth: number): TemplatePart | undefined {
    if (this.source[this.offset] !== '$') return undefined;
    if (this.consume(/\$&/y)) return { kind: 'group', group: 0 };
    if (this.consume(/\$`/y)) return { kind: 'before' };
    if (this.consume(/\$'/y)) return { kind: 'after' };
    return this.parseReference(depth);
  }

  /** Parses a reference to a group or a variable. */
  private parseReference(depth: number): TemplatePart | undefined {
    const start = this.offset;
    // As in JavaScript, `$12` is group 1 and then a 2 if there is no group 12.
    for (const form of [/\$(\d\d)/y, /\$(\d)/y, /\$<(?!\d)([^>]{1,256})>/y]) {
      const name = this.consume(form)?.[1];
      const group = name === undefined ? undefined : this.resolveGroup(name);
      if (group !== undefined) return { kind: 'group', group };
      this.offset = start;
    }
    const part = this.dialect.extended ? this.parseBraced(depth) : undefined;
    if (part === undefined) this.offset = start;
    return part;
  }

  private parseBraced(depth: number): TemplatePart | undefined {
    const start = this.offset;
    const lines = this.consume(/\$\{(getTextLines:[^}]{0,40})\}/y)?.[1];
    if (lines) return this.dialect.variable?.(lines);
    const [, name, operator] = this.consume(/\$\{(\w+|\/)(\}|:[/+?-]?)/y) ?? [];
    if (!name) return undefined;
    const group = this.resolveGroup(name);
    if (group === undefined) {
      if (operator === '}') return this.dialect.variable?.(name);
      if (operator !== ':' && /^\d+$/.test(name)) this.fail(`the pattern has no group ${name}.`, start);
      return undefined;
    }
    if (operator === '}') return { kind: 'group', group };
    if (depth >= MAX_DEPTH) this.fail(`conditionals nest more than ${MAX_DEPTH} deep.`, start);
    const part = operator === ':/' ? this.parseTransform(group) : this.parseConditional(group, operator, depth + 1);
    if (!this.consume(/\}/y)) this.fail('this "${" has no closing "}".', start);
    return part;
  }

  private parseTransform(group: Group): TemplatePart {
    const start = this.offset;
    const transform = this.consume(/\w+/y)?.[0] ?? '';
    if (isTransform(transform)) return { kind: 'group', group, transform };
    return this.fail(`"${transform}" is not a transform. Use ${Object.keys(TRANSFORMS).join(', ')}.`, start);
  }

  private parseConditional(group: Group, operator: string | undefined, depth: number): TemplatePart {
    const first = this.parseParts(operator === ':?' ? ':}' : '}', depth);
    if (operator === ':+') return { kind: 'if', group, yes: first, no: [] };
    if (operator !== ':?') return { kind: 'if', group, yes: [{ kind: 'group', group }], no: first };
    if (!this.consume(/:/y)) this.fail('a ":" must come between the two branches.', this.offset);
    return { kind: 'if', group, yes: first, no: this.parseParts('}', depth) };
  }

  private parseScriptBlock(depth: number): TemplatePart | undefined {
    const start = this.offset;
    if (!this.dialect.scripts || !this.consume(/\$\$\{/y)) return undefined;
    if (this.dialect.scripts !== 'trusted') this.fail('JavaScript runs only in a trusted workspace.', start);
    if (depth >= MAX_DEPTH) this.fail(`scripts and conditionals nest more than ${MAX_DEPTH} deep.`, start);
    const from = this.offset;
    const to = this.source.indexOf('}$$', from);
    if (to < 0) this.fail('this "$${" has no closing "}$$".', start);
    try {
      const script = parseScript(this.source.slice(from, to), (at) => {
        this.offset = from + at;
        const part = this.parseCaseModified(depth + 1) ?? this.parseReference(depth + 1);
        return part === undefined ? undefined : { part, end: this.offset - from };
      });
      this.offset = to + '}$$'.length;
      return script;
    } catch (error) {
      if (error instanceof InputError) throw error;
      const cause = error instanceof RangeError ? 'it is nested too deeply.' : getErrorMessage(error);
      return this.fail(`the script does not compile: ${cause}`, start);
    }
  }

  private resolveGroup(name: string): Group | undefined {
    if (!/^\d+$/.test(name)) return Object.hasOwn(this.groups?.groups ?? {}, name) ? name : undefined;
    const number = Number(name);
    if (number === 0) return this.dialect.extended ? 0 : undefined;
    if (number < (this.groups?.length ?? 0)) return number;
    return number === 1 && this.dialect.impliedGroup ? 0 : undefined;
  }

  private consume(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.source) ?? undefined;
    if (match) this.offset = pattern.lastIndex;
    return match;
  }

  private fail(reason: string, at: number): never {
    const { line, column } = new LineCursor(this.source).positionAt(at);
    throw new InputError(reason, { ...this.where, ...(line > 0 && { line: line + 1 }), column: column + 1 });
  }
}
