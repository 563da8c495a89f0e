-- `vim.lsp.semantic_tokens`. A token gets its marks when one of its lines is first seen.
local api, lsp = vim.api, vim.lsp

local method = 'textDocument/semanticTokens'
local overlay, M

--- Adds `by_row` to the result: for each row, the place in `data` of each token that starts there, and its character.
local function index_tokens(result, buffer, _, _, client)
  local row, character = 0, 0
  result.by_row, result.tokens, result.marked, result.version = {}, {}, {}, lsp.util.buf_versions[buffer]
  result.legend = lsp._providers.find(client, method, buffer)[1].legend
  for at = 1, #result.data - 4, 5 do
    row, character = row + result.data[at], result.data[at + 1] + (result.data[at] == 0 and character or 0)
    result.by_row[row] = result.by_row[row] or {}
    table.insert(result.by_row[row], { at = at, character = character })
  end
  api.nvim__redraw({ buf = buffer, valid = true })
end

local function with_edits(data, edits)
  local merged, next_kept = {}, 1
  table.sort(edits, function(left, right) return left.start < right.start end)
  for _, edit in ipairs(edits) do
    vim.list_extend(merged, data, next_kept, edit.start)
    vim.list_extend(merged, type(edit.data) == 'table' and edit.data or {})
    next_kept = edit.start + edit.deleteCount + 1
  end
  return vim.list_extend(merged, data, next_kept)
end

--- The rows that the buffer's windows show.
local function visible_range(buffer)
  local first, last = math.huge, 0
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    first, last = math.min(first, vim.fn.line('w0', window) - 1), math.max(last, vim.fn.line('w$', window))
  end
  return { start = { line = math.min(first, last), character = 0 }, ['end'] = { line = last, character = 0 } }
end

--- Until all tokens are known, those of the visible lines are asked for too, since they come sooner.
local function request(client, buffer)
  local known = overlay.results[buffer][client.id]
  local is_whole = known and not known.is_partial
  if not is_whole and client:supports_method(method .. '/range', buffer) then
    overlay:ask(client, buffer, method .. '/range', { range = visible_range(buffer) }, function(result)
      local present = overlay.results[buffer][client.id]
      if result and (not present or present.is_partial) then
        overlay:show(client, buffer, { data = result.data or {}, is_partial = true })
      end
    end)
  end
  local previous = is_whole and client:supports_method(method .. '/full/delta', buffer) and known.resultId or nil
  if client:supports_method(method .. '/full', buffer) then
    overlay:ask(client, buffer, method .. (previous and '/full/delta' or '/full'), { previousResultId = previous }, function(result)
      local data = result and (result.edits and previous and with_edits(known.data, result.edits) or result.data or {})
      overlay:show(client, buffer, data and { data = data, resultId = result.resultId })
    end)
  end
end

overlay, M = lsp._overlay.define({ name = 'semantic_tokens', method = method, is_on = true, request = request, draw = index_tokens })

--- The row and byte column that lie `units` after the start of `row`, counting line breaks.
local function place_after(buffer, encoding, row, units)
  local line_at, last_row = lsp._positions.line_reader(buffer), api.nvim_buf_line_count(buffer) - 1
  local break_length = vim.bo[buffer].fileformat == 'dos' and 2 or 1
  while row < last_row and units >= vim.str_utfindex(line_at(row), encoding) + break_length do
    row, units = row + 1, units - vim.str_utfindex(line_at(row), encoding) - break_length
  end
  return row, vim.str_byteindex(line_at(row), encoding, units, false)
end

local function tokens_from_row(result, buffer, client, row)
  result.tokens[row] = result.tokens[row] or vim.tbl_map(function(place)
    local length, kind, bits = unpack(result.data, place.at + 2, place.at + 4)
    local token = { line = row, type = result.legend.tokenTypes[kind + 1] or 'unknown', modifiers = {}, client_id = client.id }
    token.start_col = select(2, lsp._positions.decoder(buffer, client.offset_encoding)({ line = row, character = place.character }))
    token.end_line, token.end_col = place_after(buffer, client.offset_encoding, row, place.character + length)
    for index, name in ipairs(result.legend.tokenModifiers) do
      token.modifiers[name] = bit.band(bits, 2 ^ (index - 1)) ~= 0 or nil
    end
    return token
  end, result.by_row[row] or {})
  return result.tokens[row]
end

--- The tokens that start in these rows, or in the nearest row above that has any, whose tokens may reach down.
local function tokens_around(result, buffer, client, top, bottom)
  local found, above = {}, top - 1
  while above >= 0 and not result.by_row[above] do
    above = above - 1
  end
  for row = math.max(above, 0), bottom do
    vim.list_extend(found, result.by_row[row] and tokens_from_row(result, buffer, client, row) or {})
  end
  return vim.tbl_filter(function(token) return token.end_line >= top end, found)
end

function M.highlight_token(token, buffer, client_id, group, opts)
  api.nvim_buf_set_extmark(buffer, overlay:namespace(client_id), token.line, token.start_col, {
    end_row = token.end_line,
    end_col = token.end_col,
    hl_group = group,
    priority = opts and opts.priority or vim.hl.priorities.semantic_tokens + 3,
    strict = false,
  })
end

local function mark_token(token, buffer)
  local function mark(name, lift)
    local group = ('@lsp.%s.%s'):format(name, vim.bo[buffer].filetype):gsub('%.$', '')
    M.highlight_token(token, buffer, token.client_id, group, { priority = vim.hl.priorities.semantic_tokens + lift })
  end
  mark('type.' .. token.type, 0)
  for modifier in pairs(token.modifiers) do
    mark('mod.' .. modifier, 1)
    mark(('typemod.%s.%s'):format(token.type, modifier), 2)
  end
  api.nvim_exec_autocmds('LspTokenUpdate', { buffer = buffer, modeline = false, data = { token = token, client_id = token.client_id } })
end

api.nvim_set_decoration_provider(api.nvim_create_namespace('nvim.lsp.semantic_tokens'), {
  on_win = function(_, _, buffer, top, bottom)
    for id, result in pairs(overlay.results[buffer]) do
      local is_current = result.version == lsp.util.buf_versions[buffer]
      for _, token in ipairs(is_current and tokens_around(result, buffer, lsp.get_client_by_id(id), top, bottom) or {}) do
        if not result.marked[token] then
          result.marked[token] = true
          mark_token(token, buffer)
        end
      end
    end
    return false
  end,
})

api.nvim_create_autocmd({ 'WinScrolled', 'BufWinEnter' }, {
  group = api.nvim_create_augroup('nvim.lsp.semantic_tokens', {}),
  callback = function(event)
    for _, client in ipairs(lsp.get_clients({ bufnr = event.buf, method = method .. '/range' })) do
      if not client:supports_method(method .. '/full', event.buf) then
        overlay:refresh(client, event.buf)
      end
    end
  end,
})

function M.get_at_pos(buffer, row, column)
  buffer, row, column = vim._resolve_bufnr(buffer), row or vim.fn.line('.') - 1, column or vim.fn.col('.') - 1
  local found = {}
  for id, result in vim.spairs(overlay.results[buffer]) do
    for _, token in ipairs(tokens_around(result, buffer, lsp.get_client_by_id(id), row, row)) do
      local is_inside = (token.line < row or token.start_col <= column) and (token.end_line > row or column < token.end_col)
      found[#found + 1] = is_inside and token or nil
    end
  end
  return next(overlay.results[buffer]) and found
end

function M.start(buffer)
  M.enable(true, { bufnr = buffer })
end

function M.stop(buffer)
  M.enable(false, { bufnr = buffer })
end

function M.force_refresh(buffer)
  for each, by_client in pairs(overlay.results) do
    for _, result in pairs((not buffer or vim._resolve_bufnr(buffer) == each) and by_client or {}) do
      result.resultId = nil
    end
  end
  overlay:refresh_all({ bufnr = buffer })
end

return M
