local meta = {}
for _, event in ipairs({ 'add', 'sub', 'mul', 'div', 'mod', 'pow', 'concat', 'unm' }) do
  meta['__' .. event] = function(left, right) return event .. ':' .. type(left) .. ':' .. type(right), 'dropped' end
end
local object = setmetatable({}, meta)
show(object + 1, 1 - object, object * object, '2' / object, object % 1, 2 ^ object, object .. 'x', 1 .. 2 .. object, -object)

local ordered = { __lt = function(a, b) return a.v < b.v and 'yes' end, __eq = function(a, b) return a.v == b.v and 1 end }
local one, two, uno = setmetatable({ v = 1 }, ordered), setmetatable({ v = 2 }, ordered), setmetatable({ v = 1 }, ordered)
show(one < two, one > two, one <= two, one >= two, one == uno, one ~= uno, one == two, rawequal(one, uno), one == { v = 1 })

local Base = { kind = 'base' }
Base.__index = Base
function Base:describe() return self.kind .. ' ' .. tostring(self.size) end
local Derived = setmetatable({}, Base)
Derived.__index = Derived
local instance = setmetatable({ size = 1 }, Derived)
for round = 1, 4 do
  show(instance:describe())
  if round == 1 then Derived.kind = 'derived' end
  if round == 2 then instance.kind, instance.size = 'own', nil end
  if round == 3 then instance.kind, Derived.kind = nil, nil end
end

local log, store = {}, {}
local proxy = setmetatable({ present = 1 }, {
  __index = function(_, key) return key .. '!' end,
  __newindex = function(t, key, value) log[#log + 1] = key rawset(t, key, value) end,
})
proxy.present, proxy.a, proxy[1] = 2, 1, 1
proxy.a = nil
proxy.a = 3
table.sort(log, function(a, b) return tostring(a) < tostring(b) end)
show(log, proxy.b, proxy[2], rawget(proxy, 'b'), proxy)
setmetatable({}, { __newindex = store }).x = 1
show(store)

show(setmetatable({}, { __call = function(self, ...) return type(self), ... end })(1, nil))
show(tostring(setmetatable({}, { __tostring = function() return 'named' end })), #setmetatable({ 1 }, { __len = function() return 9 end }))
local locked = setmetatable({}, { __metatable = 'locked' })
show(getmetatable(locked), pcall(setmetatable, locked, {}))
show(getmetatable('').__index == string, getmetatable(1))

local data = newproxy(true)
getmetatable(data).__len = function() return 7 end
getmetatable(data).__index = { field = 1 }
show(type(data), #data, data.field, getmetatable(newproxy(data)) == getmetatable(data))

local held = {}
local by_key, by_value = setmetatable({}, { __mode = 'k' }), setmetatable({}, { __mode = 'v' })
local finalized = false
local function fill()
  by_key[held], by_key[{}], by_key.name = 1, 2, 3
  by_value.held, by_value.lost, by_value[1], by_value.text = held, function() return held end, {}, 'text'
  getmetatable(newproxy(true)).__gc = function() finalized = true end
end
fill()
collectgarbage()
collectgarbage()
show(by_key, by_value, finalized)
