-- `vim.treesitter.foldexpr`: fold levels from the `folds` queries.
local api = vim.api
local binding, query, Range = require('vim.treesitter._binding'), require('vim.treesitter.query'), require('vim.treesitter._range')
local M = {}

--- By buffer: `parser`, `levels` for each line, and `is_due` while new levels are on their way.
local states = {}

--- For each line, how many folds start there and how many end there.
local function count_folds(buffer, parser)
  local starts, ends, shortest = {}, {}, vim.wo.foldminlines
  parser:for_each_tree(function(tree, owner)
    local folds, seen = query.get(owner:lang(), 'folds'), {}
    for _, match, metadata in folds and folds:iter_matches(tree:root(), buffer) or function() end do
      for id, nodes in pairs(match) do
        if folds.captures[id] == 'fold' then
          local first, range = Range.of_node(nodes[1], buffer, metadata[id])[1] + 1, Range.of_node(nodes[#nodes], buffer, metadata[id])
          local last = range[5] == 0 and range[4] or range[4] + 1
          if last - first >= shortest and not seen[first .. ' ' .. last] then
            seen[first .. ' ' .. last] = true
            starts[first], ends[last] = (starts[first] or 0) + 1, (ends[last] or 0) + 1
          end
        end
      end
    end
  end)
  return starts, ends
end

local function levels_of(buffer, parser)
  local starts, ends = count_folds(buffer, parser)
  local levels, depth, deepest = {}, 0, vim.wo.foldnestmax
  for line = 1, api.nvim_buf_line_count(buffer) do
    local opened, closed = starts[line] or 0, ends[line] or 0
    -- A line that ends one fold and starts another belongs to the new one.
    local level = depth + opened - (opened > 0 and closed or 0)
    levels[line] = (opened > 0 and level <= deepest and '>' or '') .. math.min(level, deepest)
    depth = depth + opened - closed
  end
  return levels
end

local function refresh(buffer, state)
  if states[buffer] ~= state then
    return
  elseif api.nvim_get_mode().mode:find('^i') then
    api.nvim_create_autocmd('InsertLeave', { once = true, callback = vim.schedule_wrap(function() refresh(buffer, state) end) })
    return
  end
  state.parser:parse(true, function(_, trees)
    state.is_due = false
    if trees and states[buffer] == state then
      state.levels = levels_of(buffer, state.parser)
      binding.refold(buffer)
    end
  end)
end

local function watch(buffer, parser)
  local state = { parser = parser, levels = {} }
  local function plan()
    if not state.is_due then
      state.is_due = true
      vim.schedule(function() refresh(buffer, state) end)
    end
  end
  parser:register_cbs({
    on_changedtree = plan,
    on_detach = function() states[buffer] = nil end,
    on_bytes = function(_, _, row, column, _, old_rows, _, _, rows)
      -- Until the new levels are known, those of the other lines move with them.
      local levels, at = state.levels, row + (column == 0 and 1 or 2)
      if rows ~= old_rows and at <= #levels then
        local moved = vim.list_slice(levels, 1, at - 1)
        for _ = 1, rows do
          moved[#moved + 1] = '='
        end
        state.levels = vim.list_extend(moved, levels, at + old_rows)
      end
      plan()
    end,
  })
  states[buffer], state.is_due = state, true
  local is_late = false
  parser:parse(true, function(_, trees)
    state.is_due, state.levels = false, trees and levels_of(buffer, parser) or {}
    if is_late then
      binding.refold(buffer)
    end
  end)
  is_late = true
  return state
end

function M.foldexpr(line)
  local buffer = api.nvim_get_current_buf()
  local state = states[buffer]
  if not state then
    local parser = vim.treesitter.get_parser(buffer)
    state = parser and watch(buffer, parser) or { levels = {} }
    states[buffer] = state
  end
  return state.levels[line or vim.v.lnum] or '0'
end

local group = api.nvim_create_augroup('nvim.treesitter.fold', {})
local function start_over(event)
  local buffer = event.event == 'FileType' and event.buf or api.nvim_get_current_buf()
  if states[buffer] then
    states[buffer] = nil
    binding.refold(buffer)
  end
end
api.nvim_create_autocmd('OptionSet', { group = group, pattern = { 'foldminlines', 'foldnestmax' }, callback = start_over })
api.nvim_create_autocmd('FileType', { group = group, callback = start_over })

return M
