-- Lists and shows the places that a server names.
local api, fn = vim.api, vim.fn
local positions = require('vim.lsp._positions')
local M = {}

local references = api.nvim_create_namespace('nvim.lsp.references')

local function uri_and_range(location)
  return location.uri or location.targetUri, location.range or location.targetSelectionRange
end

local function list_item(decode, range, fields)
  local row, column = decode(range.start)
  local end_row, end_column = decode(range['end'])
  return vim.tbl_extend('error', fields, { lnum = row + 1, col = column + 1, end_lnum = end_row + 1, end_col = end_column + 1 })
end

function M.locations_to_items(locations, encoding)
  local by_uri, items = vim.defaulttable(function() return {} end), {}
  for _, location in ipairs(locations) do
    local uri, range = uri_and_range(location)
    table.insert(by_uri[uri], { range = range, location = location })
  end
  for uri, places in vim.spairs(by_uri) do
    table.sort(places, function(left, right) return positions.is_before(left.range.start, right.range.start) end)
    local buffer = vim.uri_to_bufnr(uri)
    local decode, line_at = positions.decoder(buffer, encoding), positions.line_reader(buffer)
    for _, place in ipairs(places) do
      local fields = { filename = vim.uri_to_fname(uri), text = line_at(place.range.start.line), user_data = place.location }
      items[#items + 1] = list_item(decode, place.range, fields)
    end
  end
  return items
end

function M.symbols_to_items(symbols, buffer, encoding)
  local items, origin = {}, { line = 0, character = 0 }
  for _, symbol in ipairs(symbols) do
    local holder = symbol.location and vim.uri_to_bufnr(symbol.location.uri) or vim._resolve_bufnr(buffer)
    local range = symbol.selectionRange or symbol.location.range or { start = origin, ['end'] = origin }
    local kind = vim.lsp.protocol.SymbolKind[symbol.kind] or 'Unknown'
    local container = type(symbol.containerName) == 'string' and symbol.containerName ~= '' and ' in ' .. symbol.containerName or ''
    local is_deprecated = symbol.deprecated == true or type(symbol.tags) == 'table' and vim.list_contains(symbol.tags, 1)
    local text = ('[%s] %s%s%s'):format(kind, symbol.name, container, is_deprecated and ' (deprecated)' or '')
    items[#items + 1] = list_item(positions.decoder(holder, encoding), range, { filename = api.nvim_buf_get_name(holder), kind = kind, text = text })
    vim.list_extend(items, type(symbol.children) == 'table' and M.symbols_to_items(symbol.children, buffer, encoding) or {})
  end
  return items
end

local function remember_origin()
  vim.cmd("normal! m'")
  local from = { api.nvim_get_current_buf(), fn.line('.'), fn.col('.'), 0 }
  fn.settagstack(fn.win_getid(), { items = { { tagname = fn.expand('<cword>'), from = from } } }, 't')
end

--- One of the current tab page comes first.
local function window_showing(buffer)
  return fn.bufwinid(buffer) ~= -1 and fn.bufwinid(buffer) or fn.win_findbuf(buffer)[1]
end

function M.show_document(location, encoding, opts)
  local uri, range = uri_and_range(location)
  if not uri then
    return false
  end
  opts = opts or {}
  local buffer, takes_focus = vim.uri_to_bufnr(uri), opts.focus ~= false
  if takes_focus then
    remember_origin()
  end
  local window = opts.reuse_win and window_showing(buffer)
    or takes_focus and fn.win_getid()
    or api.nvim_open_win(buffer, false, { split = 'above' })
  vim.bo[buffer].buflisted = true
  api.nvim_win_set_buf(window, buffer)
  if takes_focus then
    api.nvim_set_current_win(window)
  end
  if range then
    local row, column = positions.decoder(buffer, encoding)(range.start)
    api.nvim_win_set_cursor(window, { math.min(row + 1, api.nvim_buf_line_count(buffer)), column })
    fn.win_execute(window, 'normal! zv')
  end
  return true
end

function M.jump_to_location(location, encoding, reuses_window)
  return M.show_document(location, encoding, { reuse_win = reuses_window })
end

function M.preview_location(location, opts)
  local buffer, range = vim.uri_to_bufnr(location.targetUri or location.uri), location.targetRange or location.range
  fn.bufload(buffer)
  local lines = api.nvim_buf_get_lines(buffer, range.start.line, range['end'].line + 1, false)
  return vim.lsp.util.open_floating_preview(lines, vim.bo[buffer].filetype, vim.tbl_extend('keep', opts or {}, { focus_id = 'location' }))
end

function M.buf_clear_references(buffer)
  api.nvim_buf_clear_namespace(buffer or 0, references, 0, -1)
end

function M.buf_highlight_references(buffer, found, encoding)
  local decode = positions.decoder(buffer, encoding)
  for _, reference in ipairs(found) do
    local group = 'LspReference' .. (vim.lsp.protocol.DocumentHighlightKind[reference.kind] or 'Text')
    vim.hl.range(buffer, references, group, { decode(reference.range.start) }, { decode(reference.range['end']) }, { priority = vim.hl.priorities.user })
  end
end

return M
