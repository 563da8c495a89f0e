-- What the programs of the corpus print with. It writes the same in every interpreter.
local function describe(value)
  if type(value) == 'string' then
    return ('%q'):format(value)
  elseif type(value) ~= 'table' then
    return (tostring(value):gsub(': .*', ''))
  end
  local parts = {}
  for key, item in pairs(value) do
    parts[#parts + 1] = describe(key) .. '=' .. describe(item)
  end
  table.sort(parts)
  return '{' .. table.concat(parts, ' ') .. '}'
end

function show(...)
  local parts = {}
  for index = 1, select('#', ...) do
    parts[index] = describe((select(index, ...)))
  end
  io.write(debug.getinfo(2, 'l').currentline, ': ', table.concat(parts, ', '), '\n')
end

--- The outcome of running a piece of code.
function run(code, ...)
  local chunk, problem = loadstring(code, '=code')
  if not chunk then
    return 'syntax', problem
  end
  return pcall(chunk, ...)
end
