[
  (rule_set)
  (media_statement)
  (keyframes_statement)
] @fold
