[
  (statement_block)
  (class_body)
  (switch_body)
  (object)
  (array)
  (arguments)
  (named_imports)
  (template_string)
  (interface_body)
  (enum_body)
  (object_type)
  (comment)
] @fold
