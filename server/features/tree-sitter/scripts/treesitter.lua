-- `vim.treesitter`
local api = vim.api
local binding, language, Range = require('vim.treesitter._binding'), require('vim.treesitter.language'), require('vim.treesitter._range')

local parts = { _fold = true, _range = true, _select = true, dev = true, highlighter = true, language = true, languagetree = true, query = true }
local M = setmetatable({ language_version = 15, minimum_language_version = 13, get_range = Range.of_node }, {
  __index = function(module, name)
    module[name] = parts[name] and require('vim.treesitter.' .. name) or nil
    return rawget(module, name)
  end,
})

--- By buffer.
local parsers = {}

function M._create_parser(buffer, lang, options)
  buffer = vim._resolve_bufnr(buffer)
  local parser = M.languagetree.new(buffer, lang, options)
  api.nvim_buf_attach(buffer, false, {
    on_bytes = function(_, ...) parser:_on_bytes(...) end,
    on_reload = function() parser:invalidate(true) end,
    on_detach = function()
      parsers[buffer] = parsers[buffer] ~= parser and parsers[buffer] or nil
      parser:invalidate(true)
      parser:_emit('on_detach', buffer)
    end,
    preview = true,
  })
  return parser
end

function M.get_parser(buffer, lang, options)
  buffer = vim._resolve_bufnr(buffer)
  lang = lang ~= '' and lang or language.get_lang(vim.bo[buffer].filetype)
  if not lang and not parsers[buffer] then
    return nil, ('Parser not found for buffer %d: language could not be determined'):format(buffer)
  elseif lang and not (parsers[buffer] and parsers[buffer]:lang() == lang) then
    if not api.nvim_buf_is_loaded(buffer) then
      return nil, ('Buffer %d must be loaded to create parser'):format(buffer)
    end
    local is_made, parser = pcall(M._create_parser, buffer, lang, options)
    if not is_made then
      return nil, ('Parser could not be created for buffer %d and language "%s"'):format(buffer, lang)
    end
    parsers[buffer] = parser
  end
  parsers[buffer]:register_cbs(options and options.buf_attach_cbs)
  return parsers[buffer]
end

function M.get_string_parser(text, lang, options)
  vim.validate('str', text, 'string')
  vim.validate('lang', lang, 'string')
  return M.languagetree.new(text, lang, options)
end

function M.is_ancestor(ancestor, node)
  return ancestor ~= nil and node ~= nil and ancestor:child_with_descendant(node) ~= nil
end

function M.get_node_range(node_or_range)
  if type(node_or_range) == 'table' then
    return Range.unpack4(node_or_range)
  end
  return node_or_range:range()
end

function M.get_node_text(node, source, options)
  local metadata = options and options.metadata
  if metadata and metadata.text then
    return metadata.text
  end
  local range = Range.of_node(node, source, metadata)
  return type(source) == 'string' and source:sub(range[3] + 1, range[6]) or binding.text(source, Range.unpack4(range))
end

function M.node_contains(node, range)
  vim.validate('node', node, { 'userdata', 'table' })
  vim.validate('range', range, 'table')
  return Range.contains({ node:range() }, range)
end

function M.is_in_node_range(node, row, column)
  return M.node_contains(node, { row, column, row, column + 1 })
end

function M.get_captures_at_pos(buffer, row, column)
  local highlighter, captures = M.highlighter.active[vim._resolve_bufnr(buffer)], {}
  if highlighter then
    if not highlighter._is_parsing and not highlighter.tree:is_valid(false, { row, row }) then
      highlighter:_prepare(row, row)
    end
    highlighter:_each_capture(row, row + 1, function(capture, range)
      captures[#captures + 1] = Range.contains(range, { row, column, row, column + 1 }) and capture or nil
    end)
  end
  return captures
end

function M.get_captures_at_cursor(window)
  local cursor = api.nvim_win_get_cursor(window or 0)
  local captures = M.get_captures_at_pos(api.nvim_win_get_buf(window or 0), cursor[1] - 1, cursor[2])
  return vim.tbl_map(function(found) return found.capture end, captures)
end

function M.get_node(options)
  options = options or {}
  local buffer, place = vim._resolve_bufnr(options.bufnr), options.pos
  if not place then
    assert(buffer == api.nvim_get_current_buf(), 'Position must be explicitly provided when not using the current buffer')
    place = { vim.fn.line('.') - 1, vim.fn.col('.') - 1 }
  end
  assert(#place == 2, 'Position must be a (row, col) tuple')
  assert(place[1] >= 0 and place[2] >= 0, 'Invalid position: row and col must be non-negative')
  local parser = M.get_parser(buffer, options.lang)
  local method = options.include_anonymous and 'node_for_range' or 'named_node_for_range'
  return parser and parser[method](parser, { place[1], place[2], place[1], place[2] }, options)
end

--- Where there is no grammar but Neovim or a plugin has a native one, `:syntax` does the colouring.
function M.start(buffer, lang)
  buffer = vim._resolve_bufnr(buffer)
  vim.fn.bufload(buffer)
  local parser, problem = M.get_parser(buffer, lang)
  if parser and not parser._is_stand_in then
    M.highlighter.new(parser)
  elseif not parser then
    local name = lang or language.get_lang(vim.bo[buffer].filetype)
    assert(name and api.nvim_get_runtime_file('parser/' .. name .. '.*', false)[1], problem)
  end
end

function M.stop(buffer)
  local highlighter = M.highlighter.active[vim._resolve_bufnr(buffer)]
  if highlighter then
    highlighter:destroy()
  end
end

function M.foldexpr(line)
  return M._fold.foldexpr(line)
end

function M.inspect_tree(options)
  M.dev.inspect_tree(options)
end

function M.select(target, count)
  vim.validate('target', target, function(name) return M._select['select_' .. tostring(name)] ~= nil end, false, 'a kind of selection')
  vim.validate('count', count, 'number', true)
  M._select['select_' .. target](count)
end

return M
