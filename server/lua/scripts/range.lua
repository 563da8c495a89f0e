-- `vim.range`: the text from one `vim.pos` up to another.
local Pos = vim.pos
local Range = {}

local slots = { start_row = 1, start_col = 2, end_row = 3, end_col = 4, buf = 5 }

function Range.__index(range, key)
  return slots[key] and range[slots[key]] or Range[key]
end

local function start_of(range)
  return Pos(range.buf, range.start_row, range.start_col)
end

local function end_of(range)
  return Pos(range.buf, range.end_row, range.end_col)
end

function Range.__eq(left, right)
  return start_of(left) == start_of(right) and end_of(left) == end_of(right)
end

function Range.__lt(left, right)
  return end_of(left) <= start_of(right)
end

function Range.__le(left, right)
  return left < right or left == right
end

function Range.new(...)
  local start, finish = ...
  if select('#', ...) == 5 then
    start, finish = Pos(...), Pos((...), select(4, ...))
  elseif getmetatable(start) ~= Pos or getmetatable(finish) ~= Pos then
    error('invalid parameters', 2)
  elseif start.buf ~= finish.buf then
    error('start and end positions must belong to the same buffer', 2)
  end
  return setmetatable({ start.row, start.col, finish.row, finish.col, start.buf }, Range)
end

function Range:is_empty()
  return start_of(self) >= end_of(self)
end

function Range:has(inner)
  if getmetatable(inner) == Pos then
    return start_of(self) <= inner and inner < end_of(self)
  end
  return not self:is_empty() and start_of(self) <= start_of(inner) and end_of(inner) <= end_of(self)
end

function Range.intersect(left, right)
  if left.buf ~= right.buf then
    return nil
  end
  local start = start_of(start_of(left) < start_of(right) and right or left)
  local finish = end_of(end_of(left) < end_of(right) and left or right)
  return start < finish and Range.new(start, finish) or nil
end

Range.extmark = Range.new

function Range:to_extmark()
  local row, column = start_of(self):to_extmark()
  return row, column, end_of(self):to_extmark()
end

function Range.cursor(buffer, start, finish)
  return Range.new(Pos.cursor(buffer, start), Pos.cursor(buffer, finish))
end

function Range:to_cursor()
  return self.start_row + 1, self.start_col, self.end_row + 1, self.end_col
end

function Range.lsp(buffer, range, encoding)
  return Range.new(Pos.lsp(buffer, range.start, encoding), Pos.lsp(buffer, range['end'], encoding))
end

function Range:to_lsp(encoding)
  return { start = start_of(self):to_lsp(encoding), ['end'] = end_of(self):to_lsp(encoding) }
end

return setmetatable(Range, {
  __call = function(_, ...)
    return Range.new(...)
  end,
})
