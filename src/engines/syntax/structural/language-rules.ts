import { PATTERN_RULES, type PatternLanguage, type PatternRules } from '../languages/patterns';

const LIST_RULES = [
  'names',
  'numbers',
  'strings',
  'keywordValues',
  'interpolations',
  'prose',
  'blocks',
  'positional',
  'ignored',
  'ignoredWhenEmpty',
  'inlined',
  'unwrapped',
  'flattened',
  'sparseLists',
  'optional',
  'closedSlots',
  'allowedKinds',
] as const satisfies (keyof PatternRules)[];

type ListRule = (typeof LIST_RULES)[number];

/** A language's `PatternRules`, with each list of node types turned into a set. */
export type LanguageRules = Omit<PatternRules, ListRule> &
  Record<ListRule, ReadonlySet<string>> & { language: PatternLanguage };

export function getLanguageRules(language: PatternLanguage): LanguageRules {
  const patternRules: PatternRules = PATTERN_RULES[language];
  const sets = Object.fromEntries(LIST_RULES.map((list) => [list, new Set(patternRules[list]?.match(/\S+/g))]));
  return { ...patternRules, language, ...(sets as Record<ListRule, Set<string>>) };
}
