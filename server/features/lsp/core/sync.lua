-- `vim.lsp.sync`: a change of lines as the edit that a server is told.
local M = {}

local function is_inside_character(text, index)
  local byte = text:byte(index)
  return byte ~= nil and byte >= 0x80 and byte < 0xc0
end

local function common_start(old, new)
  local length = 0
  while length < #old and old:byte(length + 1) == new:byte(length + 1) do
    length = length + 1
  end
  while length > 0 and (is_inside_character(old, length + 1) or is_inside_character(new, length + 1)) do
    length = length - 1
  end
  return length
end

local function common_end(old, new, limit)
  local length = 0
  while length < limit and old:byte(#old - length) == new:byte(#new - length) do
    length = length + 1
  end
  while length > 0 and is_inside_character(old, #old - length + 1) do
    length = length - 1
  end
  return length
end

--- The rows from `first` up to `last` of `before` became those up to `new_last` of `after`, which need hold no others.
function M.compute_diff(before, after, first, last, new_last, encoding, line_break)
  local old, new = table.concat(before, line_break, first + 1, last), table.concat(after, line_break, first + 1, new_last)
  local function units(text)
    return vim.str_utfindex(text, encoding)
  end
  local function edit(row, lead, end_row, end_lead, removed, text)
    local range = { start = { line = row, character = units(lead) }, ['end'] = { line = end_row, character = units(end_lead) } }
    return { range = range, rangeLength = units(removed), text = text }
  end

  if first == last and first > 0 and not before[first + 1] then
    return edit(first - 1, before[first], first, '', line_break, line_break .. (new_last > first and new .. line_break or ''))
  elseif first == last or first == new_last and (first > 0 or before[last + 1]) then
    return edit(first, '', last, '', last > first and old .. line_break or '', new_last > first and new .. line_break or '')
  end
  local head = common_start(before[first + 1], new_last > first and after[first + 1] or '')
  local tail = last == first + 1 and new_last == last and common_end(old, new, math.min(#old, #new) - head) or 0
  return edit(first, old:sub(1, head), last - 1, before[last]:sub(1, -tail - 1), old:sub(head + 1, -tail - 1), new:sub(head + 1, -tail - 1))
end

return M
