-- The members of `vim` that call a function for each item of a table, and the ring buffer.
local validate = vim.validate
local M = { list = {} }

function M.tbl_map(fn, t)
  validate('func', fn, 'callable')
  validate('t', t, 'table')
  local mapped = {}
  for key, value in pairs(t) do
    mapped[key] = fn(value)
  end
  return mapped
end

function M.tbl_filter(fn, t)
  validate('func', fn, 'callable')
  validate('t', t, 'table')
  local kept = {}
  for _, value in pairs(t) do
    if fn(value) then
      kept[#kept + 1] = value
    end
  end
  return kept
end

function M.tbl_contains(t, wanted, opts)
  validate('t', t, 'table')
  validate('opts', opts, 'table', true)
  local is_predicate = opts and opts.predicate
  if is_predicate then
    validate('value', wanted, 'callable')
  end
  for _, value in pairs(t) do
    if is_predicate and wanted(value) or not is_predicate and value == wanted then
      return true
    end
  end
  return false
end

--- A key is a function of an item, or the name of one of its fields.
local function key_of(item, key)
  if key == nil then
    return item
  elseif type(key) == 'string' then
    return item[key]
  end
  return key(item)
end

function M.list.unique(list, key)
  validate('t', list, 'table')
  local seen, count, length = {}, 0, #list
  for index = 1, length do
    local item = list[index]
    local identity = key_of(item, key)
    if identity == nil or not seen[identity] then
      count = count + 1
      list[count] = item
    end
    if identity ~= nil then
      seen[identity] = true
    end
  end
  for index = length, count + 1, -1 do
    list[index] = nil
  end
  return list
end

function M.list.bisect(list, value, opts)
  validate('t', list, 'table')
  validate('opts', opts, 'table', true)
  opts = opts or {}
  local low, high, wanted = opts.lo or 1, opts.hi or #list + 1, key_of(value, opts.key)
  while low < high do
    local middle = math.floor((low + high) / 2)
    local found = key_of(list[middle], opts.key)
    if opts.bound == 'upper' and not (wanted < found) or opts.bound ~= 'upper' and found < wanted then
      low = middle + 1
    else
      high = middle
    end
  end
  return low
end

local Ringbuf = {}
Ringbuf.__index = Ringbuf

function Ringbuf:clear()
  self._items, self._first, self._next = {}, 0, 0
end

function Ringbuf:push(item)
  self._items[self._next % self._size + 1] = item
  self._next = self._next + 1
  self._first = math.max(self._first, self._next - self._size)
end

function Ringbuf:peek()
  if self._first < self._next then
    return self._items[self._first % self._size + 1]
  end
  return nil
end

function Ringbuf:pop()
  local item = self:peek()
  if self._first < self._next then
    self._items[self._first % self._size + 1] = nil
    self._first = self._first + 1
  end
  return item
end
Ringbuf.__call = Ringbuf.pop

function M.ringbuf(size)
  validate('size', size, 'number')
  return setmetatable({ _items = {}, _size = size, _first = 0, _next = 0 }, Ringbuf)
end

return M
