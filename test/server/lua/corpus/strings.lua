local text = 'hello world'
show(text:sub(2, 4), text:sub(-3), text:sub(0), text:sub(5, 2), text:sub(-99, 2), text:sub(3, -99), text:sub(1.9, 99))
show(text:byte(), text:byte(-1), text:byte(99), text:byte(1, 3))
show(string.char(), string.char(0, 65, 255), text:len(), text:reverse(), ('Aé'):upper(), ('AÉ'):lower(), ('ab'):rep(3, '-'), ('x'):rep(0), string.len(12))

for _, case in ipairs({
  { 'o w' }, { 'o', 6 }, { 'o', -4 }, { '', 20 }, { 'l+' }, { '(l)(l)' }, { '()o()' }, { '^h' }, { '^e', 2 }, { 'd$' }, { '$' }, { 'x*' },
  { '.-o' }, { '.*o' }, { 'l?l?o' }, { '%s%a' }, { '[^%l]' }, { '[a-e]+' }, { '[]e]' }, { '[^]h]' }, { '[%a-]+' }, { '(.)%1' },
  { '%f[%w]%w+', 2 }, { '%f[%z]' }, { '%bhl' }, { '(h(e)(l+))' }, { 'o$ ' }, { 'h^' }, { '%W' }, { '*' }, { '.', 1, true },
  { '[a' }, { 'h%' }, { '(h' }, { 'h.)' }, { '%f' }, { '%b(' }, { '%2' },
}) do
  show(case[1], { pcall(string.find, text, unpack(case)) }, { pcall(string.match, text, case[1], case[2]) })
end
show(('f(a(b)c)d'):match('%b()'), ('"a" "b"'):match('%b""'), ('a\0b'):match('%z(.)'), ('a.b'):match('%.'), ('\200é'):match('[\128-\255]+'))
for _, class in ipairs({ 'a', 'c', 'd', 'g', 'l', 'p', 's', 'u', 'w', 'x' }) do
  show(class, ('aF9z_ \t\1~\200'):gsub('%' .. class, '+'), (('aF9z_ \t\1~\200'):gsub('%' .. class:upper(), '+')))
end

for key, value in ('a=1, b=2'):gmatch('(%w+)=(%w+)') do show(key, value) end
for word in ('a,,b'):gmatch('[^,]*') do show(word) end
show(text:gsub('o', '0', 1))
show(text:gsub('(%w+) (%w+)', '%2 %1 %0 %%'))
show(text:gsub('%w*', '<%0>'))
show(text:gsub('', '-'))
show(text:gsub('^.', '%1%1'))
show(text:gsub('()l', '%1'))
show(text:gsub('%w+', { hello = 1, world = false }))
show(text:gsub('(.)(.)', function(a, b) return a ~= 'l' and (b:gsub('(.)(.)', '') .. a) or nil end))
show(pcall(string.gsub, text, 'h', '%2'))
show(pcall(string.gsub, text, 'h', { h = {} }))
show(pcall(string.gsub, text, 'h'))

for _, case in ipairs({
  { '%d %i %5d|%-5d|%05d %+d % d %.3d', 3.9, -3.9, 1, 2, -3, 4, 5, 6 }, { '%x %X %#x %o %08x %x %u', 255, 255, 255, 8, 1, -1, 3 },
  { '%f %.2f %8.3f %-8.1f| %+.0f %e %.2E', 1, 2.345, -1.5, 1, 7, 12345.678, 0.00012 },
  { '%g %g %g %g %.3g %G %#g', 100000, 1000000, 0.0001, 0.00001, 1234.5, 1e-10, 1 }, { '%5.1f %d %f %f', 1e22, 2 ^ 53, 1 / 0, -1 / 0 },
  { '%s %s %s %5s|%-5s|%.2s', nil, true, 1.5, 'a', 'b', 'cdef' }, { '%q %c%c %% %a', 'a"\n\0\r1\\', 72, 105, 1.5 },
  { '%d', '12' }, { '%d', 'x' }, { '%d' }, { '%y', 1 }, { '%s', setmetatable({}, { __tostring = function() return 'own' end }) },
}) do
  show(pcall(string.format, unpack(case, 1, table.maxn(case))))
end

for _, digits in ipairs({ '10', ' 0x1F ', '1e1', '.5', '5.', '-0x1', '+1', '', ' ', '1 2', '1e', 'abc', '0x', '- 1', 'inf', '1\0' }) do
  show(digits, tonumber(digits))
end
show(tonumber('ff', 16), tonumber('z', 36), tonumber('8', 8), tonumber(' 101 ', 2), tonumber(nil), tonumber({}))
