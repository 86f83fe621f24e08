import { oneOrMany, type Schema } from '../input/schema';
import { EDITOR_SCOPES, type EditorScope } from '../matching/editor-scope';
import { type EditorSearch, REVEAL_CHOICES } from '../matching/editor-search';

/** A search across files, or in the current file. */
export type SearchKind = 'files' | 'editor';

type Many<T> = T | T[];

export interface Command {
  command: string;
  args?: unknown;
}

/** A saved search as the user wrote it. */
export interface SearchArgs {
  title?: string;
  description?: string;
  find?: Many<string>;
  replace?: Many<string>;
  isRegex?: Many<boolean>;
  matchCase?: Many<boolean>;
  matchWholeWord?: Many<boolean>;
  ignoreWhiteSpace?: Many<boolean>;
  preCommands?: Many<string | Command>;
  postCommands?: Many<string | Command>;
  filesToInclude?: Many<string>;
  filesToExclude?: Many<string>;
  onlyOpenEditors?: Many<boolean>;
  preserveCase?: Many<boolean>;
  useExcludeSettingsAndIgnoreFiles?: Many<boolean>;
  triggerSearch?: Many<boolean>;
  triggerReplaceAll?: Many<boolean>;
  delay?: Many<number>;
  restrictFind?: EditorScope;
  cursorMoveSelect?: string;
  reveal?: EditorSearch['reveal'];
}

const text = (description: string): Schema => oneOrMany({ type: 'string' }, description);
const flag = (description: string): Schema => oneOrMany({ type: 'boolean' }, description);

const COMMAND: Schema[] = [
  { type: 'string' },
  { type: 'object', required: ['command'], properties: { command: { type: 'string' } }, additionalProperties: true },
];
const commands = (description: string): Schema => ({
  description,
  anyOf: [...COMMAND, { type: 'array', items: { anyOf: COMMAND } }],
});

type Properties = { [Key in keyof SearchArgs]: Schema };

const COMMON: Properties = {
  title: { type: 'string', description: 'The name shown in the finder.' },
  description: { type: 'string', description: 'A note shown after the title.' },
  find: text('What to find; by default the selections or the words at the cursors. An array makes successive steps.'),
  replace: text('The replacement. It takes groups, transforms, conditionals, variables and $${ JavaScript }$$.'),
  isRegex: flag('Whether "find" is a regex.'),
  matchCase: flag('Whether case matters.'),
  matchWholeWord: flag('Whether only whole words match.'),
  ignoreWhiteSpace: flag('Whether a run of whitespace matches any other, line ends included.'),
  preCommands: commands('Commands to run first.'),
  postCommands: commands('Commands to run afterwards, if there was a match.'),
};

const ACROSS_FILES: Properties = {
  filesToInclude: text('Globs of the files to search, separated by commas.'),
  filesToExclude: text('Globs of the files to leave out, separated by commas.'),
  onlyOpenEditors: flag('Whether to search only the open editors.'),
  preserveCase: flag('Whether each replacement takes the case of its match.'),
  useExcludeSettingsAndIgnoreFiles: flag('Whether excluded and ignored files are left out.'),
  triggerSearch: flag('Whether the search starts at once.'),
  triggerReplaceAll: flag('Whether to replace every match, after a confirmation.'),
  delay: oneOrMany({ type: 'number' }, 'Accepted and not needed: each step waits for the one before it.'),
};

const IN_EDITOR: Properties = {
  restrictFind: { type: 'string', enum: EDITOR_SCOPES, description: 'Where to look, or which one match to act on.' },
  cursorMoveSelect: { type: 'string', description: 'A text to select after the replace, within the same scope.' },
  reveal: { type: 'string', enum: REVEAL_CHOICES, description: 'Which match to scroll to.' },
};

/** For a keybinding's arguments. */
export const SEARCH_SCHEMAS: Record<SearchKind, Schema> = {
  files: { type: 'object', properties: { ...COMMON, ...ACROSS_FILES }, additionalProperties: false },
  editor: { type: 'object', properties: { ...COMMON, ...IN_EDITOR }, additionalProperties: false },
};

/** For the settings that hold searches by name. */
export const SEARCH_SETTING_SCHEMAS: Record<SearchKind, Schema> = {
  files: { type: 'object', additionalProperties: SEARCH_SCHEMAS.files },
  editor: { type: 'object', additionalProperties: SEARCH_SCHEMAS.editor },
};
