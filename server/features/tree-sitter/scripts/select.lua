-- Grows, shrinks and moves the Visual selection along the nodes of the tree.
local api, fn = vim.api, vim.fn
local Range = require('vim.treesitter._range')
local M = {}

--- An item is `{ range, nodes, parent }`: all the nodes, of any language, that have that range.
local function range_of(node)
  local row, column, end_row, end_column = node:range()
  if end_column == 0 and end_row > row then
    end_row, end_column = end_row - 1, #fn.getline(end_row)
    end_column = end_row == row and math.max(end_column, column + 1) or math.max(end_column, 1)
  end
  return { row, column, end_row, end_column }
end

--- The parts of the injected trees that lie directly in `range`, and in none of `inner`.
local function injected_in(owner, range, inner)
  local found = {}
  for _, child in vim.spairs(owner:children()) do
    for _, tree in vim.spairs(child:trees()) do
      local whole = range_of(tree:root())
      if Range.contains(range, whole) and not vim.iter(inner):any(function(item) return Range.contains(item.range, whole) end) then
        if not vim.iter(found):any(function(item) return Range.intercepts(item.range, whole) end) then
          table.insert(found, { range = whole, node = tree:root(), owner = child })
        end
      end
    end
  end
  return found
end

--- The items below one, in order. A child that covers as much as its parent is looked through.
local function children_of(item)
  local own = {}
  for _, node in ipairs(item.node:named_children()) do
    own[#own + 1] = node:byte_length() > 0 and { range = range_of(node), node = node, owner = item.owner } or nil
  end
  local injected = injected_in(item.owner, item.range, own)
  local children = vim.list_extend(vim.tbl_filter(function(child)
    return not vim.iter(injected):any(function(other) return Range.intercepts(other.range, child.range) end)
  end, own), injected)
  if #children == 1 and vim.deep_equal(children[1].range, item.range) then
    children = children_of(children[1])
  end
  table.sort(children, function(one, other) return Range.compare(one.range[1], one.range[2], other.range[1], other.range[2]) < 0 end)
  for index, child in ipairs(children) do
    child.parent, child.siblings, child.index = item, children, index
  end
  return children
end

--- The selection, or the cursor's character, and whether the cursor is at its start.
local function selection()
  local from, to = fn.getpos('v'), fn.getpos('.')
  local is_reversed = Range.compare(from[2], from[3], to[2], to[3]) > 0
  if is_reversed then
    from, to = to, from
  end
  local line = fn.getline(to[2])
  if fn.mode() == 'V' then
    return { from[2] - 1, 0, to[2] - 1, math.max(#line, 1) }, is_reversed
  end
  local is_exclusive = vim.o.selection == 'exclusive' and not vim.deep_equal(from, to)
  local length = is_exclusive and 0 or math.max(#fn.matchstr(line, '.', to[3] - 1), 1)
  return { from[2] - 1, from[3] - 1, to[2] - 1, to[3] - 1 + length }, is_reversed
end

local function select_range(range, is_reversed)
  local last = math.min(range[3] + 1, fn.line('$'))
  local ends = { { range[1] + 1, range[2] }, { last, math.max(range[4] - (vim.o.selection == 'exclusive' and 0 or 1), 0) } }
  if fn.mode() ~= 'v' then
    vim.cmd('normal! v')
  end
  api.nvim_win_set_cursor(0, ends[is_reversed and 2 or 1])
  vim.cmd('normal! o')
  api.nvim_win_set_cursor(0, ends[is_reversed and 1 or 2])
end

--- The smallest item that holds a range, or else the root.
local function item_around(parser, range)
  local root = parser:parse({ range[1], range[3] })[1]:root()
  local item, inner = nil, { range = range_of(root), node = root, owner = parser }
  while inner do
    item = inner
    inner = vim.iter(children_of(item)):find(function(child) return Range.contains(child.range, range) end)
  end
  return item
end

--- The selections that growing has left behind, and the state in which they still count.
local history = { ranges = {} }

local function sibling(item, step)
  while item.siblings and #item.siblings == 1 do
    item = item.parent
  end
  return item.siblings and item.siblings[item.index + step]
end

local function extended(parser, range, step)
  local around = item_around(parser, range)
  local next_one = vim.deep_equal(around.range, range) and sibling(around, step)
  if not next_one then
    local candidates = vim.iter(children_of(around))
    next_one = (step > 0 and candidates or candidates:rev()):find(function(child)
      local edge = step > 0 and 3 or 1
      return Range.compare(child.range[edge], child.range[edge + 1], range[edge], range[edge + 1]) * step > 0
    end)
  end
  local other = next_one and next_one.range or range
  return step > 0 and { range[1], range[2], other[3], other[4] } or { other[1], other[2], range[3], range[4] }
end

--- Each gives the range after one step, from the item around the selection, which may be exactly that item.
local steps = {
  parent = function(item, range, is_exact)
    local target = is_exact and item.parent or item
    history.ranges[#history.ranges + 1] = is_exact and item.parent and range or nil
    return target.range
  end,
  child = function(item, range, is_exact)
    if is_exact then
      local first = children_of(item)[1]
      return table.remove(history.ranges) or (first or item).range
    end
    while true do
      local children = children_of(item)
      local inside = vim.iter(children):find(function(child) return Range.contains(range, child.range) end)
      local crossed = vim.iter(children):find(function(child) return Range.intercepts(range, child.range) end)
      if inside or not crossed then
        return (inside or item).range
      end
      item = crossed
    end
  end,
  next = function(item) return (sibling(item, 1) or item).range end,
  prev = function(item) return (sibling(item, -1) or item).range end,
  extend_next = function(_, range, _, parser) return extended(parser, range, 1) end,
  extend_prev = function(_, range, _, parser) return extended(parser, range, -1) end,
}

for name, step in pairs(steps) do
  M['select_' .. name] = function(count)
    local parser = assert(vim.treesitter.get_parser(0))
    local range, is_reversed = selection()
    local state = { parser:source(), vim.b.changedtick, range }
    if not vim.deep_equal(history.state, state) or name ~= 'parent' and name ~= 'child' then
      history.ranges = {}
    end
    local is_visual = fn.mode():find('^[vV\22]') ~= nil
    for _ = 1, count or 1 do
      local item = item_around(parser, range)
      range, is_visual = step(item, range, is_visual and vim.deep_equal(item.range, range), parser), true
    end
    select_range(range, is_reversed)
    history.state = { state[1], state[2], range }
  end
end

--- For `an` and `in`, which ask a language server where there is no parser.
function M.object(direction)
  local parser = vim.treesitter.get_parser(0)
  if parser and not parser._is_stand_in then
    M[direction > 0 and 'select_parent' or 'select_child'](vim.v.count1)
  else
    vim.lsp.buf.selection_range(direction * vim.v.count1)
  end
end

return M
