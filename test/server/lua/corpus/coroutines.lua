local worker = coroutine.create(function(a, b)
  local c, d = coroutine.yield(a + b)
  show(c, d, coroutine.yield())
  return 'done', nil
end)
show(coroutine.status(worker), coroutine.resume(worker, 1, 2))
show(coroutine.resume(worker, 'c'))
show(coroutine.resume(worker, 1, nil))
show(coroutine.status(worker), coroutine.resume(worker))

local function walk(tree)
  for _, child in ipairs(tree) do
    if type(child) == 'table' then walk(child) else coroutine.yield(child) end
  end
end
for leaf in coroutine.wrap(function() walk({ 1, { 2, { 3 } }, 4 }) end) do show(leaf) end

local function drain(body)
  local thread, yielded = coroutine.create(body), {}
  while true do
    local outcome = { coroutine.resume(thread, #yielded + 1) }
    if coroutine.status(thread) == 'dead' then return yielded, unpack(outcome, 1, table.maxn(outcome)) end
    yielded[#yielded + 1] = outcome[2]
  end
end
show(drain(function() return pcall(function() error(coroutine.yield('in pcall'), 0) end) end))
show(drain(function() return xpcall(function() error('e' .. coroutine.yield('in xpcall'), 0) end, string.upper) end))
show(drain(function() return pcall(coroutine.yield, 'direct') end))
show(drain(function()
  local total = 0
  for value in function() return total < 5 and coroutine.yield('step') or nil end do total = total + value end
  return total
end))

local yielding = {}
for _, event in ipairs({ 'index', 'newindex', 'add', 'concat', 'lt', 'eq', 'call', 'unm' }) do
  yielding['__' .. event] = function() return coroutine.yield(event) end
end
local left, right = setmetatable({}, yielding), setmetatable({}, yielding)
show(drain(function()
  left.x, left[1] = 1, 2
  return left.x, left[2], left + 1, 'a' .. left, left < right, left <= right, left ~= right, left(), -left
end))
show(drain(function() table.sort({ 1, 2 }, coroutine.yield) end))
show(pcall(coroutine.yield))
show(drain(function() error({ code = 1 }) end))

local outer
outer = coroutine.create(function()
  show(coroutine.running() == outer, coroutine.status(outer), coroutine.isyieldable())
  show(coroutine.wrap(function() return coroutine.status(outer) end)())
  show(coroutine.resume(outer))
end)
coroutine.resume(outer)
show(coroutine.running(), coroutine.isyieldable())
show(run('local f = coroutine.wrap(function() error("inside") end) f()'))
show(run('local f = coroutine.wrap(function() end) f() f()'))
show(run('local t = coroutine.create(function()\nlocal function f() coroutine.yield() end f() end) coroutine.resume(t) return debug.traceback(t)'))

local shared = 0
local function add() shared = shared + 1 return shared end
show(add(), coroutine.wrap(add)(), add())
