-- `vim.pos`: a row and a byte column, both from 0, in a buffer.
local api = vim.api
local Pos = {}

local slots = { row = 1, col = 2, buf = 3 }

function Pos.__index(position, key)
  return slots[key] and position[slots[key]] or Pos[key]
end

function Pos.__eq(left, right)
  return left.row == right.row and left.col == right.col
end

function Pos.__lt(left, right)
  return left.row < right.row or left.row == right.row and left.col < right.col
end

function Pos.new(buffer, row, column)
  vim.validate('buf', buffer, 'number')
  vim.validate('row', row, 'number')
  vim.validate('col', column, 'number')
  return setmetatable({ row, column, vim._resolve_bufnr(buffer) }, Pos)
end

local function line_at(buffer, row)
  vim.fn.bufload(buffer)
  return api.nvim_buf_get_lines(buffer, row, row + 1, false)[1] or ''
end

function Pos.cursor(buffer, cursor)
  return Pos.new(buffer, cursor[1] - 1, cursor[2])
end

function Pos:to_cursor()
  return self.row + 1, self.col
end

Pos.extmark = Pos.new

--- The start of the line after the last one becomes the end of the last line.
function Pos:to_extmark()
  if self.col == 0 and self.row == api.nvim_buf_line_count(self.buf) then
    return self.row - 1, #line_at(self.buf, self.row - 1)
  end
  return self.row, self.col
end

function Pos.lsp(buffer, position, encoding)
  buffer = vim._resolve_bufnr(buffer)
  return Pos.new(buffer, position.line, vim.str_byteindex(line_at(buffer, position.line), encoding, position.character, false))
end

function Pos:to_lsp(encoding)
  return { line = self.row, character = vim.str_utfindex(line_at(self.buf, self.row), encoding, self.col, false) }
end

function Pos.offset(buffer, offset)
  local low, high = 0, api.nvim_buf_line_count(buffer)
  while low < high do
    local middle = math.ceil((low + high) / 2)
    if api.nvim_buf_get_offset(buffer, middle) <= offset then
      low = middle
    else
      high = middle - 1
    end
  end
  return Pos.new(buffer, low, offset - api.nvim_buf_get_offset(buffer, low))
end

function Pos:to_offset()
  return api.nvim_buf_get_offset(self.buf, self.row) + self.col
end

return setmetatable(Pos, {
  __call = function(_, ...)
    return Pos.new(...)
  end,
})
