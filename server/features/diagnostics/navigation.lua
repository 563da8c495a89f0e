-- Finds the next or previous diagnostic, and moves there.
local api = vim.api
local settings, store = require('vim.diagnostic._settings'), require('vim.diagnostic._store')
local M = {}

local function window_of(opts)
  return opts.winid or opts.win_id or 0
end

--- The places where the cursor would stand for each diagnostic, in order, one for each place.
local function stops_in(buffer, opts)
  local diagnostics = vim.diagnostic.get(buffer, opts)
  if opts._highest and #diagnostics > 0 then
    diagnostics = store.with_severity(diagnostics, store.sorted(diagnostics, true)[1].severity)
  end
  local stops = {}
  for _, diagnostic in ipairs(diagnostics) do
    local located = store.located(buffer, { diagnostic })[1]
    if located then
      local last_column = math.max(#api.nvim_buf_get_lines(buffer, located.lnum, located.lnum + 1, true)[1] - 1, 0)
      stops[#stops + 1] = { place = vim.pos(buffer, located.lnum, math.min(located.col, last_column)), diagnostic = located }
    end
  end
  table.sort(stops, function(left, right)
    return left.place < right.place
  end)
  return vim.list.unique(stops, function(stop)
    return stop.place.row .. ' ' .. stop.place.col
  end)
end

--- The stop `count` places after the cursor, or before it if that is negative.
local function find_stop(opts, count)
  local buffer = api.nvim_win_get_buf(window_of(opts))
  local here = vim.pos.cursor(buffer, opts.pos or opts.cursor_position or api.nvim_win_get_cursor(window_of(opts)))
  local stops = stops_in(buffer, opts)
  local found = vim.list.bisect(stops, { place = here }, { key = 'place', bound = count > 0 and 'upper' or 'lower' })
  local index = found + (count > 0 and count - 1 or count)
  if #stops == 0 or count == 0 then
    return nil
  elseif opts.wrap ~= false and math.abs(count) < math.huge then
    return stops[(index - 1) % #stops + 1]
  end
  return stops[count > 0 and found or found - 1] and stops[math.max(1, math.min(index, #stops))]
end

function M.jump(given)
  vim.validate('opts', given, 'table')
  assert(given.diagnostic or given.count, 'One of "diagnostic" or "count" must be specified in the options to vim.diagnostic.jump()')
  local opts = vim.tbl_extend('keep', given, settings.global.jump or {})
  local diagnostic = opts.diagnostic or (find_stop(opts, opts.count) or {}).diagnostic
  if not diagnostic then
    api.nvim_echo({ { 'No more valid diagnostics to move to', 'WarningMsg' } }, true, {})
    return nil
  end
  local window = window_of(opts)
  local buffer = api.nvim_win_get_buf(window)
  local located = store.located(buffer, { diagnostic })[1] or diagnostic
  api.nvim_win_call(window, function()
    vim.cmd("normal! m'")
    api.nvim_win_set_cursor(0, { located.lnum + 1, located.col })
    vim.cmd('normal! zv')
  end)
  local on_jump = opts.on_jump
  if opts.float and not on_jump then
    on_jump = function()
      local float = type(opts.float) == 'table' and opts.float or {}
      vim.diagnostic.open_float(vim.tbl_extend('keep', float, { bufnr = buffer, scope = 'cursor', focus = false }))
    end
  end
  if on_jump then
    vim.schedule_wrap(on_jump)(diagnostic, buffer)
  end
  return diagnostic
end

for name, count in pairs({ next = 1, prev = -1 }) do
  M['get_' .. name] = function(opts)
    return (find_stop(opts or {}, count) or {}).diagnostic
  end
  M['get_' .. name .. '_pos'] = function(opts)
    local diagnostic = M['get_' .. name](opts)
    return diagnostic ~= nil and { diagnostic.lnum, diagnostic.col }
  end
  M['goto_' .. name] = function(opts)
    M.jump(vim.tbl_extend('keep', { count = count }, opts or {}, { float = true }))
  end
end

return M
