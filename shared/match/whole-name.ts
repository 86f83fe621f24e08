// This module ranks a path by how the query as a whole accounts for its name, which no single term can tell. Case,
// separators and the extension are ignored. The comment on each rank gives a query and two rows that it tells apart.
import { MASK_BIT } from './chars';
import { Letters } from './letters';
import type { NameQuery } from './name-query';
import { bestRank, bestTypoRank, MAX_BOOST, unbrokenNameRank, WHOLE_ROW_BONUS } from './rank-row';
import { matchesAt } from './score';
import { DOT, SLASH, type Table } from './table';

// These ranks are counted up from the best that the terms can reach by themselves, with frequent use.
/** For `usercard`, `user_card.c` beats `user/card.c`. */
const NAME = 32;
/** For `mail queue`, `mail/queue.c` beats `mail/old/queue.c`. */
const PARENT_AND_NAME = 16;
/** For `card user`, `user_card.c` beats `card_user_test.c`. */
const NAME_REVERSED = 8;
/** For `mail queue`, `mail/old/queue.c` beats `mailer/queue.c`. */
const FOLDER_AND_NAME = 6;
/** For `mai queue`, `mail/queue.c` beats `mail_queue_test.c`. */
const PARENT_START_AND_NAME = 4;
/** For `auth aut`, `auth/author.c` beats `auth.c`, in which both terms match the same letters. */
const ONE_WORD_EACH = 1;
/** For `user-card`, `user-card.html` beats `user_card.c`. */
const SAME_SEPARATORS_BONUS = 14;
/** For `user`, `user.svelte` beats `user.d.ts`. */
const INNER_DOT_PENALTY = 1;

// These ranks are counted from that of a name in which each term is unbroken and starts a word.
/** For `flash led`, `flash/leds-lm36.c` beats `my-leds-flash.c`. */
const PARENT_AND_NAME_START = 7;
/** For `cldfr`, `coldfire.h` beats `class-dev-fr-x.h`. */
const NO_VOWELS = -1;
/** For `xgedma`, `xgene-dma.c` beats `my-xge-dma.c`. */
const ABBREVIATION = -2;
/** For `schcore`, `sched/core.c` beats `sch_core_x.c`. */
const JOINED_PARENT_START_AND_NAME = -3;
/**
 * For `test_sockmpa`, `test_sockmap.c` beats `test_sockmap_update.c`. A swap is the likeliest typo, and a missing
 * letter the next: for `cartes`, `carets.c` beats `cartels.c`, which beats `carter.c`.
 */
const TYPO = { swapped: -4, missing: -5, other: -6 };

/** With fewer letters than these, too many names would fit by chance. */
const MIN_LETTERS = { part: 3, noVowels: 4, typo: 4, likelyTypo: 6 };
const SEPARATOR_BITS = MASK_BIT[DOT] as number;

/** Ranks paths for one pattern. A path's rank is the higher of this one and the sum of its terms' ranks. */
export class WholeName {
  private readonly name = new Letters();
  private readonly folder = new Letters();
  private readonly top: number;
  private readonly unbroken: number;
  /** This depends on the rows that are being ranked, and is 0 until one of them needs it. */
  private typoBase = 0;

  constructor(
    private readonly table: Table,
    private readonly query: NameQuery,
  ) {
    this.top = query.terms.reduce((sum, term) => sum + bestRank(term), MAX_BOOST + 1);
    this.unbroken = query.terms.reduce((sum, term) => sum + unbrokenNameRank(term), 0);
  }

  /**
   * Calls `found` with the position and the rank of each of the matching `rows` whose name the query accounts for.
   * Only the positions in `candidates` are tried.
   */
  rankRows(rows: Int32Array, found: (at: number, rank: number) => void, candidates = this.findCandidates(rows)): void {
    this.typoBase = 0;
    for (const at of candidates) {
      const rank = this.rankRow(rows[at] as number, rows);
      if (rank > 0) found(at, rank);
    }
  }

  /**
   * Returns the positions of the rows that their masks do not rule out. Either the query has the name's characters, but
   * for one typo, or it may shorten the name, and then it has the name's first letter at the start of a word.
   */
  private findCandidates(rows: Int32Array): number[] {
    const { stemMasks, initialMasks, nameFirstBytes } = this.table;
    const { letters, isOneWord } = this.query;
    const untyped = ~letters.reduce((bits, byte) => bits | (MASK_BIT[byte] as number), SEPARATOR_BITS);
    const mayBeTypo = Number(isOneWord && letters.length >= MIN_LETTERS.typo);
    const untypedInitials = isOneWord ? untyped : 0;
    const firstBits = this.query.readings
      .filter(({ name, folders }) => name.length >= MIN_LETTERS.part && (isOneWord || folders.length > 0))
      .reduce((bits, { name }) => bits | (MASK_BIT[name[0] as number] as number), 0);
    const startBits = firstBits && firstBits | SEPARATOR_BITS;
    const candidates: number[] = [];
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at] as number;
      const missing = (stemMasks[row] as number) & untyped;
      const otherStart = (MASK_BIT[nameFirstBytes[row] as number] as number) & ~startBits;
      const cannotShorten = otherStart | ((initialMasks[row] as number) & untypedInitials);
      if ((missing & (missing - mayBeTypo)) === 0 || cannotShorten === 0) candidates.push(at);
    }
    return candidates;
  }

  /** Tries the name up to each of its dots, and with its extension if one was typed or it has none. */
  private rankRow(row: number, rows: Int32Array): number {
    const { table } = this;
    if (!table.isPath[row]) return 0;
    const from = table.nameStarts[row] as number;
    const to = table.nameEnds[row] as number;
    let best = 0;
    let dots = 0;
    for (let end = to; end > from; end--) {
      if (end < to && table.bytes[end] !== DOT) continue;
      if (end < to) dots++;
      else if (!this.query.hasExtension && (table.stemLengths[row] as number) < to - from) continue;
      this.name.read(table, from, end);
      const rank = this.query.isOneWord ? this.rankOneWord(row, end, rows) : this.rankWords(row, end);
      best = Math.max(best, dots > 1 ? rank - INNER_DOT_PENALTY : rank);
    }
    return best;
  }

  private rankOneWord(row: number, end: number, rows: Int32Array): number {
    const { name, unbroken } = this;
    const { letters } = this.query;
    if (name.equals(letters)) return this.top + NAME + this.scoreSpelling(row, end);
    const endsWithName = name.length > 0 && name.isEndOf(letters);
    const folderRank = endsWithName ? this.rankFolder(row, letters.subarray(0, -name.length)) : 0;
    if (folderRank === PARENT_AND_NAME) return this.top + folderRank;
    if (letters.length >= MIN_LETTERS.noVowels && name.lacksOnlyVowels(letters)) return unbroken + NO_VOWELS;
    if (letters.length >= MIN_LETTERS.part && name.isAbbreviatedAs(letters)) return unbroken + ABBREVIATION;
    if (folderRank === PARENT_START_AND_NAME && name.length >= MIN_LETTERS.part)
      return unbroken + JOINED_PARENT_START_AND_NAME;
    const typo = letters.length >= MIN_LETTERS.typo && name.findTypo(letters);
    return typo ? this.getTypoBase(rows) + TYPO[typo] : 0;
  }

  private rankWords(row: number, end: number): number {
    const { name, top } = this;
    let best = 0;
    for (const { folders, name: typed, isNameFirst } of this.query.readings) {
      if (!name.startsWith(typed)) continue;
      const isWhole = name.length === typed.length;
      const rank = folders.length > 0 ? this.rankFolders(row, folders) : isNameFirst ? NAME_REVERSED : NAME;
      // The start of a folder after a name, as in `user car`, is more likely the start of the name's next word.
      if (isWhole && rank > (isNameFirst ? PARENT_START_AND_NAME : 0)) {
        best = Math.max(best, top + rank + this.scoreSpelling(row, end));
      } else if (rank === PARENT_AND_NAME && typed.length >= MIN_LETTERS.part) {
        best = Math.max(best, this.query.repeatsWord ? top + ONE_WORD_EACH : this.unbroken + PARENT_AND_NAME_START);
      }
    }
    return best;
  }

  /** Every word must be a folder, and the best of them decides. */
  private rankFolders(row: number, words: Uint8Array[]): number {
    let best = 0;
    for (const word of words) {
      const rank = this.rankFolder(row, word);
      if (rank === 0) return 0;
      best = Math.max(best, rank);
    }
    return best;
  }

  private rankFolder(row: number, typed: Uint8Array): number {
    const { table, folder } = this;
    const start = table.starts[row] as number;
    const parentEnd = (table.nameStarts[row] as number) - 1;
    let rank = 0;
    for (let to = parentEnd, from = to; to > start; to = --from) {
      while (from > start && table.bytes[from - 1] !== SLASH) from--;
      if (to - from < typed.length) continue;
      folder.read(table, from, to);
      if (folder.equals(typed)) return to === parentEnd ? PARENT_AND_NAME : FOLDER_AND_NAME;
      if (to === parentEnd && typed.length >= MIN_LETTERS.part && folder.startsWith(typed))
        rank = PARENT_START_AND_NAME;
    }
    return rank;
  }

  /** Returns the bonuses for having typed the name, or the whole row, just as it is written. */
  private scoreSpelling(row: number, end: number): number {
    const { table } = this;
    const { nameText, terms } = this.query;
    const start = table.starts[row] as number;
    const from = table.nameStarts[row] as number;
    if (end - from !== nameText.bytes.length || !matchesAt(table, nameText, from)) return 0;
    const isWholeRow = end === table.nameEnds[row] && end - start === terms[0]?.bytes.length;
    return SAME_SEPARATORS_BONUS + (isWholeRow ? WHOLE_ROW_BONUS : 0);
  }

  /**
   * A long query that no row contains is likely to hold a typo. Otherwise a name with a typo leads only the other
   * typos: for `config`, `config/a.ts` beats `confit.c`.
   */
  private getTypoBase(rows: Int32Array): number {
    const { table, folder } = this;
    const { letters } = this.query;
    const containsQuery = (row: number): boolean => {
      folder.read(table, table.starts[row] as number, table.starts[row + 1] as number);
      return folder.includes(letters);
    };
    this.typoBase ||=
      letters.length >= MIN_LETTERS.likelyTypo && !rows.some(containsQuery)
        ? this.unbroken
        : bestTypoRank(this.query.nameText);
    return this.typoBase;
  }
}
