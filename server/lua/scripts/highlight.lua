-- `vim.hl`
local api = vim.api
local M = { priorities = { syntax = 50, treesitter = 100, semantic_tokens = 125, diagnostics = 150, user = 200 } }

--- A place as `getpos()` gives it, from a (row, column) pair or from what `getpos()` takes. Column -1 is the line's end.
local function position_of(buffer, place)
  if type(place) == 'string' then
    return vim.fn.getpos(place)
  end
  local column = (place[2] == -1 or place[2] == vim.v.maxcol) and vim.v.maxcol or place[2] + 1
  return { buffer, place[1] + 1, column, 0 }
end

--- Keeps a position inside the text. Gives its line.
local function confine(buffer, position)
  local line_count = api.nvim_buf_line_count(buffer)
  if position[2] > line_count then
    position[2], position[3] = line_count, vim.v.maxcol
  end
  local line = api.nvim_buf_get_lines(buffer, position[2] - 1, position[2], true)[1]
  position[3] = math.min(position[3], #line + 1)
  return line
end

--- The ranges that a region covers, each as the row and column of its start and of its exclusive end.
local function ranges_of(buffer, start, finish, kind, is_inclusive, takes_line_end)
  confine(buffer, start)
  local last_line = confine(buffer, finish)
  -- An end inside a character takes in all of it.
  while not is_inclusive and last_line:find('^[\128-\191]', finish[3]) do
    finish[3] = finish[3] + 1
  end
  local options = { type = kind, exclusive = not is_inclusive and not takes_line_end, eol = true }
  local segments = vim.fn.getregionpos(start, finish, options)
  if (kind == 'v' or kind == 'V') and #segments > 0 then
    local last = segments[#segments][2]
    segments = { { segments[1][1], last } }
    if kind == 'V' or takes_line_end or last[3] > #api.nvim_buf_get_lines(buffer, last[2] - 1, last[2], true)[1] then
      last[2], last[3] = last[2] + 1, 0
    end
  end
  return vim.tbl_map(function(segment)
    local first, last = unpack(segment)
    return { first[2] - 1, math.max(first[3] - 1, 0), last[2] - 1, last[3] }
  end, segments)
end

function M.range(buffer, namespace, group, start, finish, opts)
  opts = opts or {}
  buffer = buffer == 0 and api.nvim_get_current_buf() or buffer
  local takes_line_end = type(finish) == 'table' and finish[2] == -1
  start, finish = position_of(buffer, start), position_of(buffer, finish)
  if start[2] < 1 or finish[2] < 1 then
    return
  end
  local marks = {}
  local ranges = api.nvim_buf_call(buffer, function()
    return ranges_of(buffer, start, finish, opts.regtype or 'v', opts.inclusive, takes_line_end)
  end)
  for index, range in ipairs(ranges) do
    local options = { hl_group = group, end_row = range[3], end_col = range[4], priority = opts.priority or M.priorities.user, strict = false }
    marks[index] = api.nvim_buf_set_extmark(buffer, namespace, range[1], range[2], options)
  end
  local function clear()
    for _, mark in ipairs(api.nvim_buf_is_valid(buffer) and marks or {}) do
      api.nvim_buf_del_extmark(buffer, namespace, mark)
    end
    marks = {}
  end
  if (opts.timeout or -1) ~= -1 then
    return vim.defer_fn(clear, opts.timeout), clear
  end
end

local yank_timer, clear_yank

function M.on_yank(opts)
  vim.validate('opts', opts, 'table', true)
  opts = opts or {}
  local event = opts.event or vim.v.event
  local is_unwanted = not opts.on_macro and vim.fn.reg_executing() ~= '' or opts.on_visual == false and event.visual
  if is_unwanted or event.operator ~= 'y' or event.regtype == '' then
    return
  end
  if yank_timer and not yank_timer:is_closing() then
    yank_timer:close()
    clear_yank()
  end
  local namespace = api.nvim_create_namespace('nvim.hlyank')
  api.nvim__ns_set(namespace, { wins = { api.nvim_get_current_win() } })
  local options = { regtype = event.regtype, inclusive = true, priority = opts.priority, timeout = opts.timeout or 150 }
  yank_timer, clear_yank = M.range(0, namespace, opts.higroup or 'IncSearch', "'[", "']", options)
end

return M
