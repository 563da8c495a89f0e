-- `vim.F`: helpers for nil and for lists of values.
local M = {}

function M.if_nil(...)
  for index = 1, select('#', ...) do
    local value = select(index, ...)
    if value ~= nil then
      return value
    end
  end
  return nil
end

function M.ok_or_nil(is_ok, ...)
  if is_ok then
    return ...
  end
end

function M.npcall(fn, ...)
  return M.ok_or_nil(pcall(fn, ...))
end

function M.nil_wrap(fn)
  return function(...)
    return M.npcall(fn, ...)
  end
end

M.pack_len = table.pack

function M.unpack_len(packed)
  return unpack(packed, 1, packed.n or table.maxn(packed))
end

return M
