import type { LanguageId } from '.';

/**
 * How a language defines functions. Each pattern of the query captures a `@function`, or a `@container` that lends its
 * name to the functions in it, or an `@expression`, which is a function unless a binding gave it the same name. With it:
 *
 * - `@name`, in one or more parts, or `@qualified` for a name such as `A::b`;
 * - `@owner`, a container that is named and does not enclose, such as a receiver;
 * - `@value`, a JavaScript expression that must turn out to be a function;
 * - `@rest`, on a container that reaches to the end of the file.
 */
interface FunctionRules {
  query: string;
  /** The text between the names of nested containers. The default is a dot. */
  separator?: string;
}

/** A plain call that is given a function is taken to return a function, unless its callee has one of these names. */
export const NOT_WRAPPER =
  /^(?:use(?!\w*(?:Callback|Event|Fn|Handler)$)[A-Z]\w*|set(?:Timeout|Interval|Immediate)|request(?:AnimationFrame|IdleCallback)|computed|watch(?:Effect)?|effect|create(?:Memo|Effect|Server)|map|flatMap|filter|find|reduce|some|every|(?:sort|group|key)By|times)$/;
/** The only methods that are taken to return a function when given one, since most methods are like `items.map`. */
export const WRAPPER_METHOD = /^(?:memo|memoize|forwardRef|useCallback|debounce|throttle|curry|wrap|fn|with[A-Z]\w*)$/;

const VALUE = `[(arrow_function) (function_expression) (generator_function) (call_expression) (parenthesized_expression)
  (assignment_expression)] @value`;

const ECMASCRIPT = `
  (function_declaration name: (_) @name) @function
  (generator_function_declaration name: (_) @name) @function
  (method_definition name: (_) @name) @function
  (function_expression name: (_) @name) @expression
  (generator_function name: (_) @name) @expression
  (variable_declarator name: (identifier) @name value: ${VALUE}) @function
  (pair key: (_) @name value: ${VALUE}) @function
  (assignment_expression left: (identifier) @name right: ${VALUE}) @function
  (assignment_expression left: (member_expression object: (_) @owner property: (_) @name) right: ${VALUE}) @function
  (assignment_expression left: (subscript_expression object: (_) @owner index: (string) @name) right: ${VALUE}) @function
  (augmented_assignment_expression left: (identifier) @name right: ${VALUE}) @function
  (augmented_assignment_expression
    left: (member_expression object: (_) @owner property: (_) @name) right: ${VALUE}) @function
  (export_statement "default" @name
    value: [(arrow_function) (function_expression !name) (generator_function !name)]) @function
  (class_declaration name: (_) @name) @container
  (class name: (_) @name) @container
  (variable_declarator name: (identifier) @name value: [(object) (class !name)]) @container
  (assignment_expression left: (_) @name right: [(object) (class !name)]) @container
  (pair key: (_) @name value: (object)) @container`;

const TYPED_VALUE = '[(as_expression) (satisfies_expression)] @value';

const TYPESCRIPT = `${ECMASCRIPT}
  (public_field_definition name: (_) @name value: ${VALUE}) @function
  (public_field_definition name: (_) @name value: ${TYPED_VALUE}) @function
  (variable_declarator name: (identifier) @name value: ${TYPED_VALUE}) @function
  (pair key: (_) @name value: ${TYPED_VALUE}) @function
  (abstract_method_signature name: (_) @name) @function
  (interface_body (method_signature name: (_) @name) @function)
  (ambient_declaration (function_signature name: (_) @name) @function)
  (variable_declarator name: (identifier) @name
    value: [(as_expression . (object)) (satisfies_expression . (object))]) @container
  (abstract_class_declaration name: (_) @name) @container
  (interface_declaration name: (_) @name) @container
  (internal_module name: (_) @name) @container
  (module name: (_) @name) @container`;

const CPP_DECLARATOR = `(function_declarator declarator:
  [(identifier) (field_identifier) (qualified_identifier) (destructor_name) (operator_name) (template_function)] @qualified)`;

/** The rules of each language that has functions. C is missing because it is scanned and not parsed. */
export const FUNCTION_RULES: Partial<Record<LanguageId, FunctionRules>> = {
  javascript: { query: `${ECMASCRIPT} (field_definition property: (_) @name value: ${VALUE}) @function` },
  typescript: { query: TYPESCRIPT },
  tsx: { query: TYPESCRIPT },
  python: {
    query: `
      (function_definition name: (_) @name) @function
      (assignment left: [(identifier) @name (attribute attribute: (_) @name)] right: (lambda)) @function
      (class_definition name: (_) @name) @container`,
  },
  go: {
    query: `
      (function_declaration name: (_) @name) @function
      (method_declaration receiver: (parameter_list (parameter_declaration type: (_) @owner)) name: (_) @name) @function
      (method_elem name: (_) @name) @function
      (var_spec . name: (_) @name value: (expression_list . (func_literal))) @function
      (short_var_declaration left: (expression_list . (_) @name) right: (expression_list . (func_literal))) @function
      (type_spec name: (_) @name type: (interface_type)) @container`,
  },
  java: {
    query: `
      (method_declaration name: (_) @name) @function
      (constructor_declaration name: (_) @name) @function
      (compact_constructor_declaration name: (_) @name) @function
      (annotation_type_element_declaration name: (_) @name) @function
      (variable_declarator name: (_) @name value: (lambda_expression)) @function
      (class_declaration name: (_) @name) @container
      (interface_declaration name: (_) @name) @container
      (annotation_type_declaration name: (_) @name) @container
      (record_declaration name: (_) @name) @container
      (enum_declaration name: (_) @name) @container
      (enum_constant name: (_) @name body: (_)) @container`,
  },
  kotlin: {
    query: `
      (function_declaration (simple_identifier) @name) @function
      (function_declaration [(user_type) (nullable_type)] @owner (simple_identifier) @name) @function
      (secondary_constructor "constructor" @name) @function
      (anonymous_initializer "init" @name) @function
      (property_declaration (variable_declaration (simple_identifier) @name)
        [(lambda_literal) (anonymous_function) (getter (function_body)) (setter (function_body))]) @function
      ((property_declaration (variable_declaration (simple_identifier) @name)) @function
        . [(getter (function_body)) (setter (function_body))])
      (class_declaration (type_identifier) @name) @container
      (object_declaration (type_identifier) @name) @container`,
  },
  cpp: {
    separator: '::',
    query: `
      (function_definition declarator: ${CPP_DECLARATOR}) @function
      (function_definition declarator: (_ ${CPP_DECLARATOR})) @function
      (function_definition declarator: (_ (_ ${CPP_DECLARATOR}))) @function
      (function_definition declarator: (_ (_ (_ ${CPP_DECLARATOR})))) @function
      (function_definition declarator: [(operator_cast) (qualified_identifier)] @qualified
        (#match? @qualified "operator ")) @function
      (field_declaration declarator: ${CPP_DECLARATOR} default_value: (_)) @function
      (init_declarator declarator: (identifier) @name value: (lambda_expression)) @function
      (class_specifier name: (_) @name body: (_)) @container
      (struct_specifier name: (_) @name body: (_)) @container
      (union_specifier name: (_) @name body: (_)) @container
      (namespace_definition name: (_) @name) @container`,
  },
  csharp: {
    query: `
      (method_declaration name: (_) @name) @function
      (local_function_statement name: (_) @name) @function
      (constructor_declaration name: (_) @name) @function
      (destructor_declaration "~" @name name: (_) @name) @function
      (operator_declaration "operator" @name operator: _ @name) @function
      (conversion_operator_declaration "operator" @name type: (_) @name) @function
      (indexer_declaration "this" @name) @function
      (property_declaration name: (_) @name
        [(arrow_expression_clause) (accessor_list (accessor_declaration body: (_)))]) @function
      (event_declaration name: (_) @name accessors: (_)) @function
      (variable_declarator name: (_) @name [(lambda_expression) (anonymous_method_expression)]) @function
      (class_declaration name: (_) @name) @container
      (struct_declaration name: (_) @name) @container
      (record_declaration name: (_) @name) @container
      (interface_declaration name: (_) @name) @container
      (namespace_declaration name: (_) @name) @container
      (file_scoped_namespace_declaration name: (_) @name) @container @rest`,
  },
  php: {
    query: `
      (function_definition name: (_) @name) @function
      (method_declaration name: (_) @name) @function
      (assignment_expression left: [(variable_name) @name (member_access_expression name: (_) @name)]
        right: [(anonymous_function) (arrow_function)]) @function
      (class_declaration name: (_) @name) @container
      (interface_declaration name: (_) @name) @container
      (trait_declaration name: (_) @name) @container
      (enum_declaration name: (_) @name) @container`,
  },
  ruby: {
    separator: '::',
    query: `
      (method name: (_) @name) @function
      (singleton_method object: (_) @owner name: (_) @name) @function
      (alias name: (_) @name) @function
      (assignment left: (_) @name right: (lambda)) @function
      (assignment left: (_) @name right: (call method: (_) @call block: (_)) (#any-of? @call "lambda" "proc")) @function
      (call method: (_) @call arguments: (argument_list . (simple_symbol) @name)
        (#any-of? @call "define_method" "define_singleton_method")) @function
      (class name: (_) @name) @container
      (module name: (_) @name) @container`,
  },
  rust: {
    separator: '::',
    query: `
      (function_item name: (_) @name) @function
      (trait_item body: (_ (function_signature_item name: (_) @name) @function))
      (let_declaration pattern: (identifier) @name value: (closure_expression)) @function
      (impl_item type: (_) @name) @container
      (trait_item name: (_) @name) @container
      (mod_item name: (_) @name) @container`,
  },
  swift: {
    query: `
      (function_declaration "func" . _ @name) @function
      (protocol_function_declaration "func" . _ @name) @function
      (init_declaration "init" @name) @function
      (deinit_declaration "deinit" @name) @function
      (subscript_declaration "subscript" @name) @function
      (property_declaration name: (pattern) @name [(computed_property) (lambda_literal)]) @function
      (class_declaration name: (_) @name) @container
      (protocol_declaration name: (_) @name) @container`,
  },
  lua: {
    query: `
      (function_declaration name: [
        (identifier) @name
        (dot_index_expression table: (_) @owner field: (_) @name)
        (method_index_expression table: (_) @owner method: (_) @name)]) @function
      (assignment_statement
        (variable_list . [(identifier) @name (dot_index_expression table: (_) @owner field: (_) @name)])
        (expression_list . (function_definition))) @function
      (field name: (_) @name value: (function_definition)) @function`,
  },
  // Shell is left out: V8 takes some 300 MB in each thread to compile its grammar, and most large trees have a script.
};
