-- `vim.snippet`. Each tab stop is an extmark, and only those being edited grow with text typed at their edges.
local api, fn = vim.api, vim.fn
local M = {}

local namespace = api.nvim_create_namespace('nvim.snippet')
--- The snippet being filled in: `buffer`, `stops` in the order of the text, `numbers` in that of jumps, `step`, and `whole`.
local session

local function range_of(mark)
  local row, column, details = unpack(api.nvim_buf_get_extmark_by_id(session.buffer, namespace, mark, { details = true }))
  if row then
    return row, column, details.end_row, details.end_col
  end
end

local function text_of(stop)
  local row, column, end_row, end_column = range_of(stop.mark)
  return api.nvim_buf_get_text(session.buffer, row, column, end_row, end_column, {})
end

--- Lets `growing` take the text that is put at its edges, which so pushes the later stops along.
local function favour(growing)
  local is_later = false
  for _, stop in ipairs(session.stops) do
    local row, column, end_row, end_column = range_of(stop.mark)
    api.nvim_buf_set_extmark(session.buffer, namespace, row, column, {
      id = stop.mark,
      end_row = end_row,
      end_col = end_column,
      right_gravity = is_later,
      end_right_gravity = is_later or stop == growing,
      hl_group = stop.number == growing.number and 'SnippetTabstopActive' or 'SnippetTabstop',
    })
    is_later = is_later or stop == growing
  end
end

local function copy_to_twins()
  local current = session.current
  local text = text_of(current)
  for _, stop in ipairs(session.stops) do
    if stop.number == current.number and not vim.deep_equal(text_of(stop), text) then
      favour(stop)
      local row, column, end_row, end_column = range_of(stop.mark)
      api.nvim_buf_set_text(session.buffer, row, column, end_row, end_column, text)
      favour(current)
    end
  end
end

local function holds_cursor(mark)
  local line, column = unpack(api.nvim_win_get_cursor(0))
  local first_row, first_column, last_row, last_column = range_of(mark)
  return first_row ~= nil
    and (line - 1 > first_row or line - 1 == first_row and column >= first_column)
    and (line - 1 < last_row or line - 1 == last_row and column <= last_column)
end

local function on_change()
  local row, column, end_row, end_column = range_of(session.whole)
  if not row or row == end_row and column == end_column or end_row >= api.nvim_buf_line_count(session.buffer) then
    M.stop()
  else
    copy_to_twins()
  end
end

local function on_move()
  if fn.mode():find('^[is]') and not holds_cursor(session.current.mark) and not session.is_jumping then
    M.stop()
  end
end

local function listen()
  local group = api.nvim_create_augroup('nvim.snippet', {})
  for events, callback in pairs({
    [{ 'TextChanged', 'TextChangedI', 'TextChangedP' }] = on_change,
    [{ 'CursorMoved', 'CursorMovedI' }] = on_move,
    [{ 'BufLeave' }] = M.stop,
  }) do
    api.nvim_create_autocmd(events, { group = group, buffer = session.buffer, callback = callback })
  end
end

local function offer_choices(stop)
  if session and session.current == stop and fn.mode() == 'i' and M.active() then
    local _, start = range_of(stop.mark)
    local typed = text_of(stop)[1]
    local others = vim.tbl_filter(function(choice) return choice ~= typed end, stop.choices)
    fn.complete(start + 1, vim.list_extend(typed ~= '' and { typed } or {}, others))
  end
end

--- Runs in Insert mode, once the keys of a jump have reached it.
function M._arrive(row, column, choices)
  api.nvim_win_set_cursor(0, { row + 1, column })
  if session then
    session.is_jumping = false
    if choices then
      -- The menu waits a moment, so that jumping straight past a choice leaves it empty.
      local stop = session.current
      vim.defer_fn(function() offer_choices(stop) end, 100)
    end
  end
end

--- Runs in Normal mode, and leaves Visual mode on.
function M._select(row, column, end_row, end_column)
  api.nvim_win_set_cursor(0, { row + 1, column })
  vim.cmd('normal! v')
  if vim.o.selection == 'exclusive' then
    api.nvim_win_set_cursor(0, { end_row + 1, end_column })
  elseif end_column > 0 then
    api.nvim_win_set_cursor(0, { end_row + 1, end_column - 1 })
  else
    api.nvim_win_set_cursor(0, { end_row, #fn.getline(end_row) })
  end
  if session then
    session.is_jumping = false
  end
end

local function keys_to_enter(stop)
  local row, column, end_row, end_column = range_of(stop.mark)
  local mode = fn.mode()
  local to_normal = mode == 'n' and '' or '<Esc>'
  if stop.choices or row == end_row and column == end_column then
    local arrive = ('<Cmd>lua vim.snippet._arrive(%d, %d, %s)<CR>'):format(end_row, end_column, stop.choices ~= nil)
    return (mode == 'i' and '' or to_normal .. 'i') .. arrive
  end
  return ('%s<Cmd>lua vim.snippet._select(%d, %d, %d, %d)<CR><C-G><C-R>_'):format(to_normal, row, column, end_row, end_column)
end

function M.jump(direction)
  if not M.active({ direction = direction }) then
    return
  end
  if fn.pumvisible() == 1 then
    fn.complete(fn.col('.'), {})
  end
  if session.current then
    copy_to_twins()
  end
  session.step, session.is_jumping = session.step + direction, true
  session.current = vim.iter(session.stops):find(function(stop)
    return stop.number == session.numbers[session.step]
  end)
  favour(session.current)
  api.nvim_feedkeys(vim.keycode(keys_to_enter(session.current)), 'ni', false)
  if session.current.number == 0 then
    M.stop()
  end
end

local function add_mark(from, to, grows)
  return api.nvim_buf_set_extmark(0, namespace, from[1], from[2], {
    end_row = to[1],
    end_col = to[2],
    right_gravity = false,
    end_right_gravity = grows,
  })
end

function M.expand(input)
  local lines, stops = require('vim.snippet._layout')(input)
  M.stop()
  local line, column = unpack(api.nvim_win_get_cursor(0))
  api.nvim_buf_set_text(0, line - 1, column, line - 1, column, lines)
  local numbers = {}
  for _, stop in ipairs(stops) do
    stop.mark, numbers[#numbers + 1] = add_mark(stop.from, stop.to, false), stop.number
  end
  table.sort(vim.list.unique(numbers))
  table.insert(numbers, table.remove(numbers, 1))
  local whole = add_mark({ line - 1, column }, { line + #lines - 2, #lines[#lines] + (#lines == 1 and column or 0) }, true)
  session = { buffer = api.nvim_get_current_buf(), stops = stops, numbers = numbers, step = 0, whole = whole }
  listen()
  M.jump(1)
end

function M.active(filter)
  local is_here = session ~= nil and session.buffer == api.nvim_get_current_buf()
  return is_here and not (filter and filter.direction and not session.numbers[session.step + filter.direction])
end

function M.stop()
  if session then
    api.nvim_del_augroup_by_name('nvim.snippet')
    if api.nvim_buf_is_valid(session.buffer) then
      api.nvim_buf_clear_namespace(session.buffer, namespace, 0, -1)
    end
    session = nil
  end
end

return M
