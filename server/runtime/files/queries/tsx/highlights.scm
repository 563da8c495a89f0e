(jsx_text) @spell
((jsx_element) @_element (#set! @_element bo.commentstring "{/* %s */}"))
