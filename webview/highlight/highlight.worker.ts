import {
  createHighlighterCoreSync,
  type GrammarState,
  type HighlighterCore,
  type LanguageRegistration,
  type ThemedToken,
} from 'shiki/core';
import { createOnigurumaEngine } from 'shiki/engine/oniguruma';
import { raiseUnhandledRejections } from '../platform/errors';
import type { HighlightJob, LinesJob, PageTokens, ToHighlighter, Token } from './messages';

/** This colour stands for the theme's default foreground, which the page takes from the workbench instead. */
const DEFAULT_COLOUR = '#000001';
/** Shiki leaves the rest of a line plain after this time, and does not highlight a line of this length. */
const LINE_LIMIT_MS = 200;
const LINE_LIMIT_CHARS = 1000;
/** A grammar's rules are compiled as they are first used, so the lines of its first page have this long. */
const FIRST_LINE_LIMIT_MS = 3000;
/** A line of code that starts with a star is taken to be inside a block comment, unless it is the CSS selector. */
const BLOCK_COMMENT_LINE = /^\*(\/|$|\s(?!\s*\{$))/;

let shiki: HighlighterCore | undefined;
/** The grammar's state at the end of each page of the latest text, by page. `key` names that text and its theme. */
let pageEnds = { key: '', states: new Map<number, GrammarState | undefined>() };
const usedScopes = new Set<string>();
let pendingWork: Promise<void> = Promise.resolve();

raiseUnhandledRejections();

self.onmessage = ({ data }: MessageEvent<ToHighlighter>): void => {
  // If Shiki refuses a grammar or a theme, the error is logged and the text stays plain.
  pendingWork = pendingWork
    .then(() => handleMessage(data))
    .catch((error) => {
      reportError(error);
      if ('job' in data) self.postMessage([] satisfies PageTokens);
    });
};

async function handleMessage(message: ToHighlighter): Promise<void> {
  switch (message.type) {
    case 'start':
      shiki = createHighlighterCoreSync({ engine: await createOnigurumaEngine(message.wasm), themes: [], langs: [] });
      break;
    case 'grammars':
      shiki?.loadLanguageSync(
        message.grammars.map(({ scope, json, injectTo }): LanguageRegistration => {
          const { patterns, repository, injections, injectionSelector } = JSON.parse(json) as LanguageRegistration;
          return { name: scope, scopeName: scope, patterns, repository, injections, injectionSelector, injectTo };
        }),
      );
      break;
    case 'theme': {
      const settings = [
        { settings: { foreground: DEFAULT_COLOUR } },
        ...message.theme.rules.filter(({ scope }) => scope),
      ];
      shiki?.loadThemeSync({ name: message.name, fg: DEFAULT_COLOUR, bg: '#000000', settings });
      break;
    }
    case 'highlight':
      self.postMessage(highlightPage(message.job));
      break;
    case 'highlightLines':
      self.postMessage(message.job.texts.map((text) => highlightLine(text, message.job)) satisfies PageTokens);
      break;
    default:
      message satisfies never;
  }
}

function highlightPage({ textKey, page, lines, theme }: HighlightJob): PageTokens {
  if (pageEnds.key !== `${theme} ${textKey}`) pageEnds = { key: `${theme} ${textKey}`, states: new Map() };
  const pageTokens: PageTokens = [];
  let state = pageEnds.states.get(page - 1);
  // A diff or a notebook mixes languages, so each run of lines in one language is tokenized by itself.
  while (shiki && pageTokens.length < lines.length) {
    const from = pageTokens.length;
    const lang = lines[from]?.scope;
    let to = from;
    while (to < lines.length && lines[to]?.scope === lang) to++;
    const run = lines.slice(from, to);
    if (lang === undefined) {
      pageTokens.push(...run.map(() => []));
      state = undefined;
      continue;
    }
    const tokens = shiki.codeToTokensBase(run.map(({ text }) => text).join('\n'), {
      lang,
      theme,
      grammarState: state?.lang === lang ? state : undefined,
      tokenizeTimeLimit: usedScopes.has(lang) ? LINE_LIMIT_MS : FIRST_LINE_LIMIT_MS,
      tokenizeMaxLineLength: LINE_LIMIT_CHARS,
    });
    usedScopes.add(lang);
    state = shiki.getLastGrammarState(tokens);
    for (const [index] of run.entries()) pageTokens.push((tokens[index] ?? []).map(packToken));
  }
  pageEnds.states.set(page, state);
  return pageTokens;
}

/** Highlights a line without the lines before it. */
function highlightLine(text: string, { scope, theme }: LinesJob): Token[] {
  const isInComment = scope.startsWith('source.') && BLOCK_COMMENT_LINE.test(text);
  const lines = shiki?.codeToTokensBase(isInComment ? `/**\n${text}` : text, {
    lang: scope,
    theme,
    // A row is short, so only compiling the grammar could use up a time limit, and its colours would then stay wrong.
    tokenizeTimeLimit: 0,
    tokenizeMaxLineLength: LINE_LIMIT_CHARS,
  });
  return (lines?.[isInComment ? 1 : 0] ?? []).map(packToken);
}

function packToken({ content, color, fontStyle }: ThemedToken): Token {
  return [content.length, color === DEFAULT_COLOUR ? undefined : color, fontStyle];
}
