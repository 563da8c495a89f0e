-- `vim.iter`. An iterator over a list works through it at each step of the pipeline, and can be used from both ends.
-- Any other one is lazy. Either way an item is one value, or several packed in a `Tuple`.
local Tuple = {}

local function pack(...)
  if select('#', ...) > 1 and ... ~= nil then
    return setmetatable({ n = select('#', ...), ... }, Tuple)
  end
  return (...)
end

local function spread(item)
  if getmetatable(item) == Tuple then
    return unpack(item, 1, item.n)
  end
  return item
end

local Iter = {}
Iter.__index = Iter

local ListIter = setmetatable({}, Iter)
ListIter.__index = ListIter

function Iter:_take_item()
  local item = self._peeked
  if item == nil then
    return self._pull()
  end
  self._peeked = nil
  return item
end

function ListIter:_take_item()
  if self._first <= self._last then
    self._first = self._first + 1
    return self._items[self._first - 1]
  end
end

--- Adds a step to the pipeline. `stage` is given the function that pulls items, and returns the one that replaces it.
function Iter:_through(stage)
  local source = setmetatable({ _pull = self._pull, _peeked = self._peeked }, Iter)
  self._peeked, self._pull = nil, stage(function()
    return source:_take_item()
  end)
  return self
end

function ListIter:_through(stage)
  local items = {}
  for item in stage(function()
    return self:_take_item()
  end) do
    items[#items + 1] = item
  end
  self._items, self._first, self._last = items, 1, #items
  return self
end

--- `convert` gives the item that replaces an item, or nil to drop it.
local function converted(iterator, convert)
  return iterator:_through(function(pull)
    return function()
      for item in pull do
        local result = convert(item)
        if result ~= nil then
          return result
        end
      end
    end
  end)
end

function Iter:next()
  return spread(self:_take_item())
end
Iter.__call, ListIter.__call = Iter.next, Iter.next

function Iter:peek()
  self._peeked = self:_take_item()
  return spread(self._peeked)
end

function ListIter:peek()
  if self._first <= self._last then
    return spread(self._items[self._first])
  end
end

function Iter:map(fn)
  return converted(self, function(item)
    return pack(fn(spread(item)))
  end)
end

function Iter:filter(accepts)
  return converted(self, function(item)
    if accepts(spread(item)) then
      return item
    end
  end)
end

function Iter:unique(key)
  local seen = {}
  return self:filter(function(...)
    local identity = ...
    if key then
      identity = type(key) == 'string' and identity[key] or type(key) ~= 'string' and key(...) or nil
    end
    if identity == nil then
      return true
    end
    local is_new = not seen[identity]
    seen[identity] = true
    return is_new
  end)
end

function Iter:enumerate()
  local count = 0
  return self:map(function(...)
    count = count + 1
    return count, ...
  end)
end

--- A count as the predicate that holds that many times.
local function as_predicate(limit)
  if type(limit) ~= 'number' then
    return limit
  end
  return function()
    limit = limit - 1
    return limit >= 0
  end
end

function Iter:take(limit)
  local holds, left = as_predicate(limit), type(limit) == 'number' and limit or math.huge
  return self:_through(function(pull)
    return function()
      local item
      if left > 0 then
        item = pull()
      end
      if item ~= nil and holds(spread(item)) then
        left = left - 1
        return item
      end
      left = 0
    end
  end)
end

function Iter:skip(limit)
  if type(limit) == 'number' then
    while limit > 0 and self:_take_item() ~= nil do
      limit = limit - 1
    end
  else
    while self:peek() ~= nil and limit(self:peek()) do
      self:_take_item()
    end
  end
  return self
end

function Iter:nth(position)
  if position > 0 then
    return self:skip(position - 1):next()
  elseif position < 0 then
    return self:rskip(-position - 1):pop()
  end
end

function Iter:each(fn)
  for item in self._take_item, self do
    fn(spread(item))
  end
end

function Iter:fold(total, combine)
  for item in self._take_item, self do
    total = combine(total, spread(item))
  end
  return total
end

function Iter:totable()
  local list = {}
  for item in self._take_item, self do
    list[#list + 1] = getmetatable(item) == Tuple and { spread(item) } or item
  end
  return list
end

function Iter:join(separator)
  return table.concat(self:totable(), separator)
end

function Iter:last()
  local last
  for item in self._take_item, self do
    last = item
  end
  return spread(last)
end

local function search(iterator, step, wanted)
  for item in step, iterator do
    if type(wanted) == 'function' and wanted(spread(item)) or spread(item) == wanted then
      return spread(item)
    end
  end
  return nil
end

function Iter:find(wanted)
  return search(self, self._take_item, wanted)
end

function Iter:any(holds)
  for item in self._take_item, self do
    if holds(spread(item)) then
      return true
    end
  end
  return false
end

function Iter:all(holds)
  return not self:any(function(...)
    return not holds(...)
  end)
end

for _, name in ipairs({ 'flatten', 'pop', 'rev', 'rfind', 'rpeek', 'rskip', 'slice' }) do
  Iter[name] = function()
    error(name .. '() requires an array-like table', 2)
  end
end

function ListIter:_pop_item()
  if self._first <= self._last then
    self._last = self._last - 1
    return self._items[self._last + 1]
  end
end

function ListIter:pop()
  return spread(self:_pop_item())
end

function ListIter:rpeek()
  if self._first <= self._last then
    return spread(self._items[self._last])
  end
end

function ListIter:rfind(wanted)
  return search(self, self._pop_item, wanted)
end

function ListIter:rskip(count)
  self._last = math.max(self._last - math.max(count, 0), self._first - 1)
  return self
end

function ListIter:slice(first, last)
  return self:rskip(self._last - self._first + 1 - last):skip(first - 1)
end

function ListIter:rev()
  return self:_through(function()
    return function()
      return self:_pop_item()
    end
  end)
end

--- The values of a table with integer keys, in the order of the keys. Nil for any other table.
local function values_in_order(source)
  if vim.islist(source) then
    return table.move(source, 1, #source, 1, {})
  elseif not vim.isarray(source) then
    return nil
  end
  local values = {}
  for _, value in vim.spairs(source) do
    values[#values + 1] = value
  end
  return values
end

local function append_flattened(list, item, depth)
  if depth < 1 or type(item) ~= 'table' then
    list[#list + 1] = item
    return
  end
  for _, value in ipairs(values_in_order(item) or error('flatten() requires an array-like table', 0)) do
    append_flattened(list, value, depth - 1)
  end
end

function ListIter:flatten(depth)
  local items = {}
  for _, item in ipairs(self:totable()) do
    append_flattened(items, item, depth or 1)
  end
  self._items, self._first, self._last = items, 1, #items
  return self
end

local function new(source, state, control)
  if type(source) == 'table' and not vim.is_callable(source) then
    local items = values_in_order(source)
    if items then
      return setmetatable({ _items = items, _first = 1, _last = #items }, ListIter)
    end
    source, state, control = pairs(source)
  elseif not vim.is_callable(source) then
    error('src must be a table or function', 2)
  end
  local is_done = false
  local function remember(...)
    control = ...
    is_done = control == nil
    return pack(...)
  end
  return setmetatable({
    _pull = function()
      if not is_done then
        return remember(source(state, control))
      end
    end,
  }, Iter)
end

return setmetatable({}, {
  __call = function(_, ...)
    return new(...)
  end,
})
