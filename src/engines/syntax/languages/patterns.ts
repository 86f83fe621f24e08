import type { LanguageId } from '.';
import { maskCssWildcards } from './css-wildcards';

/**
 * What structural search needs to know about a grammar. A list is one string of the grammar's node types, separated by
 * spaces. In `ignored`, `ignoredWhenEmpty` and `inlined`, `parent>child` means a child under that parent only. A slot
 * is a child's role in its parent: its tree-sitter field, or '' for the members of a plain list. A kind is a node type
 * after the types that match alike have been merged.
 */
export interface PatternRules {
  /** The grammar that parses the pattern, if it is not that of the files. */
  patternGrammar?: LanguageId;
  /** Code to put around a pattern (at `…`) so that it parses, in the order in which it is tried. */
  contexts: readonly string[];
  /** A kind that a pattern is parsed as, alone or in braces, only if no later context gives another kind. */
  lastResortKind?: string;
  /** Whether `$` is a letter, so that wildcards parse as they are. */
  dollarIsLetter?: true;
  /**
   * The places where `$$$` may be a statement although a name may not, and a placeholder statement of a given length.
   */
  statement?: { before: RegExp; after: RegExp; placeholder: (length: number) => string };
  /** Puts code of the same length in place of the wildcards for which a name would not parse. */
  mask?: (pattern: string) => string;
  /** How a pattern must begin, for a grammar that takes nearly any text. */
  requiredStart?: RegExp;
  /** The only kinds that the files can contain, if `patternGrammar` has more. */
  allowedKinds?: string;
  /** The modes in which a `key` slot matches by value, however it is quoted. */
  keysByValue?: 'include' | 'always';
  /** The kind of a key in brackets. In the include modes, one that holds a literal is that literal. */
  computedKey?: string;
  /** Whether a number may have a unit, and `#0x0` stands for any colour. */
  hasUnits?: true;
  /** A sticky regex that matches at the start of a name if the name is really a string without its quotes. */
  unquotedString?: RegExp;
  /** The types that the grammar parses as literals although `$$` should match them, given by their kind and words. */
  keywordTypes?: { kind: string; words: readonly string[] };
  /** The start of a string in which a backslash is an ordinary character. */
  rawStringStart?: RegExp;

  names: string;
  numbers: string;
  strings: string;
  /** Keywords that are whole expressions or patterns, although the grammar has no node for them. */
  keywordValues?: string;
  /** Nodes that hold code inside a string. */
  interpolations?: string;
  /** Nodes that hold the text between tags. */
  prose?: string;
  /** Nodes among whose children several statements are looked for. */
  blocks: string;
  /** Nodes whose children have no fields, yet mean something by their position. */
  positional?: string;
  /** Lists in which a comma with nothing before it is a member, as in `[, b]`. */
  sparseLists?: string;
  /** Nodes that never affect a match. */
  ignored: string;
  /** Nodes that do not affect a match when they have no children. */
  ignoredWhenEmpty?: string;
  /** Nodes that are replaced by their children. */
  inlined?: string;
  /** Nodes that are replaced by their child, if they have only one. */
  unwrapped?: string;
  /** Operators whose operands are one list, however the grammar or parentheses nest them. */
  flattened?: string;
  /** Nodes that are left out of a pattern in the include modes. */
  optional?: string;
  /** Each `kind.slot` that code may fill only if the pattern does, even in the include modes. */
  closedSlots?: string;
  /** Maps a node type to another that it should match. */
  kinds?: Readonly<Record<string, string>>;
  /** Overrides the slot of a child, by `type.field`, or by `type.childType` for a child without a field. */
  slots?: Readonly<Record<string, string>>;
  /**
   * Kinds that only add to the child in the given slot, so that in the include modes a pattern may match that child.
   */
  wrappers?: Readonly<Record<string, string>>;
  /** Types of name that are short for a key and a value of that name, with the kind of the long form. */
  shorthands?: Readonly<Record<string, string>>;
  /** Kinds that can rename what they bind, with the slots of the two names. */
  bindings?: Readonly<Record<string, { original: string; local: string }>>;
}

const PUNCTUATION = ', ; ( ) { } empty_statement';

const BRACED_STATEMENT: PatternRules['statement'] = {
  before: /(?:^|[{};)\n]|\belse)\s*$/,
  after: /^[ \t]*(?:[}\r\n]|else\b|$)/,
  placeholder: (length) => `${'{'.padEnd(length - 1)}}`,
};

const ECMASCRIPT: PatternRules = {
  contexts: ['…', '(…)', 'try {} …', '({…})', 'class _ {…}', 'switch (_) {…}', 'interface _ {…}', '<_ …/>'],
  // `retries: 3` means a property, although it parses as a label.
  lastResortKind: 'labeled_statement',
  dollarIsLetter: true,
  keysByValue: 'include',
  computedKey: 'computed_property_name',
  keywordTypes: { kind: 'literal_type', words: ['null', 'undefined'] },
  names: `identifier property_identifier private_property_identifier shorthand_property_identifier type_identifier
    shorthand_property_identifier_pattern statement_identifier predefined_type undefined`,
  numbers: 'number',
  strings: 'string template_string template_literal_type',
  interpolations: 'template_substitution template_type',
  prose: 'jsx_text html_character_reference',
  blocks: 'program statement_block class_body interface_body switch_body switch_case switch_default',
  positional: `as_expression satisfies_expression type_assertion lookup_type jsx_attribute jsx_namespace_name
    sequence_expression`,
  ignored: `${PUNCTUATION} union_type>| intersection_type>& pair>: pair_pattern>: import_specifier>as export_specifier>as`,
  ignoredWhenEmpty: 'jsx_expression new_expression>arguments',
  inlined: `jsx_opening_element arrow_function>formal_parameters pair_pattern>assignment_pattern union_type>union_type
    intersection_type>intersection_type`,
  unwrapped: `expression_statement parenthesized_expression parenthesized_type required_parameter union_type
    intersection_type`,
  sparseLists: 'array array_pattern',
  flattened: 'union_type intersection_type',
  optional: ', . ?. optional_chain > /> jsx_closing_element',
  closedSlots: 'jsx_element.name',
  kinds: {
    jsx_self_closing_element: 'jsx_element',
    object_assignment_pattern: 'pair_pattern',
    optional_parameter: 'required_parameter',
    abstract_class_declaration: 'class_declaration',
    generator_function_declaration: 'function_declaration',
    generator_function: 'function_expression',
  },
  slots: {
    'arrow_function.parameter': 'parameters',
    'assignment_pattern.left': 'value',
    'object_assignment_pattern.left': 'key',
    'method_definition.name': 'key',
    'enum_body.name': '',
    'enum_assignment.name': 'key',
    'method_signature.name': 'key',
    'property_signature.name': 'key',
    'field_definition.property': 'key',
    'public_field_definition.name': 'key',
    'class_body.member': '',
    'switch_case.body': '',
    'switch_default.body': '',
  },
  wrappers: {
    pair_pattern: 'key',
    enum_assignment: 'key',
    assignment_pattern: 'value',
    required_parameter: 'pattern',
    export_statement: 'declaration',
    non_null_expression: '',
    as_expression: '0',
    satisfies_expression: '0',
    type_assertion: '1',
  },
  shorthands: { shorthand_property_identifier: 'pair', shorthand_property_identifier_pattern: 'pair_pattern' },
  bindings: {
    import_specifier: { original: 'name', local: 'alias' },
    export_specifier: { original: 'name', local: 'alias' },
    pair_pattern: { original: 'key', local: 'value' },
  },
};

export const PATTERN_RULES = {
  tsx: ECMASCRIPT,
  typescript: ECMASCRIPT,
  javascript: ECMASCRIPT,
  json: {
    ...ECMASCRIPT,
    patternGrammar: 'javascript',
    contexts: ['(…)', '({…})'],
    allowedKinds: 'object pair array string number unary_expression true false null name token',
    keysByValue: 'always',
  },
  python: {
    contexts: ['…', '(…)', '{…}', '…def _(): _', 'try: _\n…', 'match _:\n …'],
    rawStringStart: /^[bf]?r/i,
    names: 'identifier',
    numbers: 'integer float',
    strings: 'string',
    interpolations: 'interpolation',
    blocks: 'module block',
    positional: 'comparison_operator conditional_expression slice dotted_name assert_statement',
    ignored: PUNCTUATION,
    unwrapped: 'expression_statement parenthesized_expression',
    kinds: {
      expression_list: 'tuple',
      pattern_list: 'tuple_pattern',
      typed_parameter: 'default_parameter',
      typed_default_parameter: 'default_parameter',
    },
    slots: { 'typed_parameter.identifier': 'name' },
    wrappers: { default_parameter: 'name', aliased_import: 'name', decorated_definition: 'definition' },
  },
  go: {
    // At the top of a file, `a.b(c)` would be a conversion to the type `a.b`.
    contexts: ['func _() {…}', '…', 'var _ = _{…}', 'type _ struct {…}', 'func _() { switch {…} }'],
    rawStringStart: /^`/,
    names: 'identifier field_identifier type_identifier package_identifier label_name blank_identifier',
    numbers: 'int_literal float_literal imaginary_literal',
    strings: 'interpreted_string_literal raw_string_literal',
    blocks: 'source_file block expression_case default_case type_case communication_case field_declaration_list',
    ignored: PUNCTUATION,
    inlined: 'statement_list import_spec_list var_spec_list',
    unwrapped: 'expression_statement parenthesized_expression parenthesized_type literal_element',
  },
  rust: {
    contexts: ['…', 'fn _f() {…}', '…;', 'struct S {…}', 'match x {…}', 'type T = …;'],
    rawStringStart: /^[bc]?r/,
    names: 'identifier field_identifier type_identifier shorthand_field_identifier primitive_type',
    keywordValues: '_',
    numbers: 'integer_literal float_literal',
    strings: 'string_literal raw_string_literal',
    blocks: 'source_file block declaration_list field_declaration_list match_block',
    positional: 'index_expression range_expression',
    ignored: PUNCTUATION,
    unwrapped: 'expression_statement parenthesized_expression',
    wrappers: { use_as_clause: 'path', generic_function: 'function' },
  },
  java: {
    contexts: ['…', 'try {} …', 'class C {…}', '…;', 'switch (x) {…}', '…class C {}'],
    statement: BRACED_STATEMENT,
    names: 'identifier type_identifier integral_type floating_point_type boolean_type void_type',
    numbers: `decimal_integer_literal hex_integer_literal octal_integer_literal binary_integer_literal
      decimal_floating_point_literal hex_floating_point_literal`,
    strings: 'string_literal',
    blocks: 'program block constructor_body class_body interface_body switch_block switch_block_statement_group',
    ignored: PUNCTUATION,
    inlined: 'inferred_parameters',
    unwrapped: 'expression_statement parenthesized_expression',
    closedSlots: 'method_invocation.object',
    kinds: { field_declaration: 'local_variable_declaration', marker_annotation: 'annotation' },
  },
  csharp: {
    contexts: ['…', 'class C {…}', 'var _ = …;', '…;', 'switch (x) {…}', 'try {} …', '…class C {}'],
    statement: BRACED_STATEMENT,
    rawStringStart: /^\$*(?:@|""")/,
    names: 'identifier predefined_type implicit_type implicit_parameter',
    keywordValues: 'this base',
    numbers: 'integer_literal real_literal',
    strings: 'string_literal verbatim_string_literal raw_string_literal interpolated_string_expression',
    interpolations: 'interpolation',
    blocks: 'compilation_unit block declaration_list switch_body switch_section',
    positional: 'range_expression',
    ignored: PUNCTUATION,
    inlined: 'lambda_expression>parameter_list',
    unwrapped: 'global_statement expression_statement parenthesized_expression argument parameter',
    kinds: {
      throw_expression: 'throw_statement',
      local_function_statement: 'method_declaration',
      field_declaration: 'local_declaration_statement',
    },
    slots: { 'local_function_statement.type': 'returns' },
    wrappers: { parameter: 'name' },
  },
  lua: {
    contexts: ['…', '_ = …', '_ = {…}'],
    statement: {
      before: /(?:^|[)\n]|\b(?:then|do|else|repeat))\s*$/,
      after: /^[ \t]*(?:[\r\n]|(?:end|else|elseif|until)\b|$)/,
      placeholder: (length) => '()'.padStart(length, 'a'),
    },
    rawStringStart: /^\[/,
    names: 'identifier',
    numbers: 'number',
    strings: 'string',
    blocks: 'chunk block',
    ignored: PUNCTUATION,
    unwrapped: 'parenthesized_expression',
    slots: { 'chunk.local_declaration': '', 'block.local_declaration': '' },
  },
  css: {
    // At the top of a file, the `from` of a keyframe would be a tag.
    contexts: ['@keyframes a {…}', '…', 'a {…;}', '…{}', 'a { a: …; }', 'a …'],
    mask: maskCssWildcards,
    hasUnits: true,
    unquotedString: /(?<=(?:\burl\(|\[[\w$-]+\s*[~|^$*]?=)\s*)/iy,
    keysByValue: 'always',
    statement: { before: /[{;]\s*$/, after: /^\s*[;}]/, placeholder: (length) => 'a:'.padEnd(length, 'a') },
    rawStringStart: /^/,
    names: `identifier tag_name class_name id_name property_name plain_value color_value function_name attribute_name
      feature_name keyword_query keyframes_name from to`,
    numbers: 'integer_value float_value',
    strings: 'string_value',
    blocks: 'stylesheet block keyframe_block_list',
    positional: 'descendant_selector child_selector sibling_selector adjacent_sibling_selector binary_expression',
    ignored: PUNCTUATION,
    slots: {
      'declaration.property_name': 'name',
      'class_selector.class_name': 'name',
      'pseudo_class_selector.class_name': 'name',
      'id_selector.id_name': 'name',
      'attribute_selector.attribute_name': 'name',
      'keyframe_block.from': 'key',
      'keyframe_block.to': 'key',
      'keyframe_block.integer_value': 'key',
    },
  },
  html: {
    // The end of a parent closes the tags that the pattern leaves open.
    contexts: ['<x>…</x>'],
    requiredStart: /^\s*</,
    rawStringStart: /^/,
    names: 'tag_name attribute_name',
    numbers: '',
    strings: 'quoted_attribute_value attribute_value doctype',
    prose: 'text entity raw_text',
    blocks: 'document element',
    ignored: '<',
    inlined: 'start_tag self_closing_tag',
    optional: '> /> end_tag',
    kinds: { script_element: 'element', style_element: 'element' },
    slots: {
      'start_tag.tag_name': 'name',
      'start_tag.attribute': 'attribute',
      'self_closing_tag.tag_name': 'name',
      'self_closing_tag.attribute': 'attribute',
      'element.end_tag': 'end',
    },
  },
} satisfies Partial<Record<LanguageId, PatternRules>>;

export type PatternLanguage = keyof typeof PATTERN_RULES;

export const PATTERN_LANGUAGES = Object.keys(PATTERN_RULES) as PatternLanguage[];
