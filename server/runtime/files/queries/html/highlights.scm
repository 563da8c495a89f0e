[(comment) (text)] @spell
