-- An overlay is something that a server adds to a buffer and that must follow its text, such as hints or colours.
local api, lsp = vim.api, vim.lsp
local M = {}

--- These are on without the user asking, so they are loaded for any server that can supply them.
local unasked = {
  diagnostic = 'textDocument/diagnostic',
  document_color = 'textDocument/documentColor',
  semantic_tokens = 'textDocument/semanticTokens',
}
local all = {}

local Overlay = {}
Overlay.__index = Overlay

--- A switch for the buffer or the client overrules the general one, and off overrules on.
function Overlay:is_enabled(buffer, client_id)
  local for_buffer, for_client = self.buffers[buffer], self.clients[client_id]
  return for_buffer ~= false and for_client ~= false and (for_buffer or for_client or self.is_on or false)
end

function Overlay:is_active(client, buffer)
  return client.attached_buffers[buffer] and self:is_enabled(buffer, client.id) and client:supports_method(self.method, buffer)
end

function Overlay:namespace(client_id)
  return api.nvim_create_namespace(('nvim.lsp.%s:%d'):format(self.name, client_id))
end

--- Keeps and draws a result; or with none, removes the last one.
function Overlay:show(client, buffer, result)
  self.results[buffer][client.id] = result
  if api.nvim_buf_is_loaded(buffer) then
    api.nvim_buf_clear_namespace(buffer, self:namespace(client.id), 0, -1)
    if result and self.draw then
      self.draw(result, buffer, self:namespace(client.id), lsp._positions.decoder(buffer, client.offset_encoding), client)
    elseif not result and self.on_cleared then
      self.on_cleared(buffer)
    end
  end
end

--- Cancels the request that this one makes useless. `use` gets the result only if it is still about the buffer's text.
--- Without it, the method's handler does.
function Overlay:ask(client, buffer, method, params, use)
  local key = ('%d %d %s'):format(client.id, buffer, method)
  if client.requests[self.requests[key]] then
    client:cancel_request(self.requests[key])
  end
  params = vim.tbl_extend('error', { textDocument = lsp.util.make_text_document_params(buffer) }, params or {})
  self.requests[key] = select(2, client:request(method, params, use and function(failure, result, context)
    if not failure and context.version == lsp.util.buf_versions[buffer] and self:is_active(client, buffer) then
      use(lsp.protocol._without_nulls(result))
    end
  end, buffer))
end

function Overlay:refresh(client, buffer)
  if not self:is_active(client, buffer) then
    return self.results[buffer][client.id] and self:show(client, buffer, nil)
  elseif self.request then
    return self.request(client, buffer)
  end
  self:ask(client, buffer, self.method, self.params and self.params(client, buffer), function(result)
    self:show(client, buffer, result)
  end)
end

function Overlay:refresh_all(filter)
  for _, client in ipairs(lsp.get_clients({ bufnr = filter.bufnr, id = filter.client_id })) do
    for _, buffer in ipairs(filter.bufnr and { vim._resolve_bufnr(filter.bufnr) } or vim.tbl_keys(client.attached_buffers)) do
      self:refresh(client, buffer)
    end
  end
end

function Overlay:enable(is_on, filter)
  vim.validate('enable', is_on, 'boolean', true)
  vim.validate('filter', filter, 'table', true)
  is_on, filter = is_on ~= false, filter or {}
  if filter.bufnr then
    self.buffers[vim._resolve_bufnr(filter.bufnr)] = is_on
  elseif filter.client_id then
    self.clients[filter.client_id] = is_on
  else
    self.is_on, self.buffers, self.clients = is_on, {}, {}
  end
  self:refresh_all(filter)
end

--- The items that are shown in a buffer, each with its `client`.
function Overlay:items(buffer, client_id)
  local entries = {}
  for id, result in vim.spairs(self.results[buffer]) do
    for _, item in ipairs((client_id or id) == id and result or {}) do
      entries[#entries + 1] = { client = lsp.get_client_by_id(id), item = item }
    end
  end
  return entries
end

--- `overlay` has `name`, `method`, `is_on`, and `draw(result, buffer, namespace, decode, client)`. It may add `params`
--- to the request or make its own `request`; `waits_for_text` until the server has been sent it; and hear `on_cleared`.
--- Gives the overlay, and the start of its public module.
function M.define(overlay)
  overlay.buffers, overlay.clients, overlay.requests, overlay.results = {}, {}, {}, vim.defaulttable(function() return {} end)
  all[#all + 1] = setmetatable(overlay, Overlay)
  local public = {}
  function public.enable(is_on, filter)
    overlay:enable(is_on, filter)
  end
  function public.is_enabled(filter)
    vim.validate('filter', filter, 'table', true)
    return overlay:is_enabled(filter and filter.bufnr and vim._resolve_bufnr(filter.bufnr), filter and filter.client_id)
  end
  function public.on_refresh(_, _, context)
    overlay:refresh_all({ client_id = context.client_id })
    return vim.NIL
  end
  return overlay, public
end

--- Is also called when the client has registered more methods.
function M.attach(client, buffer, has_registered)
  for name, method in pairs(unasked) do
    if client:supports_method(method, buffer) then
      require('vim.lsp.' .. name)
    end
  end
  for _, overlay in ipairs(all) do
    if has_registered or not overlay.waits_for_text then
      overlay:refresh(client, buffer)
    end
  end
end

--- Without a buffer, the client has ended.
function M.detach(client, buffer)
  for _, overlay in ipairs(all) do
    if overlay.forget then
      overlay.forget(client, buffer)
    elseif buffer then
      overlay:show(client, buffer, nil)
    end
  end
  if not buffer and #client.registrations > 0 then
    lsp._watchfiles.update(client)
  end
end

api.nvim_create_autocmd('LspNotify', {
  group = api.nvim_create_augroup('nvim.lsp.overlays', {}),
  callback = function(event)
    local client, method = lsp.get_client_by_id(event.data.client_id), event.data.method
    for _, overlay in ipairs(client and all or {}) do
      if method == 'textDocument/didChange' or method == 'textDocument/didOpen' and overlay.waits_for_text then
        overlay:refresh(client, event.buf)
      end
    end
  end,
})

return M
