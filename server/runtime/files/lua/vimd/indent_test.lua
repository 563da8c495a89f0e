-- `:IndentTest`: indents the marked blocks of `NAME.in` files, and compares each result with `NAME.ok`.
local fn = vim.fn
local M = {}

local offsets = { AT = 0, NEXT = 1, PREV = -1 }

local function indent_block(start, stop)
  local is_whole = true
  for number = start + 1, stop - 1 do
    local kind, argument = fn.getline(number):match('INDENT_(%u+)%s+(.-)%s*$')
    argument = argument and argument:gsub('%s*%*/$', ''):gsub('%s*%-%->$', '')
    if kind == 'EXE' then
      vim.cmd(argument)
    elseif offsets[kind] then
      fn.cursor(number + 1, 1)
      local found = fn.search(argument, 'cW', stop)
      assert(found > 0, ('line %d: pattern not found: %s'):format(number, argument))
      vim.cmd(('normal! %dG=='):format(found + offsets[kind]))
      is_whole = false
    end
  end
  if is_whole and stop - start > 1 then
    vim.cmd(('silent normal! %dG=%dG'):format(start + 1, stop - 1))
  end
end

--- Writes the result to `NAME.out` if it is right, and else to `NAME.fail`. Gives the first line that is wrong, if any.
function M.run(path)
  local stem = path:gsub('%.in$', '')
  local expected = fn.readfile(stem .. '.ok')
  vim.cmd('silent noswapfile split ' .. fn.fnameescape(path))
  local buffer = vim.api.nvim_get_current_buf()
  local is_done, problem = pcall(function()
    fn.cursor(1, 1)
    local start = fn.search([[\<START_INDENT\>]], 'cW')
    assert(start > 0, 'no START_INDENT')
    while start > 0 do
      local stop = fn.search([[\<END_INDENT\>]], 'W')
      assert(stop > 0, ('line %d: no END_INDENT'):format(start))
      indent_block(start, stop)
      fn.cursor(stop, 1)
      start = fn.search([[\<START_INDENT\>]], 'W')
    end
  end)
  local actual, wrong = fn.getbufline(buffer, 1, '$'), nil
  vim.cmd('bwipeout! ' .. buffer)
  assert(is_done, ('%s: %s'):format(path, problem))
  for number = math.max(#actual, #expected), 1, -1 do
    wrong = actual[number] ~= expected[number] and number or wrong
  end
  fn.delete(stem .. (wrong and '.out' or '.fail'))
  fn.writefile(actual, stem .. (wrong and '.fail' or '.out'))
  return wrong
end

--- Takes files, patterns and folders.
function M.command(names)
  local failures, count = {}, 0
  for _, name in ipairs(names) do
    for _, path in ipairs(fn.glob(fn.isdirectory(name) == 1 and name .. '/*.in' or name, true, true)) do
      local wrong = M.run(path)
      failures[#failures + 1], count = wrong and ('%s:%d'):format(path, wrong), count + 1
    end
  end
  if #failures > 0 or count == 0 then
    error(count == 0 and 'No .in files found' or 'Wrong indent at ' .. table.concat(failures, ', '), 0)
  end
  print(('%d passed'):format(count))
end

return M
