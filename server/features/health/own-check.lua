-- `:checkhealth vim.health`: the editor's own set-up.
local fn, health = vim.fn, vim.health
local M = {}

local function check_configuration()
  health.start('Configuration')
  local folder = fn.stdpath('config')
  local file = vim.env.MYVIMRC or fn.glob(folder .. '/init.{lua,vim}', false, true)[1]
  health.info(file and 'Configuration file: ' .. file or 'There is no init.lua or init.vim in ' .. folder)
  for _, name in ipairs({ 'VIM', 'VIMRUNTIME' }) do
    if vim.env[name] and fn.isdirectory(vim.env[name]) == 0 then
      health.error(('$%s is invalid: %s'):format(name, vim.env[name]), 'Unset it, or let it name a folder.')
    end
  end
  if vim.o.paste then
    health.error("'paste' is set, which turns off mappings and indenting.", 'Remove `set paste` from your configuration.')
  end
end

local function check_programs()
  health.start('Other programs')
  for _, option in ipairs({ 'shell', 'grepprg' }) do
    local program = vim.o[option]:match('%S*')
    if program == 'internal' or fn.executable(program) == 1 then
      health.ok(("'%s' runs %s"):format(option, program))
    else
      health.warn(("'%s' names %s, which was not found"):format(option, program))
    end
  end
end

function M.check()
  check_configuration()
  check_programs()
end

return M
