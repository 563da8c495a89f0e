([(section) (fenced_code_block)] @fold (#trim! @fold))
