-- What the default value of 'statusline' requires, under the name `vim._core.util`.
local M = {}

function M.term_exitcode()
  local channel = vim.bo.buftype == 'terminal' and vim.bo.channel or 0
  local code = channel > 0 and vim.api.nvim_get_chan_info(channel).exitcode or -1
  return code >= 0 and ('[Exit: %d]'):format(code) or ''
end

return M
