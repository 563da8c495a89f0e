[
  (statement_block)
  (class_body)
  (switch_body)
  (object)
  (array)
  (arguments)
  (named_imports)
  (template_string)
  (jsx_element)
  (comment)
] @fold
