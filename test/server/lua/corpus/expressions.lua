show(1 + 2 * 3 ^ 2 ^ 0.5, -2 ^ 2, 2 ^ -1, not 1 == 2, 1 .. 2 .. 3, 'a' .. 1.5, 7 / 2, 4 / 2)
show(7 % 3, -7 % 3, 7 % -3, 5.5 % 2, 1 % 0, 1 / 0, -1 / 0, 1 ^ (0 / 0))
show('10' + 1, '0x10' * 2, ' 5 ' - 1, '1e2' / 4, -'3', 10 .. '')
show(1e14, 1e15, 123456789012345678, 0.1, 1 / 3, 1e-5, 1e100, 2 ^ 53, 100000000000000 - 1, 0x.8p1, 0xA.8, 3., .5e1)
show(nil and 1, false or nil, 0 and 'zero', '' or 'x', nil or false, 1 and nil, not nil, not 0)
show(1 < 2, 2 <= 2, 'a' < 'b', 'a' < 'B', '' < 'a', 'a\0b' > 'a', '\200' > 'z', 1 == '1', {} == {}, 0 / 0 ~= 0 / 0)
show(#'abc', #'', #{ 1, 2, 3 }, #{ n = 1 }, #{ 1, 2, nil }, #{ nil, nil, 3 })
show('\65\066\x43\u{e9}\u{20AC}\z
      tail', '\a\b\f\v\'\"\\', 'a\
b', [[
first]], [==[a]]b]=]c]==]) --[=[ a long
comment ]=] show('after')

local function three()
  return 1, 2, 3
end
local function nothing() end
show(three(), three())
show((three()), { three(), three() }, { three(), x = 1 }, { nothing() }, (nothing()))
show(select('#', nothing()), select('#', nothing(), nothing()), select('#', nil, nil), select(-1, three()), select(2, three()))
show({ [1] = 'a', 'b' }, { x = 1, x = 2 }, { [1.5] = 1, [true] = 2, 'p'; 'q', }, { x = nil, [3] = three() })

local function pack(first, ...)
  local a, b = ...
  return first, a, b, select('#', ...), { ... }, (...)
end
show(pack())
show(pack(1, nil, 3))

local a, b, c = three()
a, b = b, a
show(a, b, c)
local list, index = { 1, 2 }, 1
index, list[index] = index + 1, 20
show(index, list)
local x, y, z = 1
show(x, y, z)
x, y = 1, 2, show('extra values are worked out')

local order = {}
local function note(value)
  order[#order + 1] = value
  return value
end
local _ = { note(1), [note(2)] = note(3), note(4) + note(5) * note(6), note(7) .. note(8) }
show(order)

local counter = 0
local function bump()
  counter = counter + 1
  return counter
end
show(bump() + bump() * 10, counter)
local object = { name = 'o', inner = {} }
function object.inner:greet(greeting)
  return self == object.inner, greeting
end
show(object.inner:greet 'hi', object.inner:greet { 1 }, ('x'):rep(3), #('abc'):upper())
local goto = 1
show(goto, { __proto__ = 1, constructor = 2 }, ({}).toString, ({})['__proto__'])
