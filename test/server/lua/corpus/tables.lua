local list = { 'a', 'c' }
table.insert(list, 'd')
table.insert(list, 2, 'b')
table.insert(list, #list + 1, 'e')
show(list, table.concat(list), table.concat(list, ', ', 2, 3), table.concat({}, 'x'), table.concat({ 1, 2.5 }, ' '))
show(table.remove(list), table.remove(list, 1), table.remove(list, 2), list)
show(select('#', table.remove({})), table.remove(list, 9), table.getn(list), table.maxn({ 1, [7.5] = 1, x = 1 }))
show(table.move({ 1, 2, 3 }, 1, 3, 2), table.move({ 1, 2, 3 }, 2, 3, 1), table.move({ 1, 2 }, 1, 2, 2, { 'x' }))
show(unpack({ 1, 2, 3 }, 2), unpack({ [0] = 'z', 1 }, 0, 2))

local numbers, seed = {}, 7
for index = 1, 500 do
  seed = seed * 16807 % 2147483647
  numbers[index] = seed % 1000
end
table.sort(numbers)
show(numbers[1], numbers[250], numbers[500])
table.sort(numbers, function(a, b) return a > b end)
show(numbers[1], numbers[2], (pcall(table.sort, { 1, 'x' })))

local backwards = {}
for index = 40, 1, -1 do backwards[index] = index end
show(#backwards, backwards[40], next(backwards))
for index = 40, 31, -1 do backwards[index] = nil end
show(#backwards)

local mixed = { 1, 2, 3, [10] = 1, [1.5] = 1, [-1] = 1, [0] = 1, [true] = 1, ['1'] = 1, [print] = 1 }
mixed[2 ^ 0], mixed[-0] = 'one', 'zero'
show(mixed)
local visited = 0
for key in pairs(mixed) do
  mixed[key] = nil
  visited = visited + 1
end
show(visited, next(mixed))

local queue, size = {}, 0
for index = 1, 1000 do
  queue['k' .. index], queue['k' .. index - 3] = index, nil
end
local key, value = next(queue)
while key do
  size, queue[key] = size + value, nil
  key, value = next(queue, key)
end
show(size, queue)

local function read_b(record) return record.b end
for _, record in ipairs({ { a = 1, b = 2 }, { b = 3, a = 4 }, { a = 5 }, { a = 6, b = 7 }, queue }) do show(read_b(record)) end
queue.b = 8
show(read_b(queue), table.foreachi({ 'x', 'y' }, function(index, item) return index == 2 and item or nil end))
require('table.clear')(list)
show(list, require('table.new')(4, 4))
