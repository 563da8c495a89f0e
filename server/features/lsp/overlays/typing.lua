-- `vim.lsp.on_type_formatting`.
local api, lsp = vim.api, vim.lsp

local overlay, M = lsp._overlay.define({ name = 'on_type_formatting', method = 'textDocument/onTypeFormatting', request = function() end })

local function is_trigger(client, buffer, character)
  return vim.iter(lsp._providers.find(client, overlay.method, buffer)):any(function(provider)
    return provider.firstTriggerCharacter == character or vim.list_contains(provider.moreTriggerCharacter or {}, character)
  end)
end

local function format_after(character, buffer)
  for _, client in ipairs(api.nvim_get_current_buf() == buffer and lsp.get_clients({ bufnr = buffer }) or {}) do
    if overlay:is_active(client, buffer) and is_trigger(client, buffer, character) then
      local params = vim.tbl_extend('force', lsp.util.make_formatting_params(), lsp.util.make_position_params(0, client.offset_encoding), { ch = character })
      client:request(overlay.method, params, lsp.handlers['textDocument/formatting'], buffer)
    end
  end
end

vim.on_key(function(_, typed)
  if typed ~= '' and vim.fn.mode() == 'i' then
    vim.schedule_wrap(format_after)(typed == '\r' and '\n' or typed, api.nvim_get_current_buf())
  end
end, api.nvim_create_namespace('nvim.lsp.on_type_formatting'))

return M
