(atx_heading (atx_h1_marker)) @markup.heading.1
(atx_heading (atx_h2_marker)) @markup.heading.2
(atx_heading (atx_h3_marker)) @markup.heading.3
(atx_heading (atx_h4_marker)) @markup.heading.4
(atx_heading (atx_h5_marker)) @markup.heading.5
(atx_heading (atx_h6_marker)) @markup.heading.6
(setext_heading (setext_h1_underline)) @markup.heading.1
(setext_heading (setext_h2_underline)) @markup.heading.2

([(fenced_code_block) (indented_code_block)] @markup.raw.block (#set! priority 90))
((block_quote) @markup.quote (#set! priority 90))
(info_string) @label
((fenced_code_block_delimiter) @punctuation.delimiter (#set! conceal "") (#set! conceal_lines ""))

[(list_marker_minus) (list_marker_plus) (list_marker_star) (list_marker_dot) (list_marker_parenthesis)] @markup.list
(task_list_marker_checked) @markup.list.checked
(task_list_marker_unchecked) @markup.list.unchecked
[(thematic_break) (block_quote_marker) (pipe_table_delimiter_row)] @punctuation.special
(pipe_table_header (pipe_table_cell) @markup.heading)
(link_destination) @markup.link.url
[(link_label) (link_title)] @markup.link.label
(inline) @spell
