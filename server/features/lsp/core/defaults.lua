-- The options and the mapping that a buffer gets from its language servers.
local M = {}

local options = {
  tagfunc = { method = 'textDocument/definition', value = 'v:lua.vim.lsp.tagfunc' },
  omnifunc = { method = 'textDocument/completion', value = 'v:lua.vim.lsp.omnifunc' },
  formatexpr = { method = 'textDocument/rangeFormatting', value = 'v:lua.vim.lsp.formatexpr()' },
}

--- Whether the option is empty or was set by a file of the runtime, and so not by the user.
local function is_unclaimed(buffer, name)
  local script_id = vim.api.nvim_get_option_info2(name, { buf = buffer }).last_set_sid
  local script = script_id > 0 and vim.fn.getscriptinfo({ sid = script_id })[1]
  local runtime = vim.uv.fs_realpath(vim.env.VIMRUNTIME or '')
  return vim.bo[buffer][name] == '' or script and runtime and vim.startswith(vim.uv.fs_realpath(script.name) or '', runtime .. '/')
end

function M.apply(client, buffer)
  for name, option in pairs(options) do
    if client:supports_method(option.method, buffer) and is_unclaimed(buffer, name) then
      vim.bo[buffer][name] = option.value
    end
  end
  vim._with({ buf = buffer }, function()
    if client:supports_method('textDocument/hover', buffer) and is_unclaimed(buffer, 'keywordprg') and vim.fn.maparg('K', 'n') == '' then
      vim.keymap.set('n', 'K', function() vim.lsp.buf.hover() end, { buffer = buffer, desc = 'vim.lsp.buf.hover()' })
    end
  end)
end

function M.remove(buffer)
  for name, option in pairs(options) do
    if vim.bo[buffer][name] == option.value then
      vim.bo[buffer][name] = nil
    end
  end
  for _, mapping in ipairs(vim.api.nvim_buf_get_keymap(buffer, 'n')) do
    if mapping.lhs == 'K' and mapping.desc == 'vim.lsp.buf.hover()' then
      vim.keymap.del('n', 'K', { buffer = buffer })
    end
  end
end

return M
