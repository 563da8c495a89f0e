(comment) @spell
(expression_statement (string (string_content) @spell))
(function_definition name: (identifier) @function)
