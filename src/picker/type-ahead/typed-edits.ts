import { joinLines } from '../../../shared/prompt';
import type { Key } from '../../../shared/type-ahead';

/** One change of a document, at offsets in the text as it was before. */
export interface Change {
  rangeOffset: number;
  rangeLength: number;
  text: string;
}

/** A stretch of the current text that typing has made, and the text that stood there before. */
export interface TypedRegion {
  start: number;
  end: number;
  original: string;
}

const AUTO_CLOSED_PAIR = /^(\(\)|\[\]|\{\}|<>|""|''|``)$/;
const CLOSING_TAG = /^<\/[^<>]*>$/;

/**
 * Follows the edits of one document, tells the user's typing from what others do, and works out the keys. VS Code names
 * the keyboard as the cause of a typed character, but not of Backspace, a paste, a suggestion or a closed tag.
 */
export class TypedEdits {
  /** In the order of the text. */
  regions: TypedRegion[] = [];
  /** Whether anything but typing has changed the document. */
  hasForeignEdits = false;
  /** The text on the clipboard, once it has been read. It tells a paste from another extension's edit. */
  clipboard: string | undefined;
  /** Where the characters of the latest keys stand, without any bracket that the editor has added. */
  private lastTyped: { start: number; end: number } | undefined;
  /** The text of the latest change, if an input method made it. */
  private composed: string | undefined;

  /** `carets` are the offsets at which the selections end. */
  constructor(
    public text: string,
    private readonly carets: readonly number[],
  ) {}

  /** Takes one event's changes, which come last in the text first, and returns the keys that made them. */
  add(changes: readonly Change[], byKeyboard: boolean): Key[] {
    const text = changes.at(-1)?.text;
    // VS Code 1.100 types a composition that has been taken back once more, when the editor loses the focus.
    const isRepeat = this.regions.length === 0 && text !== undefined && text === this.composed;
    const composition = isRepeat ? [] : this.readComposition(changes.at(-1), byKeyboard);
    const keys = composition ?? this.readKeys(changes, byKeyboard);
    this.composed = composition && text;
    this.followLastTyped(changes.at(-1), keys?.at(-1));
    this.hasForeignEdits ||= keys === undefined;
    for (const change of changes) this.apply(change, keys !== undefined);
    return keys ?? [];
  }

  /** Takes the changes of a step of Undo, which may have taken back only a part of the typing. */
  addUndo(changes: readonly Change[]): void {
    for (const change of changes) this.apply(change, true);
    this.regions = this.regions.filter(({ start, end, original }) => this.text.slice(start, end) !== original);
  }

  /** Takes the changes that have put the regions' original text back. */
  forget(changes: readonly Change[]): void {
    this.regions = [];
    for (const change of changes) this.apply(change, false);
  }

  /** Whether these changes put text at the carets, with no key as their known cause. */
  couldBePaste(changes: readonly Change[], byKeyboard: boolean): boolean {
    return !byKeyboard && changes.every((change) => /\S/.test(change.text) && this.isAtCaret(change));
  }

  private followsTyping({ rangeOffset, rangeLength }: Change): boolean {
    return this.regions.some(({ start, end }) => rangeOffset + rangeLength > start && rangeOffset + rangeLength <= end);
  }

  private isAtCaret(change: Change): boolean {
    const end = change.rangeOffset + change.rangeLength;
    return this.followsTyping(change) || (!this.hasForeignEdits && this.carets.includes(end));
  }

  /** Whether a change adds an empty line after one that has been typed in, as Ctrl+Enter does. */
  private opensLineBelow({ rangeOffset, rangeLength, text }: Change): boolean {
    const lineStart = this.text.lastIndexOf('\n', rangeOffset - 1) + 1;
    const isAtLineEnd = /^\r?$|^\r?\n/.test(this.text.slice(rangeOffset, rangeOffset + 2));
    const isTypedLine = this.regions.some(({ end }) => end >= lineStart && end <= rangeOffset);
    return rangeLength === 0 && /^\r?\n[ \t]*$/.test(text) && isAtLineEnd && isTypedLine;
  }

  /**
   * An input method or a dead key replaces what it has just typed. If that leaves the caret where it was, VS Code does
   * not name the keyboard as the cause.
   */
  private readComposition(change: Change | undefined, byKeyboard: boolean): Key[] | undefined {
    const { lastTyped } = this;
    if (!change || !lastTyped || change.rangeLength === 0) return undefined;
    const { rangeOffset, rangeLength, text } = change;
    const replacesLastTyped = rangeOffset >= lastTyped.start && rangeOffset + rangeLength === lastTyped.end;
    if (!replacesLastTyped || text.includes('\n') || !(byKeyboard || text.length === rangeLength)) return undefined;
    const backspaces = [...this.text.slice(rangeOffset, lastTyped.end)].map((): Key => ({ type: 'backspace' }));
    return text ? [...backspaces, { type: 'text', text }] : backspaces;
  }

  private followLastTyped(change: Change | undefined, key: Key | undefined): void {
    const { lastTyped } = this;
    this.lastTyped = undefined;
    if (!change || key?.type !== 'text' || !change.text.startsWith(key.text)) return;
    const { rangeOffset, rangeLength } = change;
    const start = lastTyped?.end === rangeOffset + rangeLength ? Math.min(lastTyped.start, rangeOffset) : rangeOffset;
    this.lastTyped = { start, end: rangeOffset + key.text.length };
  }

  /** Undefined if the changes are not typing. */
  private readKeys(changes: readonly Change[], byKeyboard: boolean): Key[] | undefined {
    if (byKeyboard) return keysOfTypedText(changes.at(-1));
    const isBackspace = (change: Change): boolean =>
      change.text === '' && change.rangeLength <= 2 && this.isAtCaret(change);
    if (changes.every(isBackspace)) return [{ type: 'backspace' }];
    if (changes.every((change) => CLOSING_TAG.test(change.text) && this.followsTyping(change))) return [];
    if (changes.every((change) => this.opensLineBelow(change))) return [{ type: 'action', id: 'openBeside' }];
    const pasted = joinLines(this.clipboard ?? '');
    if (this.couldBePaste(changes, byKeyboard) && changes.every(({ text }) => joinLines(text) === pasted))
      return [{ type: 'text', text: pasted }];

    // A suggestion replaces the word at the caret, and may add an import elsewhere. Enter is what accepts it.
    const replacesTypedWord = (change: Change): boolean =>
      this.followsTyping(change) &&
      /^[\p{L}\p{N}_$]+$/u.test(this.text.slice(change.rangeOffset, change.rangeOffset + change.rangeLength)) &&
      /^\S/.test(change.text);
    return changes.some(replacesTypedWord) ? [{ type: 'action', id: 'accept' }] : undefined;
  }

  private apply({ rangeOffset: from, rangeLength, text }: Change, typed: boolean): void {
    const to = from + rangeLength;
    const growth = text.length - rangeLength;
    const touches = ({ start, end }: TypedRegion): boolean =>
      typed ? start <= to && end >= from : start < to && end > from;
    const touched = this.regions.filter(touches);
    const others = this.regions.filter((region) => !touches(region));
    const before = others.filter(({ end }) => end <= from);
    const after = others
      .filter(({ end }) => end > from)
      .map((region) => ({ ...region, start: region.start + growth, end: region.end + growth }));

    // A region that someone else has changed is no longer only the user's typing, so it stays as it is.
    const merged: TypedRegion[] = [];
    if (typed) {
      const start = Math.min(from, touched[0]?.start ?? from);
      const end = Math.max(to, touched.at(-1)?.end ?? to);
      let original = '';
      let at = start;
      for (const region of touched) {
        original += this.text.slice(at, region.start) + region.original;
        at = region.end;
      }
      merged.push({ start, end: end + growth, original: original + this.text.slice(at, end) });
    }
    this.regions = [...before, ...merged, ...after];
    this.text = this.text.slice(0, from) + text + this.text.slice(to);
  }
}

function keysOfTypedText(change: Change | undefined): Key[] {
  const { text = '', rangeLength = 0 } = change ?? {};
  if (/^\s*\n\s*$/.test(text)) return [{ type: 'action', id: 'accept' }];
  if (AUTO_CLOSED_PAIR.test(text)) return [{ type: 'text', text: text.slice(0, 1) }];
  // A closing bracket can change the indent of its line.
  const typed = rangeLength > 0 && text.trim() ? text.trimStart() : text;
  return typed ? [{ type: 'text', text: typed }] : [];
}
