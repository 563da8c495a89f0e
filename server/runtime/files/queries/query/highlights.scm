(comment) @comment @spell
(string) @string
(escape_sequence) @string.escape
(capture) @type
(named_node name: (identifier) @variable)
(field_definition name: (identifier) @property)
(predicate name: (identifier) @function.call)
(quantifier) @operator
["(" ")" "[" "]"] @punctuation.bracket
