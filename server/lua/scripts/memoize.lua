-- `vim.func`.
local M = {}

local function joined(count)
  return function(...)
    local parts = { ... }
    for index = 1, count or select('#', ...) do
      parts[index] = tostring(parts[index])
    end
    return table.concat(parts, '\0', 1, count)
  end
end

--- `key_of` is a function, the position of an argument, 'concat', or 'concat-N' for the first N arguments.
function M._memoize(key_of, fn, is_weak)
  vim.validate('hash', key_of, { 'number', 'string', 'function' })
  vim.validate('fn', fn, 'function')
  if type(key_of) == 'string' then
    key_of = joined(tonumber(key_of:match('^concat%-(%d+)$')))
  elseif type(key_of) == 'number' then
    local position = key_of
    key_of = function(...)
      return (select(position, ...))
    end
  end
  local weakness = is_weak ~= false and { __mode = 'kv' } or nil
  local cache = setmetatable({}, weakness)
  local function clear(_, ...)
    if select('#', ...) == 0 then
      cache = setmetatable({}, weakness)
    else
      cache[key_of(...)] = nil
    end
  end
  return setmetatable({ clear = clear }, {
    __call = function(_, ...)
      local key = key_of(...)
      local results = cache[key] or vim.F.pack_len(fn(...))
      cache[key] = results
      return vim.F.unpack_len(results)
    end,
  })
end

return M
