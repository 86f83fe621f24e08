import { oneOrMany, type Schema } from '../input/schema';
import { EDITOR_SCOPES, type EditorScope } from '../matching/editor-scope';
import { type EditorSearch, REVEAL_CHOICES } from '../matching/editor-search';

/** A saved search runs either across files or in the current file. */
export type SearchKind = 'files' | 'editor';

type OneOrMany<T> = T | T[];

export interface Command {
  command: string;
  args?: unknown;
}

/** A saved search as the user wrote it. */
export interface SearchArgs {
  title?: string;
  description?: string;
  find?: OneOrMany<string>;
  replace?: OneOrMany<string>;
  isRegex?: OneOrMany<boolean>;
  matchCase?: OneOrMany<boolean>;
  matchWholeWord?: OneOrMany<boolean>;
  ignoreWhiteSpace?: OneOrMany<boolean>;
  preCommands?: OneOrMany<string | Command>;
  postCommands?: OneOrMany<string | Command>;
  filesToInclude?: OneOrMany<string>;
  filesToExclude?: OneOrMany<string>;
  onlyOpenEditors?: OneOrMany<boolean>;
  preserveCase?: OneOrMany<boolean>;
  useExcludeSettingsAndIgnoreFiles?: OneOrMany<boolean>;
  triggerSearch?: OneOrMany<boolean>;
  triggerReplaceAll?: OneOrMany<boolean>;
  delay?: OneOrMany<number>;
  restrictFind?: EditorScope;
  cursorMoveSelect?: string;
  reveal?: EditorSearch['reveal'];
}

const stringsSchema = (description: string): Schema => oneOrMany({ type: 'string' }, description);
const booleansSchema = (description: string): Schema => oneOrMany({ type: 'boolean' }, description);

const COMMAND: Schema[] = [
  { type: 'string' },
  { type: 'object', required: ['command'], properties: { command: { type: 'string' } }, additionalProperties: true },
];
const commandsSchema = (description: string): Schema => ({
  description,
  anyOf: [...COMMAND, { type: 'array', items: { anyOf: COMMAND } }],
});

type Properties = { [Key in keyof SearchArgs]: Schema };

const COMMON: Properties = {
  title: { type: 'string', description: 'The name shown in the finder.' },
  description: { type: 'string', description: 'A note shown after the title.' },
  find: stringsSchema(
    'What to find; by default the selections or the words at the cursors. An array makes successive steps.',
  ),
  replace: stringsSchema(
    'The replacement. It takes groups, transforms, conditionals, variables and $${ JavaScript }$$.',
  ),
  isRegex: booleansSchema('Whether "find" is a regex.'),
  matchCase: booleansSchema('Whether case matters.'),
  matchWholeWord: booleansSchema('Whether only whole words match.'),
  ignoreWhiteSpace: booleansSchema('Whether a run of whitespace matches any other, line ends included.'),
  preCommands: commandsSchema('Commands to run first.'),
  postCommands: commandsSchema('Commands to run afterwards, if there was a match.'),
};

const ACROSS_FILES: Properties = {
  filesToInclude: stringsSchema('Globs of the files to search, separated by commas.'),
  filesToExclude: stringsSchema('Globs of the files to leave out, separated by commas.'),
  onlyOpenEditors: booleansSchema('Whether to search only the open editors.'),
  preserveCase: booleansSchema('Whether each replacement takes the case of its match.'),
  useExcludeSettingsAndIgnoreFiles: booleansSchema('Whether excluded and ignored files are left out.'),
  triggerSearch: booleansSchema('Whether the search starts at once.'),
  triggerReplaceAll: booleansSchema('Whether to replace every match, after a confirmation.'),
  delay: oneOrMany({ type: 'number' }, 'Accepted and not needed: each step waits for the one before it.'),
};

const IN_EDITOR: Properties = {
  restrictFind: { type: 'string', enum: EDITOR_SCOPES, description: 'Where to look, or which one match to act on.' },
  cursorMoveSelect: { type: 'string', description: 'A text to select after the replace, within the same scope.' },
  reveal: { type: 'string', enum: REVEAL_CHOICES, description: 'Which match to scroll to.' },
};

/** These schemas describe a keybinding's arguments. */
export const SEARCH_SCHEMAS: Record<SearchKind, Schema> = {
  files: { type: 'object', properties: { ...COMMON, ...ACROSS_FILES }, additionalProperties: false },
  editor: { type: 'object', properties: { ...COMMON, ...IN_EDITOR }, additionalProperties: false },
};

/** These schemas describe the settings that hold searches by name. */
export const SEARCH_SETTING_SCHEMAS: Record<SearchKind, Schema> = {
  files: { type: 'object', additionalProperties: SEARCH_SCHEMAS.files },
  editor: { type: 'object', additionalProperties: SEARCH_SCHEMAS.editor },
};
