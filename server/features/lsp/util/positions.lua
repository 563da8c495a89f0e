-- Between the editor's rows and byte columns and the protocol's positions; and the parameters that hold them.
local api = vim.api
local M = {}

--- By buffer: the version that its servers know.
M.versions = setmetatable({}, { __index = function() return 0 end })

--- Gives a function from a row to its text. A buffer that is not loaded stays so if its file can be read.
function M.line_reader(buffer)
  local file = not api.nvim_buf_is_loaded(buffer) and io.open(api.nvim_buf_get_name(buffer), 'rb')
  if file then
    local lines = vim.split(file:read('*a') or '', '\r?\n')
    file:close()
    return function(row) return lines[row + 1] or '' end
  elseif not vim.startswith(vim.uri_from_bufnr(buffer), 'file:') then
    vim.fn.bufload(buffer)
  end
  return function(row) return api.nvim_buf_get_lines(buffer, row, row + 1, false)[1] or '' end
end

local function encoding_for(buffer, encoding)
  return encoding or (vim.lsp.get_clients({ bufnr = buffer })[1] or {}).offset_encoding or 'utf-16'
end

--- Gives a function from a position to its row and byte column.
function M.decoder(buffer, encoding)
  local line_at, unit = M.line_reader(buffer), encoding_for(buffer, encoding)
  return function(position)
    local offset = math.max(position.character, 0)
    return position.line, offset > 0 and vim.str_byteindex(line_at(position.line), unit, offset, false) or 0
  end
end

function M.character_offset(buffer, row, column, encoding)
  return vim.str_utfindex(M.line_reader(vim._resolve_bufnr(buffer))(row), encoding_for(buffer, encoding), column, false)
end

function M.encode(buffer, row, column, encoding)
  return { line = row, character = M.character_offset(buffer, row, column, encoding) }
end

function M.is_before(first, second)
  return first.line < second.line or first.line == second.line and first.character < second.character
end

function M.make_text_document_params(buffer)
  return { uri = vim.uri_from_bufnr(buffer or 0) }
end

function M.make_position_params(window, encoding)
  local buffer, cursor = api.nvim_win_get_buf(window or 0), api.nvim_win_get_cursor(window or 0)
  return { textDocument = M.make_text_document_params(buffer), position = M.encode(buffer, cursor[1] - 1, cursor[2], encoding) }
end

function M.make_range_params(window, encoding)
  local at = M.make_position_params(window, encoding)
  return { textDocument = at.textDocument, range = { start = at.position, ['end'] = at.position } }
end

function M.make_given_range_params(from, to, buffer, encoding)
  buffer = vim._resolve_bufnr(buffer)
  from, to = from or api.nvim_buf_get_mark(buffer, '<'), to or api.nvim_buf_get_mark(buffer, '>')
  local range = { start = M.encode(buffer, from[1] - 1, from[2], encoding), ['end'] = M.encode(buffer, to[1] - 1, to[2], encoding) }
  range['end'].character = range['end'].character + (vim.o.selection == 'exclusive' and 0 or 1)
  return { textDocument = M.make_text_document_params(buffer), range = range }
end

function M.get_effective_tabstop(buffer)
  local options = vim.bo[vim._resolve_bufnr(buffer)]
  return options.shiftwidth > 0 and options.shiftwidth or options.tabstop
end

function M.make_formatting_params(options)
  vim.validate('options', options, 'table', true)
  local own = { tabSize = M.get_effective_tabstop(), insertSpaces = vim.bo.expandtab }
  return { textDocument = M.make_text_document_params(), options = vim.tbl_extend('keep', options or {}, own) }
end

function M.make_workspace_params(added, removed)
  return { event = { added = added, removed = removed } }
end

return M
