[(line_comment) (block_comment)] @spell
