(emphasis) @markup.italic
(strong_emphasis) @markup.strong
(strikethrough) @markup.strikethrough
(code_span) @markup.raw @nospell
[(backslash_escape) (hard_line_break)] @string.escape
[(link_text) (link_label) (link_title) (image_description)] @markup.link.label
[(link_destination) (uri_autolink) (email_autolink)] @markup.link.url @nospell

([(emphasis_delimiter) (code_span_delimiter)] @conceal (#set! conceal ""))
(inline_link ["[" "]" "(" ")" (link_destination)] @markup.link (#set! conceal ""))
