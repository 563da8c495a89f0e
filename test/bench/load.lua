local records, seed = {}, 1
for index = 1, 200000 do
  seed = (seed * 16807) % 2147483647
  records[index] = { id = index, score = seed, name = 'item' .. seed % 5000 }
end
table.sort(records, function(left, right)
  return left.score < right.score
end)

local counts, digits = {}, 0
for _, record in ipairs(records) do
  counts[record.name] = (counts[record.name] or 0) + 1
  digits = digits + #record.name:match('^%a+(%d+)$')
end
local _, swaps = (('the quick brown fox '):rep(50000)):gsub('(%w+) (%w+)', '%2 %1')

local sum = 0
for value in coroutine.wrap(function()
  for index = 1, 500000 do
    coroutine.yield(index)
  end
end) do
  sum = sum + value
end

local length = 0
for index = 1, 50000 do
  vim.api.nvim_buf_set_lines(0, -1, -1, true, { records[index].name })
  length = length + #vim.api.nvim_buf_get_lines(0, index, index + 1, true)[1]
end
return { records[1].id, counts.item7, digits, swaps, sum, length }
