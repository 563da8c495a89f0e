(comment) @spell
