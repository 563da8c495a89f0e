-- A server's completion items as the items of `complete()`.
local lsp = vim.lsp
local M = {}

local snippet_format, color_kind = lsp.protocol.InsertTextFormat.Snippet, lsp.protocol.CompletionItemKind.Color

local function with_defaults(result)
  local items, defaults = result.items or result, result.itemDefaults or {}
  for _, item in ipairs(items) do
    for _, name in ipairs({ 'insertTextFormat', 'insertTextMode', 'data' }) do
      item[name] = item[name] or defaults[name]
    end
    local range = defaults.editRange
    if range and not item.textEdit then
      item.textEdit = vim.tbl_extend('error', range.start and { range = range } or range, { newText = item.textEditText or item.insertText or item.label })
    end
  end
  return items
end

local function matches(text, prefix)
  if prefix == '' then
    return true
  elseif vim.o.completeopt:find('fuzzy') then
    return #vim.fn.matchfuzzy({ text }, prefix) > 0
  end
  local ignores_case = vim.o.ignorecase and not (vim.o.smartcase and prefix:find('%u'))
  return vim.startswith(ignores_case and text:lower() or text, ignores_case and prefix:lower() or prefix)
end

function M.text_of(item)
  return item.textEdit and item.textEdit.newText or item.insertText ~= '' and item.insertText or item.label
end

function M.is_snippet(item)
  return item.insertTextFormat == snippet_format and (item.textEdit or item.insertText) ~= nil
end

function M.plain_text_of(item)
  local is_parsed, snippet = pcall(lsp._snippet_grammar.parse, M.text_of(item))
  return M.is_snippet(item) and is_parsed and tostring(snippet) or M.text_of(item)
end

--- What stands in the text while the item is selected. A snippet is only expanded when it is accepted.
local function word_of(item, prefix)
  if not M.is_snippet(item) then
    return (M.text_of(item):match('^[^\r\n]*'))
  end
  local text = item.insertText and M.plain_text_of({ insertText = item.insertText, insertTextFormat = snippet_format }) or M.plain_text_of(item)
  local word = #text < #item.label and vim.fn.matchstr(text, [[\k*]]) or item.label
  return item.filterText and (not matches(word, prefix) or not word:find('^[%w_]')) and item.filterText or word
end

function M.documentation_of(item)
  local documentation = item.documentation
  return type(documentation) == 'table' and documentation.value or documentation or ''
end

local function color_group(item)
  local text = M.documentation_of(item)
  local red, green, blue = text:match('rgba?%((%d+),%s*(%d+),%s*(%d+)')
  local hex = red and ('%02x%02x%02x'):format(red, green, blue) or text:match('#(%x%x%x%x%x%x)')
  if hex then
    vim.api.nvim_set_hl(0, '@lsp.color.' .. hex:lower(), { fg = '#' .. hex })
    return '@lsp.color.' .. hex:lower()
  end
end

local function convert(item, prefix, client_id)
  local details, color = item.labelDetails or {}, item.kind == color_kind and color_group(item) or nil
  return {
    word = word_of(item, prefix),
    abbr = item.label .. (details.detail or ''),
    abbr_hlgroup = (item.deprecated or vim.list_contains(item.tags or {}, 1)) and 'DiagnosticDeprecated' or '',
    kind = color and '■' or lsp.protocol.CompletionItemKind[item.kind] or 'Unknown',
    kind_hlgroup = color,
    menu = details.description or item.detail or '',
    info = M.documentation_of(item),
    icase = 1,
    dup = 1,
    empty = 1,
    user_data = { nvim = { lsp = { completion_item = item, client_id = client_id } } },
  }
end

--- The byte column at which the item's edit starts in this line.
local function start_of(item, line, row, encoding)
  local range = item.textEdit and (item.textEdit.range or item.textEdit.insert)
  return range and range.start.line == row and vim.str_byteindex(line, encoding, range.start.character, false) or nil
end

local function sort_key(entry)
  local item = entry.user_data.nvim.lsp.completion_item
  return item.sortText or item.label
end

--- Gives the items that suit the text before the cursor, and the column where they start if a server has named one.
function M.convert_results(line, row, cursor, client_id, word_start, named_start, result, encoding)
  local items, entries = with_defaults(result), {}
  for _, item in ipairs(items) do
    local own_start = start_of(item, line, row, encoding)
    named_start = own_start and math.min(named_start or own_start, own_start) or named_start
  end
  local start = named_start or word_start
  for _, item in ipairs(items) do
    local own_start = math.max(start_of(item, line, row, encoding) or start, start)
    local prefix = line:sub(own_start + 1, cursor)
    if not prefix:find('%w') or matches(item.filterText or item.label, prefix) then
      entries[#entries + 1] = convert(item, prefix, client_id)
      entries[#entries].word = line:sub(start + 1, own_start) .. entries[#entries].word
    end
  end
  table.sort(entries, function(left, right) return sort_key(left) < sort_key(right) end)
  return entries, named_start
end

return M
