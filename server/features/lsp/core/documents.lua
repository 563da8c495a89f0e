-- Keeps servers' copies of buffers up to date.
local api = vim.api
local kinds, versions = require('vim.lsp.protocol').TextDocumentSyncKind, require('vim.lsp._positions').versions
local wire = require('vim.lsp._wire')
local M = {}

--- By buffer and then client. A document has its `uri`, the `mirror` that collects its changes, and `has_changed`.
local documents = {}

local function flush(client, buffer, document)
  local changes = document.has_changed and api.nvim_buf_is_loaded(buffer) and document.mirror.take() or {}
  document.has_changed = false
  if #changes > 0 then
    client:notify('textDocument/didChange', { textDocument = { uri = document.uri, version = versions[buffer] }, contentChanges = changes }, buffer)
  end
end

--- Sends the changes that are waiting, so that what follows is about the present text.
function M.flush(client)
  for buffer, by_client in pairs(documents) do
    if by_client[client] then
      flush(client, buffer, by_client[client])
    end
  end
end

local function on_lines(_, buffer, tick)
  versions[buffer] = tick
  for client, document in pairs(documents[buffer]) do
    local delay = client.flags.debounce_text_changes or 150
    if not document.has_changed and (client.server_capabilities.textDocumentSync.change or kinds.None) ~= kinds.None then
      document.has_changed = true
      if delay == 0 then
        flush(client, buffer, document)
      else
        vim.defer_fn(function() flush(client, buffer, document) end, delay)
      end
    end
  end
end

local function announce(client, buffer)
  client:notify('textDocument/didOpen', {
    textDocument = { uri = vim.uri_from_bufnr(buffer), version = versions[buffer], languageId = client.attached_buffers[buffer], text = wire.whole_text(buffer) },
  }, buffer)
end

function M.open(client, buffer)
  local takes_edits = client.server_capabilities.textDocumentSync.change == kinds.Incremental and client.flags.allow_incremental_sync ~= false
  client.attached_buffers[buffer] = client.get_language_id(buffer, vim.bo[buffer].filetype)
  documents[buffer][client] = { uri = vim.uri_from_bufnr(buffer), mirror = wire.new_mirror(buffer, client.offset_encoding, takes_edits) }
  if client:supports_method('textDocument/didOpen', buffer) then
    announce(client, buffer)
  end
end

function M.close(client, buffer)
  local document = documents[buffer] and documents[buffer][client]
  if document then
    documents[buffer][client], document.has_changed = nil, false
    document.mirror.close()
    if client:supports_method('textDocument/didClose', buffer) then
      client:notify('textDocument/didClose', { textDocument = { uri = document.uri } }, buffer)
    end
  end
end

local function reopen(client, buffer)
  M.close(client, buffer)
  M.open(client, buffer)
end

local function before_write(event)
  for client, document in pairs(documents[event.buf]) do
    local params = { textDocument = { uri = document.uri }, reason = vim.lsp.protocol.TextDocumentSaveReason.Manual }
    if client:supports_method('textDocument/willSave', event.buf) then
      client:notify('textDocument/willSave', params, event.buf)
    end
    local answer = client:supports_method('textDocument/willSaveWaitUntil', event.buf)
      and client:request_sync('textDocument/willSaveWaitUntil', params, 1000, event.buf)
    if answer and answer.result then
      vim.lsp.util.apply_text_edits(answer.result, event.buf, client.offset_encoding)
    end
  end
end

local function after_write(event)
  local buffer, uri = event.buf, vim.uri_from_bufnr(event.buf)
  for client, document in pairs(documents[buffer]) do
    if document.uri ~= uri then
      client:notify('textDocument/didClose', { textDocument = { uri = document.uri } }, buffer)
      document.uri = uri
      document.mirror.take()
      announce(client, buffer)
    end
    local save = client.server_capabilities.textDocumentSync.save
    if client:supports_method('textDocument/didSave', buffer) then
      local text = type(save) == 'table' and save.includeText and wire.whole_text(buffer) or nil
      client:notify('textDocument/didSave', { textDocument = { uri = uri }, text = text }, buffer)
    end
  end
end

--- Starts to follow a buffer, until it is unloaded.
function M.follow(buffer)
  if documents[buffer] then
    return
  end
  documents[buffer] = {}
  local group = api.nvim_create_augroup(('nvim.lsp.b_%d_save'):format(buffer), {})
  api.nvim_create_autocmd('BufWritePre', { group = group, buffer = buffer, callback = before_write })
  api.nvim_create_autocmd('BufWritePost', { group = group, buffer = buffer, callback = after_write })
  api.nvim_buf_attach(buffer, false, {
    on_lines = on_lines,
    on_reload = function()
      for _, client in ipairs(vim.tbl_keys(documents[buffer])) do
        reopen(client, buffer)
      end
    end,
    on_detach = function()
      for _, client in ipairs(vim.lsp.get_clients({ bufnr = buffer, _uninitialized = true })) do
        client:_detach(buffer)
      end
      documents[buffer], versions[buffer] = nil, nil
      api.nvim_del_augroup_by_id(group)
    end,
  })
end

return M
