-- The members of `vim` that tell the user something.
local M = {}

function M.notify(message, level)
  local levels = vim.log.levels
  local highlight = level == levels.WARN and 'WarningMsg' or nil
  vim.api.nvim_echo({ { message, highlight } }, true, { err = level == levels.ERROR })
end

local notified = {}

function M.notify_once(message, level, opts)
  if notified[message] then
    return false
  end
  vim.notify(message, level, opts)
  notified[message] = true
  return true
end

--- A feature of Neovim's own is only announced from the release before the one that removes it.
local function is_due(version)
  local major, minor = version:match('(%d+)%.(%d+)')
  return major == '0' and vim.fn.has(('nvim-0.%d'):format(minor - 1)) == 1
end

function M.deprecate(name, alternative, version, plugin, backtrace)
  vim.validate('name', name, 'string')
  vim.validate('alternative', alternative, 'string', true)
  vim.validate('version', version, 'string', true)
  vim.validate('plugin', plugin, 'string', true)
  local is_own = plugin == nil or plugin == 'Nvim'
  local message
  if is_own then
    message = name .. ' is deprecated. Run ":checkhealth vim.deprecated" for more information'
  else
    local advice = alternative and (', use %s instead.'):format(alternative) or '.'
    message = ('%s is deprecated%s\nFeature will be removed in %s %s'):format(name, advice, plugin, version)
  end
  if is_own and not is_due(version) or not vim.notify_once(message, vim.log.levels.WARN) then
    return nil
  end
  if not is_own and backtrace ~= false then
    vim.notify(debug.traceback('', 2):sub(2), vim.log.levels.WARN)
  end
  return message
end

return M
