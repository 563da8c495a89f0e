-- Turns a snippet into the lines to insert and the places of its tab stops.
local grammar = require('vim.lsp._snippet_grammar')
local types = grammar.NodeType
local fn = vim.fn

local function expanding(what)
  return function()
    return fn.expand(what)
  end
end

local variables = {
  TM_SELECTED_TEXT = function() return '' end,
  TM_CURRENT_LINE = vim.api.nvim_get_current_line,
  TM_CURRENT_WORD = expanding('<cword>'),
  TM_LINE_INDEX = function() return tostring(fn.line('.') - 1) end,
  TM_LINE_NUMBER = function() return tostring(fn.line('.')) end,
  TM_FILENAME = expanding('%:t'),
  TM_FILENAME_BASE = expanding('%:t:r'),
  TM_DIRECTORY = expanding('%:p:h:t'),
  TM_FILEPATH = expanding('%:p'),
}

--- Gives the first text of each tab stop, and the highest number.
local function survey(nodes)
  local texts, highest, has_end = {}, 0, false
  for _, node in ipairs(nodes) do
    local number = node.data.tabstop
    if node.type == types.Placeholder then
      local text = tostring(node)
      assert(texts[number] == nil or texts[number] == text, 'Snippet has multiple placeholders for tabstop $' .. number)
      texts[number] = text
    end
    assert(not (has_end and number == 0), 'Snippet has multiple $0 tabstops')
    highest, has_end = math.max(highest, number or 0), has_end or number == 0
  end
  return texts, highest, has_end
end

--- Gives the lines for the cursor's place, and in their order the stops: `number`, `from`, `to` and `choices`.
return function(input)
  local nodes = grammar.parse(input).data.children
  local texts, highest, has_end = survey(nodes)
  local row, column = unpack(vim.api.nvim_win_get_cursor(0))
  local indent = vim.api.nvim_get_current_line():match('^%s*')
  local tab = vim.bo.expandtab and (' '):rep(fn.shiftwidth()) or '\t'
  local lines, stops = { '' }, {}

  local function position()
    return { row + #lines - 2, #lines[#lines] + (#lines == 1 and column or 0) }
  end
  local function append(text)
    for index, part in ipairs(vim.split(text:gsub('\t', tab), '\r?\n')) do
      lines[#lines + (index > 1 and 1 or 0)] = (index > 1 and indent or lines[#lines]) .. part
    end
  end
  local function append_stop(number, text, choices)
    local from = position()
    append(text)
    stops[#stops + 1] = { number = number, from = from, to = position(), choices = choices }
  end

  for _, node in ipairs(nodes) do
    local data = node.data
    if data.tabstop then
      append_stop(data.tabstop, texts[data.tabstop] or '', data.values)
    elseif data.name and not variables[data.name] then
      highest = highest + 1
      append_stop(highest, data.default and tostring(node) or data.name)
    else
      local value = data.name and variables[data.name]() or ''
      append(value ~= '' and value or tostring(node))
    end
  end
  if not has_end then
    append_stop(0, '')
  end
  return lines, stops
end
