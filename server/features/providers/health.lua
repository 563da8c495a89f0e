-- `:checkhealth vim.provider`
local fn, health = vim.fn, vim.health
local M = {}

local function check_clipboard()
  health.start('Clipboard (optional)')
  local name = fn['provider#clipboard#Executable']()
  if name ~= '' then
    health.ok('Clipboard tool found: ' .. name)
  elseif vim.g.clipboard then
    health.error(fn['provider#clipboard#Error'](), 'See :help g:clipboard.')
  else
    health.warn('No clipboard tool found. Clipboard registers (`"+` and `"*`) will not work.', ':help clipboard')
  end
end

local function check_language(name, title, installation)
  health.start(title .. ' provider (optional)')
  local switch = ('loaded_%s_provider'):format(name)
  local is_off = vim.g[switch] == 0
  local program, reason = unpack(fn[('provider#%s#Detect'):format(name)]())
  if program == '' then
    health.warn(reason, { 'Run in a shell: ' .. installation, ('Or turn the provider off: let g:%s = 0'):format(switch) })
  elseif is_off then
    health.info(('Disabled (g:%s=0).'):format(switch))
  elseif fn.executable(program) == 0 and fn.filereadable(program) == 0 then
    health.error(('g:%s_host_prog names no program: %s'):format(name, program))
  else
    health.ok('Host: ' .. program)
  end
end

function M.check()
  check_clipboard()
  check_language('node', 'Node.js', 'npm install -g neovim')
  check_language('python3', 'Python 3', 'pipx install pynvim')
end

return M
