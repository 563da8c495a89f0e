local seen = {}
for i = 10, 1, -4 do
  seen[#seen + 1] = i
end
for i = 1, 2, 0.5 do
  seen[#seen + 1] = i
  i = 100
end
for i = '1', 0 do
  seen[#seen + 1] = i
end
local step = -1
for i = 2, 1, step do
  step = 5
  seen[#seen + 1] = i
end
show(seen)

local closures = {}
for i = 1, 3 do
  local shared = i
  closures[i] = { get = function() return i, shared end, add = function() shared = shared + 10 end }
end
closures[2].add()
show(closures[1].get())
show(closures[2].get())

local n = 0
repeat
  local done = n >= 2
  n = n + 1
until done
while true do
  n = n * 2
  if n > 20 then
    break
  elseif n == 6 then
    n = n + 1
  else
    n = n + 2
  end
end
show(n)

local kept = {}
for i = 1, 3 do
  for j = 1, 3 do
    if j == 2 then goto continue end
    if i == 2 then break end
    if i + j == 6 then goto finished end
    local product = i * j
    kept[#kept + 1] = product
    ::continue::
  end
end
::finished::
show(kept)

do
  local made, k = {}, 1
  ::again::
  local fresh = k
  made[k] = function() fresh = fresh + 1 return fresh end
  k = k + 1
  if k <= 2 then goto again end
  show(made[1](), made[1](), made[2]())
end

local function range(limit)
  return function(_, last)
    if last < limit then return last + 1, last * last end
  end, nil, 0
end
for i, square, missing in range(2) do show(i, square, missing) end
for i, v in ipairs({ 'a', 'b', nil, 'd' }) do show(i, v) end
for k, v in next, { only = 1 } do show(k, v) end
for v in setmetatable({ left = 2 }, { __call = function(self) self.left = self.left - 1 return self.left >= 0 and self.left or nil end }) do
  show(v)
end

local function count_down(k, total)
  if k == 0 then return total, 'end' end
  return count_down(k - 1, total + k)
end
show(count_down(1000000, 0))
local is_even, is_odd
function is_even(k) if k == 0 then return true end return is_odd(k - 1) end
function is_odd(k) if k == 0 then return false end return is_even(k - 1) end
show(is_even(300001), coroutine.wrap(is_even)(300000))

local function fibonacci(k) return k < 2 and k or fibonacci(k - 1) + fibonacci(k - 2) end
show(fibonacci(20))
local function replaced() return replaced end
local original = replaced
replaced = 1
show(original())
