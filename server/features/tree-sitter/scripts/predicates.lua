-- The predicates and directives that queries can use.
local function text_of(node, source, metadata)
  return vim.treesitter.get_node_text(node, source, { metadata = metadata })
end

local regexes = vim.defaulttable(function(pattern)
  return vim.regex((#pattern < 2 or pattern:find('^\\[vVmM]')) and pattern or '\\v' .. pattern)
end)

--- Each is asked about one node of the predicate's capture.
local tests = {
  eq = function(node, source, predicate, match)
    local other = predicate[3]
    if type(other) ~= 'string' then
      other = match[other] and text_of(match[other][1], source)
    end
    return text_of(node, source) == other
  end,
  match = function(node, source, predicate)
    return regexes[predicate[3]]:match_str(text_of(node, source))
  end,
  ['lua-match'] = function(node, source, predicate)
    return text_of(node, source):find(predicate[3])
  end,
  contains = function(node, source, predicate)
    local text = text_of(node, source)
    for index = 3, #predicate do
      if text:find(predicate[index], 1, true) then
        return true
      end
    end
  end,
}
tests['vim-match'] = tests.match

--- A capture without nodes passes.
local function over_nodes(test, needs_one)
  return function(match, _, source, predicate)
    local nodes = match[predicate[2]] or {}
    for _, node in ipairs(nodes) do
      if (not not test(node, source, predicate, match)) == needs_one then
        return needs_one
      end
    end
    return not needs_one or #nodes == 0
  end
end

local word_sets = setmetatable({}, { __mode = 'k' })

local function is_among(word, predicate)
  if not word_sets[predicate] then
    word_sets[predicate] = {}
    for index = 3, #predicate do
      word_sets[predicate][predicate[index]] = true
    end
  end
  return word_sets[predicate][word]
end

local predicates = {
  ['any-of?'] = over_nodes(function(node, source, predicate) return is_among(text_of(node, source), predicate) end, true),
  ['has-ancestor?'] = over_nodes(function(node, _, predicate) return node:_has_ancestor(unpack(predicate, 3)) end, true),
  ['has-parent?'] = over_nodes(function(node, _, predicate)
    local parent = node:parent()
    return parent and is_among(parent:type(), predicate)
  end, true),
}
for name, test in pairs(tests) do
  predicates[name .. '?'], predicates['any-' .. name .. '?'] = over_nodes(test, false), over_nodes(test, true)
end

local function of_capture(metadata, id)
  metadata[id] = metadata[id] or {}
  return metadata[id]
end

local function only_node(match, predicate)
  local nodes = match[predicate[2]] or {}
  assert(#nodes <= 1, ('#%s does not support captures on multiple nodes'):format(predicate[1]))
  return nodes[1]
end

local function trim(match, _, source, predicate, metadata)
  local node = only_node(match, predicate)
  if not node then
    return
  end
  local row, column, end_row, end_column = node:range()
  local lines = vim.split(text_of(node, source), '\n')
  if end_column == 0 and #lines <= end_row - row then
    lines[#lines + 1] = ''
  end
  local first, last, top = 1, #lines, row
  local function length_of(index)
    return #lines[index] + (index == 1 and select(2, node:start()) or 0)
  end
  while (predicate[5] == '1' or not predicate[3]) and last > 0 and not lines[last]:find('%S') do
    last = last - 1
    end_row, end_column = top + last - 1, last > 0 and length_of(last) or 0
  end
  while predicate[3] == '1' and first <= last and not lines[first]:find('%S') do
    first, row, column = first + 1, row + 1, 0
  end
  if first > last then
    local _, start = node:start()
    of_capture(metadata, predicate[2]).range = predicate[3] and { top, start, top, start } or nil
    return
  end
  if predicate[6] == '1' then
    end_column = end_column - #lines[last]:match('%s*$')
  end
  if predicate[4] == '1' then
    column = column + #lines[first]:match('^%s*')
  end
  if row < end_row or column <= end_column then
    of_capture(metadata, predicate[2]).range = { row, column, end_row, end_column }
  end
end

local directives = {
  ['set!'] = function(_, _, _, predicate, metadata)
    if #predicate >= 3 and type(predicate[2]) == 'number' then
      of_capture(metadata, predicate[2])[predicate[3]] = predicate[4]
    else
      metadata[predicate[2]] = predicate[3] or true
    end
  end,
  ['offset!'] = function(match, _, _, predicate, metadata)
    if match[predicate[2]] then
      local function at(index) return tonumber(predicate[index]) or 0 end
      of_capture(metadata, predicate[2]).offset = { at(3), at(4), at(5), at(6) }
    end
  end,
  ['gsub!'] = function(match, _, source, predicate, metadata)
    local node, id = only_node(match, predicate), predicate[2]
    if node then
      of_capture(metadata, id).text = text_of(node, source, metadata[id]):gsub(predicate[3], predicate[4])
    end
  end,
  ['trim!'] = trim,
}

return { predicates = predicates, directives = directives }
