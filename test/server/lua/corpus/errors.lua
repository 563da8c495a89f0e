for _, code in ipairs({
  'local t = {} return t.a.b', 'local t return t.x', 'return missing.x', 'local t = {} t[1].x = 1',
  'local u = nil return (function() local x = u.x end)()', 'missing()', 'local t = {} t.f()', 'local t = {} t:m()',
  'local s = 1 s:m()', '("x")()', 'return 1 + {}', 'local a, b = 1, "x" return a * b', 'return -{}', 'return #5',
  'local t = {} return t.x .. "a"', 'return "a" .. true', 'return 1 < "2"', 'return {} <= {}', 'return nil > 1',
  'for i = "a", 2 do end', 'for i = 1, {} do end', 'for i = 1, 2, nil do end', 'for k in 5 do end',
  'local t = {} t[nil] = 1', 'return { [0/0] = 1 }', 'local t = {} setmetatable(t, { __index = t }) return t.x',
  'error("plain")', 'error("none", 0)', 'error({ code = 1 })', 'error()', 'error(42)', 'return error("tail")',
  'local function check() error("blame", 2) end\ncheck()', '\n\nlocal x =\nnil\nx.y = 1',
  'assert(false)', 'assert(nil, "why")', 'assert(false, { 1 })', 'return assert(1, 2)', 'assert()',
  'string.rep()', 'string.rep(nil)', '("x"):rep({})', 'local f = math.floor f("x")', 'pairs(nil)', 'ipairs(1)',
  'setmetatable(1, {})', 'setmetatable({}, 1)', 'table.insert({}, 1, 2, 3)', 'table.concat({ {} })', 'next({}, "x")',
  'select(0)', 'tostring()', 'local t = { f = string.rep } t:f()', 'unpack({}, 1, 1e8)',
  'x = = 1', 'return 1 2', 'if x then', 'if x then\n\nelse', 'for i in', 'for i do end', 'f(', 'x = {\n1 2}', 'x', 'f() = 1',
  'local 1', 'x = "abc', 'x = "abc\n"', 'x = [[abc', '--[[ abc', 'x = [=abc', 'x = "\\q"', 'x = "\\256"', 'x = 1x', 'x = 1..2',
  'break', 'goto nowhere', '::a:: ::a::', 'goto a local x ::a:: print(x)', 'function f() return ... end', 'function f(1) end',
  'x = a:b', 'x = \1', 'x = ' .. ('('):rep(300) .. '1' .. (')'):rep(300),
}) do
  show(code:sub(1, 60), run(code))
end

show(pcall(error))
show(pcall(string.rep))
show(pcall(pcall, error, 'inner'))
show(xpcall(function(...) return ... end, print, 1, nil))
show(xpcall(function() error('x', 0) end, function(problem) return problem .. '!', 'dropped' end))
local function endless() return 1 + endless() end
local is_ok, problem = pcall(endless)
show(is_ok, problem:match('stack overflow'))

local traced = select(2, run([[
local t = {}
function t.inner() error('deep') end
local function outer() t.inner() end
return xpcall(function() outer() end, debug.traceback)]]))
show(traced, select(3, run('local function f() error("deep") end return xpcall(function() f() end, debug.traceback)')):match('^(.-)\n\t%[C%]: in function .pcall'))
show(loadstring('return 1 +', 'a name\nwith lines'))
show(loadstring('+', ('long'):rep(30)))
show(loadstring('+', '@' .. ('path/'):rep(30)))
