-- `vim.lsp.log`.
local M = { levels = vim.deepcopy(vim.log.levels) }

--- A server that floods the log must not fill the disk. A full log takes the place of the one before.
local max_bytes = 10 * 1024 * 1024
local threshold = M.levels.WARN
local path = vim.fs.joinpath(vim.fn.stdpath('log'), 'lsp.log')
vim.fn.mkdir(vim.fs.dirname(path), 'p')

local function format(level, ...)
  local parts = { ('[%s][%s]'):format(level, os.date('%Y-%m-%d %H:%M:%S')) }
  for index = 1, select('#', ...) do
    local value = select(index, ...)
    parts[index + 1] = type(value) == 'string' and value or vim.inspect(value, { newline = ' ', indent = '' })
  end
  return table.concat(parts, '\t') .. '\n'
end

for name, level in pairs(vim.log.levels) do
  M.levels[level], M[name] = name, level
  --- Tells whether the level is being logged.
  M[name:lower()] = function(...)
    local entry = level >= threshold and select('#', ...) > 0 and format(name, ...)
    local file = entry and io.open(path, 'a')
    if file then
      file:write(entry)
      local is_full = (file:seek('end') or 0) > max_bytes
      file:close()
      if is_full then
        os.rename(path, path .. '.old')
      end
    end
    return level >= threshold
  end
end

function M.get_filename()
  return path
end

function M._set_filename(name)
  path = name
end

function M.should_log(level)
  return level >= threshold
end

function M.get_level()
  return threshold
end

function M.set_level(level)
  vim.validate('level', level, { 'string', 'number' })
  local number = type(level) == 'string' and M.levels[level:upper()] or level
  assert(type(number) == 'number' and M.levels[number], 'Invalid log level: ' .. level)
  threshold = number
end

function M.set_format_func(handle)
  vim.validate('handle', handle, 'function')
  format = handle
end

return M
