-- Ranges of text, counted from 0 and without their end: two rows, or row and column twice, or row, column and byte twice.
local M = {}

function M.unpack4(range)
  if #range == 2 then
    return range[1], 0, range[2], 0
  elseif #range == 6 then
    return range[1], range[2], range[4], range[5]
  end
  return range[1], range[2], range[3], range[4]
end

function M.unpack6(range)
  return unpack(range, 1, 6)
end

--- Negative if the first place comes before the second.
function M.compare(row, column, other_row, other_column)
  return row ~= other_row and row - other_row or column - other_column
end

function M.intercepts(one, other)
  local row, column, end_row, end_column = M.unpack4(one)
  local other_row, other_column, other_end_row, other_end_column = M.unpack4(other)
  return M.compare(end_row, end_column, other_row, other_column) > 0 and M.compare(row, column, other_end_row, other_end_column) < 0
end

function M.contains(outer, inner)
  local row, column, end_row, end_column = M.unpack4(outer)
  local inner_row, inner_column, inner_end_row, inner_end_column = M.unpack4(inner)
  return M.compare(row, column, inner_row, inner_column) <= 0 and M.compare(end_row, end_column, inner_end_row, inner_end_column) >= 0
end

--- Of two ranges with bytes. Gives nothing if they do not meet.
function M.intersection(one, other)
  local from, to = one[3] > other[3] and one or other, one[6] < other[6] and one or other
  return from[3] < to[6] and { from[1], from[2], from[3], to[4], to[5], to[6] } or nil
end

local function offset_of(source, row)
  if type(source) == 'number' then
    return vim.api.nvim_buf_get_offset(source, math.max(0, math.min(row, vim.api.nvim_buf_line_count(source))))
  end
  local offset = 0
  for _ = 1, row do
    offset = source:find('\n', offset + 1, true) or #source
  end
  return offset
end

function M.add_bytes(source, range)
  if #range == 6 then
    return range
  end
  local row, column, end_row, end_column = M.unpack4(range)
  return { row, column, offset_of(source, row) + column, end_row, end_column, offset_of(source, end_row) + end_column }
end

--- The range of a node, after what the directives of a query have said about it.
function M.of_node(node, source, metadata)
  if metadata and metadata.range then
    return M.add_bytes(assert(source), metadata.range)
  end
  local range, offset = { node:range(true) }, metadata and metadata.offset
  if offset then
    local moved = { range[1] + offset[1], range[2] + offset[2], range[4] + offset[3], range[5] + offset[4] }
    if M.compare(unpack(moved)) <= 0 then
      return M.add_bytes(assert(source), moved)
    end
  end
  return range
end

return M
