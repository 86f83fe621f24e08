// A wildcard is usually replaced by a name before a pattern is parsed. In CSS a name does not parse everywhere that a
// wildcard may stand, so those places get placeholders of their own.

/** A brace, the keyword that opens keyframes, or a wildcard. */
const KEYFRAME_TOKEN = /[{}]|@(?:-\w+-)?keyframes\b|\$\$\$?(?:_\w+)?/gi;
/** A colour with wildcards, such as `#f$$`. One that a `{` follows is an id in a selector. */
const COLOUR = /#\w*\$\$[\w$]*(?![^;{}]*\{)/g;
/** The argument of `:nth-child()` and its like. */
const NTH_ARGUMENT = /(?<=:nth-[a-z-]{1,20}\()\$\$\$(?:_\w+)?/gi;
/** The number wildcard `0x0` before a unit. */
const NUMBER_BEFORE_UNIT = /\b0x0(?=[a-z])/gi;

/** Replaces the wildcards that stand for keyframes, colours and numbers with CSS of the same length. */
export function maskCssWildcards(pattern: string): string {
  const isValue = (offset: number): boolean => pattern.lastIndexOf(':', offset) >= 0;
  return maskKeyframes(pattern)
    .replace(COLOUR, (colour, offset: number) => (isValue(offset) ? 'a'.repeat(colour.length) : colour))
    .replace(NTH_ARGUMENT, (wildcard) => '1'.repeat(wildcard.length))
    .replace(NUMBER_BEFORE_UNIT, '100');
}

/** Directly inside `@keyframes`, a wildcard is the selector of a keyframe or a whole keyframe. */
function maskKeyframes(pattern: string): string {
  const openBlocks: ('keyframes' | 'other')[] = [];
  let nextBlock: (typeof openBlocks)[number] = 'other';
  return pattern.replace(KEYFRAME_TOKEN, (token, offset: number) => {
    if (token.startsWith('@')) nextBlock = 'keyframes';
    else if (token === '}') openBlocks.pop();
    else if (token === '{') {
      openBlocks.push(nextBlock);
      nextBlock = 'other';
    } else if (openBlocks.at(-1) === 'keyframes') {
      const isSelector = /^\s*[{,%]/.test(pattern.slice(offset + token.length));
      return (isSelector ? '' : '{}').padStart(token.length, '0');
    }
    return token;
  });
}
