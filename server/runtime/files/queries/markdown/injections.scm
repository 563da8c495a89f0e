(fenced_code_block (info_string (language) @injection.language) (code_fence_content) @injection.content)
([(inline) (pipe_table_cell)] @injection.content (#set! injection.language "markdown_inline"))
((html_block) @injection.content (#set! injection.language "html") (#set! injection.include-children))
((minus_metadata) @injection.content (#set! injection.language "yaml") (#offset! @injection.content 1 0 -1 0) (#set! injection.include-children))
