-- `vim.lsp.util`: the helpers of this folder under one name.
local M = { buf_versions = require('vim.lsp._positions').versions }

local parts = { '_positions', '_edits', '_locations', '_markdown', '_floats', '_former_util' }

return setmetatable(M, {
  __index = function(_, name)
    for _, part in ipairs(parts) do
      M[name] = require('vim.lsp.' .. part)[name]
      if rawget(M, name) then
        return M[name]
      end
    end
  end,
})
