-- `vim.lsp.inlay_hint`.
local api, lsp = vim.api, vim.lsp
local positions = lsp._positions

local function label_of(hint)
  return type(hint.label) == 'string' and hint.label or table.concat(vim.tbl_map(function(part) return part.value end, hint.label))
end

local overlay, M
overlay, M = lsp._overlay.define({
  name = 'inlay_hint',
  method = 'textDocument/inlayHint',
  waits_for_text = true,
  -- The answer goes to the handler, which configurations wrap to filter hints.
  request = function(client, buffer)
    local count = api.nvim_buf_line_count(buffer)
    local last = vim.bo[buffer].endofline and { line = count, character = 0 } or positions.encode(buffer, count - 1, vim.v.maxcol, client.offset_encoding)
    overlay:ask(client, buffer, overlay.method, { range = { start = { line = 0, character = 0 }, ['end'] = last } })
  end,
  draw = function(hints, buffer, namespace, decode)
    local by_place = {}
    for _, hint in ipairs(hints) do
      local row, column = decode(hint.position)
      local key = row .. ' ' .. column
      by_place[key] = by_place[key] or { row = row, column = column, chunks = {} }
      vim.list_extend(by_place[key].chunks, { { hint.paddingLeft and ' ' or '' }, { label_of(hint), 'LspInlayHint' }, { hint.paddingRight and ' ' or '' } })
    end
    for _, place in pairs(by_place) do
      if place.row < api.nvim_buf_line_count(buffer) then
        api.nvim_buf_set_extmark(buffer, namespace, place.row, place.column, { virt_text = place.chunks, virt_text_pos = 'inline' })
      end
    end
  end,
})

function M.on_inlayhint(failure, hints, context)
  local client = not failure and lsp.get_client_by_id(context.client_id)
  if client and overlay:is_active(client, context.bufnr) and context.version == lsp.util.buf_versions[context.bufnr] then
    overlay:show(client, context.bufnr, lsp.protocol._without_nulls(hints))
  end
end

function M.get(filter)
  vim.validate('filter', filter, 'table', true)
  local found, range = {}, filter and filter.range
  for _, buffer in ipairs(filter and filter.bufnr and { vim._resolve_bufnr(filter.bufnr) } or api.nvim_list_bufs()) do
    for _, entry in ipairs(overlay:items(buffer)) do
      local position = entry.item.position
      if not range or not positions.is_before(position, range.start) and not positions.is_before(range['end'], position) then
        found[#found + 1] = { bufnr = buffer, client_id = entry.client.id, inlay_hint = entry.item }
      end
    end
  end
  return found
end

return M
