show(load('return 1 + ...')(2), load('return x', 'name', 't', { x = 'own' })(), load('return 1', 'name', 'b'))
local pieces = { 'return ', '"jo', 'ined"' }
show(load(function() return table.remove(pieces, 1) end)())

local function read_global() return some_global end
local function make_reader() return function() return some_global end end
some_global = 'global'
setfenv(read_global, { some_global = 'private' })
setfenv(make_reader, { some_global = 'inherited' })
show(read_global(), make_reader()(), some_global, getfenv(read_global), getfenv() == _G, getfenv(print) == _G)
show(run('local getfenv = getfenv setfenv(1, {}) made = 1 return (getfenv(1))'))
show(run('module("a.b", package.seeall) function f() return type(_M), _NAME, _PACKAGE end return a.b.f()'))

local first, second = 'one', 'two'
local function uses() second = second .. '!' return first, second end
show(debug.getupvalue(uses, 1))
show(debug.getupvalue(uses, 2))
show(debug.getupvalue(uses, 3))
show(debug.setupvalue(uses, 1, 'changed'), debug.setupvalue(uses, 2, 'too'), uses())
show(second)

local copy = loadstring(string.dump(function(a) return a, first end))
show(copy(1))
show(pcall(string.dump, print))
show(run('local function named(a, ...)\nlocal info = debug.getinfo(1, "nSlu")\nreturn info end\nlocal info = named() return info'))
show(debug.getinfo(pcall, 'S').what, debug.getinfo(99), debug.getinfo(uses).func == uses, debug.getlocal(function(x, y) end, 2))

local function write(path, content)
  local file = assert(io.open(path, 'w'))
  file:write(content)
  file:close()
end
write('sample.lua', '#!shebang\nloads = (loads or 0) + 1 return { name = ... }')
write('silent.lua', '')
write('broken.lua', 'return +')
package.path, package.cpath = './?.lua', ''
package.preload.early = function(name) return name .. '!' end
show(require('sample'), require('sample') == package.loaded.sample, loads, require('silent'), require('early'))
show(dofile('sample.lua'), loadfile('sample.lua')('x'), loadfile('absent.lua'))
show(pcall(require, 'broken'))
show(pcall(require, 'absent.module'))
show(package.searchpath('sample', '?.x;?.lua'), package.searchpath('a.b', '?.x'))
