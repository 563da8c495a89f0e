[
  (function_declaration)
  (function_definition)
  (do_statement)
  (if_statement)
  (for_statement)
  (while_statement)
  (repeat_statement)
  (table_constructor)
  (arguments)
] @fold
