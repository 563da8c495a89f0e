-- `vim.lsp.linked_editing_range`: ranges that keep the same text, such as the names in a pair of tags.
local api, lsp = vim.api, vim.lsp

local overlay, M = lsp._overlay.define({
  name = 'linked_editing_range',
  method = 'textDocument/linkedEditingRange',
  params = function(client)
    return { position = lsp.util.make_position_params(0, client.offset_encoding).position }
  end,
  draw = function(result, buffer, namespace, decode)
    for _, range in ipairs(result.ranges) do
      local row, column = decode(range.start)
      local end_row, end_column = decode(range['end'])
      local mark = { end_row = end_row, end_col = end_column, hl_group = 'LspReferenceTarget', right_gravity = false, end_right_gravity = true, strict = false }
      api.nvim_buf_set_extmark(buffer, namespace, row, column, mark)
    end
  end,
})

local function range_of(buffer, namespace, id)
  local row, column, details = unpack(api.nvim_buf_get_extmark_by_id(buffer, namespace, id, { details = true }))
  return row, column, details.end_row, details.end_col
end

local function text_of(buffer, namespace, id)
  local row, column, end_row, end_column = range_of(buffer, namespace, id)
  return api.nvim_buf_get_text(buffer, row, column, end_row, end_column, {})
end

local function mark_at_cursor(buffer, namespace)
  local row, column = vim.fn.line('.') - 1, vim.fn.col('.') - 1
  return vim.iter(api.nvim_buf_get_extmarks(buffer, namespace, { row, 0 }, { row, column }, { details = true })):find(function(mark)
    return mark[4].end_row > row or mark[4].end_col >= column
  end)
end

local function copy_to_others(buffer, namespace, source)
  local text = text_of(buffer, namespace, source)
  for _, mark in ipairs(#text == 1 and not text[1]:find('%s') and api.nvim_buf_get_extmarks(buffer, namespace, 0, -1, {}) or {}) do
    if not vim.deep_equal(text_of(buffer, namespace, mark[1]), text) and pcall(vim.cmd.undojoin) then
      local row, column, end_row, end_column = range_of(buffer, namespace, mark[1])
      api.nvim_buf_set_text(buffer, row, column, end_row, end_column, text)
    end
  end
end

api.nvim_create_autocmd({ 'TextChanged', 'TextChangedI', 'CursorMoved', 'CursorMovedI' }, {
  group = api.nvim_create_augroup('nvim.lsp.linked_editing_range', {}),
  callback = function(event)
    for _, client in ipairs(lsp.get_clients({ bufnr = event.buf })) do
      local mark = mark_at_cursor(event.buf, overlay:namespace(client.id))
      if mark then
        copy_to_others(event.buf, overlay:namespace(client.id), mark[1])
      else
        overlay:refresh(client, event.buf)
      end
    end
  end,
})

return M
