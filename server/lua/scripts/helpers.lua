-- Members of `vim` that are a few lines each.
local api = vim.api
local M = {}

function M.defer_fn(fn, timeout)
  vim.validate('fn', fn, 'callable', true)
  local timer = vim.uv.new_timer()
  timer:start(timeout, 0, vim.schedule_wrap(function()
    if not timer:is_closing() then
      timer:close()
    end
    fn()
  end))
  return timer
end

function M._resolve_bufnr(buffer)
  vim.validate('bufnr', buffer, 'number', true)
  return (buffer == nil or buffer == 0) and api.nvim_get_current_buf() or buffer
end

function M._tointeger(value, base)
  local number = tonumber(value, base)
  return number and number % 1 == 0 and number or nil
end

function M._assert_integer(value, base)
  return M._tointeger(value, base) or error(('Cannot convert %s to integer'):format(tostring(value)))
end

local function row_and_column(place)
  if type(place) ~= 'string' then
    return { place[1], place[2] }
  end
  local position = vim.fn.getpos(place)
  return { position[2] - 1, position[3] - 1 }
end

--- Moves a byte column forward to the end of the character that it is in.
local function round_up(line, column)
  return column < #line and vim.str_byteindex(line, 'utf-32', vim.str_utfindex(line, 'utf-32', column)) or column
end

function M.region(buffer, from, to, kind, is_inclusive)
  vim.deprecate('vim.region', 'vim.fn.getregionpos()', '0.13')
  if not api.nvim_buf_is_loaded(buffer) then
    vim.fn.bufload(buffer)
  end
  from, to = row_and_column(from), row_and_column(to)
  if from[1] > to[1] or from[1] == to[1] and from[2] > to[2] then
    from, to = to, from
  end
  if from[1] < 0 or from[2] < 0 then
    return {}
  end
  local width, region = tonumber(kind:match('^\22(%d+)')), {}
  for row = from[1], to[1] do
    local line = api.nvim_buf_get_lines(buffer, row, row + 1, true)[1]
    if width then
      region[row] = { round_up(line, from[2]), round_up(line, from[2] + width) }
    elseif kind == 'V' then
      region[row] = { 0, -1 }
    else
      local last = row == to[1] and line ~= '' and round_up(line, to[2] + (is_inclusive and 1 or 0)) or -1
      region[row] = { row == from[1] and from[2] or 0, last }
    end
  end
  return region
end

return M
