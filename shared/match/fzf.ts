import { extendedMatch, Fzf, type FzfResultItem } from 'fzf';
import { foldForFzf } from './case';
import { LOWER_CASE } from './chars';
import type { Term } from './pattern';

/** Runs the fzf library itself for one term on one text. */
export function findWithFzf(text: string, term: Term, forward = true): FzfResultItem | undefined {
  const fold = term.fold === LOWER_CASE ? foldForFzf : String;
  return new Fzf([fold(text.normalize())], { match: extendedMatch, forward }).find(fold(term.token))[0];
}
