-- `vim.lsp.document_color`.
local api, lsp = vim.api, vim.lsp

local style = 'background'

local function hex_of(color)
  local function byte(part)
    return math.floor(part * 255 + 0.5)
  end
  return ('#%02x%02x%02x'):format(byte(color.red), byte(color.green), byte(color.blue))
end

local function group_for(color)
  local hex, is_light = hex_of(color), 0.2126 * color.red + 0.7152 * color.green + 0.0722 * color.blue > 0.5
  local name = ('LspDocumentColor_%s_%s'):format(hex:sub(2), style == 'background' and 'background' or 'foreground')
  api.nvim_set_hl(0, name, style == 'background' and { bg = hex, fg = is_light and '#000000' or '#ffffff' } or { fg = hex })
  return name
end

local overlay, M = lsp._overlay.define({
  name = 'document_color',
  method = 'textDocument/documentColor',
  is_on = true,
  draw = function(colors, buffer, namespace, decode)
    for _, item in ipairs(colors) do
      local row, column = decode(item.range.start)
      local end_row, end_column = decode(item.range['end'])
      if type(style) == 'function' then
        style(buffer, vim.range(buffer, row, column, end_row, end_column), hex_of(item.color))
      elseif style == 'background' or style == 'foreground' then
        api.nvim_buf_set_extmark(buffer, namespace, row, column, { end_row = end_row, end_col = end_column, hl_group = group_for(item.color), strict = false })
      else
        local swatch = { { style == 'virtual' and '■ ' or style, group_for(item.color) } }
        api.nvim_buf_set_extmark(buffer, namespace, row, column, { virt_text = swatch, virt_text_pos = 'inline', strict = false })
      end
    end
  end,
})

function M.enable(is_on, filter, opts)
  vim.validate('opts', opts, 'table', true)
  style = opts and opts.style or style
  overlay:enable(is_on, filter)
end

function M.color_presentation()
  local buffer = api.nvim_get_current_buf()
  local entry = vim.iter(overlay:items(buffer)):find(function(each)
    local here, range = lsp.util.make_position_params(0, each.client.offset_encoding).position, each.item.range
    return not lsp._positions.is_before(here, range.start) and lsp._positions.is_before(here, range['end'])
  end)
  if not entry then
    return vim.notify('No color information under cursor.', vim.log.levels.WARN)
  end
  local range = entry.item.range
  local params = { textDocument = lsp.util.make_text_document_params(buffer), color = entry.item.color, range = range }
  entry.client:request('textDocument/colorPresentation', params, function(_, forms)
    vim.ui.select(lsp.protocol._without_nulls(forms) or {}, { kind = 'color_presentation', format_item = function(form) return form.label end }, function(form)
      local edits = form and vim.list_extend({ form.textEdit or { range = range, newText = form.label } }, form.additionalTextEdits or {})
      lsp.util.apply_text_edits(edits or {}, buffer, entry.client.offset_encoding)
    end)
  end, buffer)
end

return M
