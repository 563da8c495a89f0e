; inherits: c
[
  (class_specifier)
  (namespace_definition)
  (for_range_loop)
  (lambda_expression)
  (try_statement)
  (catch_clause)
] @fold
