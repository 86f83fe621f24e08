import { PATTERN_RULES, type PatternLanguage, type PatternRules } from '../languages/patterns';

const LISTS = [
  'names',
  'numbers',
  'strings',
  'values',
  'holes',
  'prose',
  'blocks',
  'positional',
  'drop',
  'vanish',
  'splice',
  'unwrap',
  'flat',
  'sparse',
  'optional',
  'closed',
  'only',
] as const satisfies (keyof PatternRules)[];

type List = (typeof LISTS)[number];

/** A language's `PatternRules`, with each list of node types turned into a set. */
export type Dialect = Omit<PatternRules, List> & Record<List, ReadonlySet<string>> & { language: PatternLanguage };

export function dialectOf(language: PatternLanguage): Dialect {
  const rules: PatternRules = PATTERN_RULES[language];
  const sets = Object.fromEntries(LISTS.map((list) => [list, new Set(rules[list]?.match(/\S+/g))]));
  return { ...rules, language, ...(sets as Record<List, Set<string>>) };
}
