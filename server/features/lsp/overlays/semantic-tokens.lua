-- `vim.lsp.semantic_tokens`. A line's tokens get their marks when the line is first seen.
local api, lsp = vim.api, vim.lsp

local method = 'textDocument/semanticTokens/full'

--- Adds `by_row` to the result: for each row, the place of each of its tokens in `data`, and its first character.
local function index_tokens(result, buffer, _, _, client)
  local row, character = 0, 0
  result.by_row, result.tokens, result.version = {}, {}, lsp.util.buf_versions[buffer]
  result.legend = lsp._providers.find(client, method, buffer)[1].legend
  for at = 1, #(result.data or {}), 5 do
    row, character = row + result.data[at], result.data[at + 1] + (result.data[at] == 0 and character or 0)
    result.by_row[row] = result.by_row[row] or {}
    table.insert(result.by_row[row], { at = at, character = character })
  end
  api.nvim__redraw({ buf = buffer, valid = true })
end

local overlay, M = lsp._overlay.define({ name = 'semantic_tokens', method = method, is_on = true, draw = index_tokens })

local function tokens_in_row(result, buffer, client, row)
  local decode = lsp._positions.decoder(buffer, client.offset_encoding)
  return vim.tbl_map(function(place)
    local length, kind, bits = unpack(result.data, place.at + 2, place.at + 4)
    local token = { line = row, end_line = row, type = result.legend.tokenTypes[kind + 1] or 'unknown', modifiers = {}, client_id = client.id }
    token.start_col = select(2, decode({ line = row, character = place.character }))
    token.end_col = select(2, decode({ line = row, character = place.character + length }))
    for index, name in ipairs(result.legend.tokenModifiers) do
      token.modifiers[name] = bit.band(bits, 2 ^ (index - 1)) ~= 0 or nil
    end
    return token
  end, result.by_row[row] or {})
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
      for row = top, result.version == lsp.util.buf_versions[buffer] and bottom or -1 do
        if not result.tokens[row] then
          result.tokens[row] = tokens_in_row(result, buffer, lsp.get_client_by_id(id), row)
          vim.iter(result.tokens[row]):each(function(token) mark_token(token, buffer) end)
        end
      end
    end
    return false
  end,
})

function M.get_at_pos(buffer, row, column)
  buffer, row, column = vim._resolve_bufnr(buffer), row or vim.fn.line('.') - 1, column or vim.fn.col('.') - 1
  local found = {}
  for id, result in vim.spairs(overlay.results[buffer]) do
    for _, token in ipairs(tokens_in_row(result, buffer, lsp.get_client_by_id(id), row)) do
      found[#found + 1] = token.start_col <= column and column < token.end_col and token or nil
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
  overlay:refresh_all({ bufnr = buffer })
end

return M
