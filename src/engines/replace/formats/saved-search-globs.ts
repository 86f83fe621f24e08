// Turns the `filesToInclude` and `filesToExclude` of a saved search into globs.
import { checkGlob } from '../../../base/globs/glob-matcher';
import { GlobError, splitGlobList } from '../../../base/globs/glob-syntax';
import { escapeGlob } from '../../search/globs';
import { InputError } from '../input/input-error';
import type { VariableLookup } from './saved-search-values';
import { VARIABLE_NAME } from './variables';

const VARIABLE = new RegExp(`(\\$\\{(?:${VARIABLE_NAME})\\})`);
/** This matches what may come before the first name of a path: a `!`, the earlier choices in braces, and `./`. */
const PATH_START = /^!?(?:\{(?:[^{}]*,)? *)?(?:\.[/\\])?$/;

/** Splits a comma-separated list into globs. A variable that stands for several files makes a glob for each. */
export function expandGlobList(list: string, lookup: VariableLookup, key: string): string[] {
  const globs = splitGlobList(list)
    .flatMap((glob) => expandGlob(glob, lookup, key))
    .filter(Boolean);
  try {
    for (const glob of globs) checkGlob(glob);
  } catch (error) {
    throw error instanceof GlobError ? new InputError(error.message, { key }) : error;
  }
  return globs;
}

function expandGlob(glob: string, lookup: VariableLookup, key: string): string[] {
  const pieces = glob.split(VARIABLE);
  let globs = [''];
  for (const [at, piece] of pieces.entries()) {
    const name = piece.slice(2, -1);
    const value = at % 2 === 1 ? lookup.variable(name, key) : undefined;
    if (value === undefined) {
      globs = globs.map((start) => start + piece);
      continue;
    }
    // With no glob left, the search would widen to every file.
    if (value.length === 0 && (piece === glob || typeof value !== 'string')) {
      throw new InputError(`${piece} is empty.`, { key });
    }
    const texts = [value].flat();
    if (globs.length > 1 && texts.length > 1) throw new InputError(`a glob can hold ${piece} only once.`, { key });
    const anchored = lookup.anchoredPaths(name, key);
    globs = globs.flatMap((start) => {
      if (!PATH_START.test(start)) return texts.map((text) => start + escapeGlob(text));
      if (!anchored) return texts.map((text) => start + escapeGlobStart(name, escapeGlob(text)));
      // A bare `main.js` would match at any depth, and in every workspace folder.
      return anchored.map((path) => start.replace(/\.[/\\]$/, '') + escapeGlob(path));
    });
  }
  return globs;
}

/** At the start of a glob, `!` would negate it, and the file name `.env` would be read as the extension `*.env`. */
function escapeGlobStart(variable: string, text: string): string {
  if (text.startsWith('!')) return `[\\!]${text.slice(1)}`;
  return /^(fileBasename|TM_FILENAME)$/.test(variable) ? text.replace(/^\./, '[.]') : text;
}
