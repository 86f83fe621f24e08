import type { LanguageId } from '.';

/** The node types that make up each kind of region, separated by spaces. The innermost node decides the region. */
interface RegionRules {
  comments: string;
  /** Character literals, heredocs, docstrings and the text of markup are strings too. */
  strings: string;
  /** Nodes that are code although they lie in a string. */
  code?: string;
  /** Elements whose `raw_text` is in another language. */
  embedded?: Record<string, LanguageId>;
}

const ECMASCRIPT: RegionRules = {
  comments: 'comment html_comment hash_bang_line',
  strings: 'string template_string template_literal_type jsx_text html_character_reference',
  code: 'template_substitution template_type',
};

/** The rules of each language. C and C++ are missing because they are scanned and not parsed. */
export const REGION_RULES: Record<Exclude<LanguageId, 'c' | 'cpp'>, RegionRules> = {
  javascript: ECMASCRIPT,
  typescript: ECMASCRIPT,
  tsx: ECMASCRIPT,
  json: { comments: 'comment', strings: 'string' },
  python: { comments: 'comment', strings: 'string', code: 'interpolation' },
  go: { comments: 'comment', strings: 'interpreted_string_literal raw_string_literal rune_literal' },
  java: {
    comments: 'line_comment block_comment',
    strings: 'string_literal character_literal',
    code: 'string_interpolation',
  },
  kotlin: {
    comments: 'line_comment multiline_comment shebang_line',
    strings: 'string_literal character_literal',
    code: 'interpolated_expression interpolated_identifier',
  },
  csharp: {
    comments: 'comment shebang_directive',
    strings: `string_literal verbatim_string_literal raw_string_literal character_literal interpolated_string_expression
      interpolation_format_clause`,
    code: 'interpolation',
  },
  php: {
    comments: 'comment',
    strings: 'string encapsed_string heredoc_body nowdoc_body shell_command_expression text',
    code: `variable_name dynamic_variable_name subscript_expression member_access_expression member_call_expression
      nullsafe_member_access_expression nullsafe_member_call_expression function_call_expression`,
  },
  ruby: { comments: 'comment', strings: 'string string_array character heredoc_body subshell', code: 'interpolation' },
  rust: { comments: 'line_comment block_comment shebang', strings: 'string_literal raw_string_literal char_literal' },
  swift: {
    comments: 'comment multiline_comment shebang_line',
    strings: 'line_string_literal multi_line_string_literal raw_string_literal',
    code: 'interpolated_expression',
  },
  lua: { comments: 'comment hash_bang_line', strings: 'string' },
  css: { comments: 'comment js_comment', strings: 'string_value' },
  html: {
    comments: 'comment',
    strings: 'quoted_attribute_value attribute_value text entity',
    embedded: { script_element: 'javascript', style_element: 'css' },
  },
  bash: {
    comments: 'comment',
    strings: 'string raw_string ansi_c_string heredoc_body',
    code: 'simple_expansion expansion command_substitution arithmetic_expansion',
  },
};
