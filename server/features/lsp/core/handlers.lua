-- `vim.lsp.handlers`: what is done by default with a server's requests, notifications and answers.
local api, lsp = vim.api, vim.lsp
local protocol, levels = lsp.protocol, vim.log.levels

--- Each takes the parameters or the result, the client if it still runs, and the context.
local own = {}

own['$/progress'] = function(params, client)
  local value, titles = params.value, client.progress.pending
  local kind = type(value) == 'table' and value.kind or nil
  if kind then
    value.title = value.title or titles[params.token]
    titles[params.token] = kind ~= 'end' and value.title or nil
  end
  client.progress:push(params)
  api.nvim_exec_autocmds('LspProgress', { pattern = kind, modeline = false, data = { client_id = client.id, params = params } })
end

own['window/workDoneProgress/create'] = function()
  return vim.NIL
end

own['window/logMessage'] = function(params, client)
  (({ lsp.log.error, lsp.log.warn, lsp.log.info, lsp.log.info })[params.type] or lsp.log.debug)(client.name, params.message)
end

own['window/showMessage'] = function(params, client)
  vim.notify(('LSP[%s] %s'):format(client.name, params.message), ({ levels.ERROR, levels.WARN })[params.type] or levels.INFO)
end

--- The answer may come later, as a request from a server runs in a coroutine.
own['window/showMessageRequest'] = function(params, client)
  if not params.actions or #params.actions == 0 then
    own['window/showMessage'](params, client)
    return vim.NIL
  end
  local thread, chosen = coroutine.running(), nil
  vim.ui.select(params.actions, { prompt = params.message, format_item = function(action) return action.title end }, function(action)
    chosen = action or vim.NIL
    if thread and coroutine.status(thread) == 'suspended' then
      coroutine.resume(thread)
    end
  end)
  if not chosen and thread then
    coroutine.yield()
  end
  return chosen or vim.NIL
end

own['window/showDocument'] = function(params, client)
  if params.external then
    return { success = vim.ui.open(params.uri) ~= nil }
  end
  local opts = { reuse_win = true, focus = params.takeFocus or false }
  return { success = lsp.util.show_document({ uri = params.uri, range = params.selection }, client.offset_encoding, opts) }
end

local function unregister(client, ended)
  for _, each in ipairs(ended) do
    client.registrations = vim.tbl_filter(function(kept) return kept.id ~= each.id or kept.method ~= each.method end, client.registrations)
  end
end

own['client/registerCapability'] = function(params, client)
  unregister(client, params.registrations)
  vim.list_extend(client.registrations, params.registrations)
  lsp._watchfiles.update(client)
  for buffer in pairs(client.attached_buffers) do
    lsp._defaults.apply(client, buffer)
    lsp._overlay.attach(client, buffer, true)
  end
  return vim.NIL
end

own['client/unregisterCapability'] = function(params, client)
  unregister(client, params.unregisterations)
  lsp._watchfiles.update(client)
  for buffer in pairs(client.attached_buffers) do
    lsp._overlay.attach(client, buffer, true)
  end
  return vim.NIL
end

own['workspace/applyEdit'] = function(params, client)
  local outdated = lsp._edits._outdated_in(params.edit)
  if outdated then
    return { applied = false, failureReason = outdated .. ' has changed since the edit was made' }
  end
  local is_applied, reason = pcall(lsp.util.apply_workspace_edit, params.edit, client.offset_encoding)
  return { applied = is_applied, failureReason = not is_applied and tostring(reason) or nil }
end

own['workspace/configuration'] = function(params, client)
  return vim.tbl_map(function(item)
    return (item.section or '') == '' and client.settings or lsp.util.lookup_section(client.settings, item.section)
  end, params.items or {})
end

own['workspace/workspaceFolders'] = function(_, client)
  return client.workspace_folders or vim.NIL
end

own['workspace/executeCommand'] = function() end

local function is_stale(context)
  return context.version and context.version ~= lsp.util.buf_versions[context.bufnr]
end

own['textDocument/rename'] = function(edit, client, context)
  if not edit then
    return vim.notify("Language server couldn't provide rename result", levels.INFO)
  elseif is_stale(context) then
    return vim.notify('The text changed while the server was renaming. Nothing was renamed.', levels.WARN)
  end
  lsp.util.apply_workspace_edit(edit, client.offset_encoding)
end

for _, name in ipairs({ 'formatting', 'rangeFormatting', 'rangesFormatting' }) do
  own['textDocument/' .. name] = function(edits, client, context)
    if edits and not is_stale(context) then
      lsp.util.apply_text_edits(edits, context.bufnr, client.offset_encoding)
    end
  end
end

own['textDocument/documentHighlight'] = function(references, client, context)
  lsp.util.buf_highlight_references(context.bufnr, references or {}, client.offset_encoding)
end

local function list_places(title, places)
  if #places > 0 then
    vim.fn.setqflist({}, ' ', { title = title, items = places })
    vim.cmd('botright copen')
  end
end

local function place(uri, range, text)
  return { filename = vim.uri_to_fname(uri), lnum = range.start.line + 1, col = range.start.character + 1, text = text }
end

for name, side in pairs({ incomingCalls = 'from', outgoingCalls = 'to' }) do
  own['callHierarchy/' .. name] = function(calls, _, context)
    local places, caller = {}, vim.tbl_get(context, 'params', 'item')
    for _, call in ipairs(calls or {}) do
      for _, range in ipairs(call.fromRanges) do
        places[#places + 1] = place((call.from or caller or call.to).uri, range, call[side].name)
      end
    end
    list_places('LSP call hierarchy', places)
  end
end

for _, name in ipairs({ 'subtypes', 'supertypes' }) do
  own['typeHierarchy/' .. name] = function(types)
    list_places('LSP type hierarchy', vim.tbl_map(function(item)
      return place(item.uri, item.range, vim.trim(item.name .. ' ' .. (item.detail or '')))
    end, types or {}))
  end
end

for _, method in ipairs({ 'textDocument/documentSymbol', 'workspace/symbol' }) do
  own[method] = function(symbols, client, context)
    list_places('Symbols', lsp.util.symbols_to_items(symbols or {}, context.bufnr, client.offset_encoding))
  end
end

own['textDocument/completion'] = function(result, client)
  local line, row, column = api.nvim_get_current_line(), vim.fn.line('.') - 1, vim.fn.col('.') - 1
  local word_start = vim.fn.match(line:sub(1, column), [[\k*$]])
  local entries, start = lsp.completion._convert_results(line, row, column, client.id, word_start, nil, result or {}, client.offset_encoding)
  vim.fn.complete((start or word_start) + 1, entries)
end

local M = {}

for method, handle in pairs(own) do
  M[method] = function(failure, value, context)
    local client = lsp.get_client_by_id(context.client_id)
    if not failure then
      return handle(protocol._without_nulls(value), client, context)
    elseif failure.code ~= protocol.ErrorCodes.ContentModified then
      vim.notify(('%s: %s: %s'):format(client and client.name, failure.code, failure.message), levels.ERROR)
    end
  end
end

for method, target in pairs({
  ['textDocument/publishDiagnostics'] = 'diagnostic.on_publish_diagnostics',
  ['textDocument/diagnostic'] = 'diagnostic.on_diagnostic',
  ['textDocument/inlayHint'] = 'inlay_hint.on_inlayhint',
  ['workspace/diagnostic/refresh'] = 'diagnostic.on_refresh',
  ['workspace/codeLens/refresh'] = 'codelens.on_refresh',
  ['workspace/foldingRange/refresh'] = '_folding.on_refresh',
  ['workspace/inlayHint/refresh'] = 'inlay_hint.on_refresh',
  ['workspace/semanticTokens/refresh'] = 'semantic_tokens.on_refresh',
}) do
  local module, name = target:match('(.*)%.(.*)')
  M[method] = function(...)
    return lsp[module][name](...)
  end
end

for name, about in pairs({ hover = { 'hover', '_show_hover' }, signature_help = { 'signatureHelp', '_show_signatures' } }) do
  M[name] = function(_, result, context, config)
    local answer = result and { client = lsp.get_client_by_id(context.client_id), result = protocol._without_nulls(result), context = context }
    return lsp.buf[about[2]]({ answer }, config)
  end
  M['textDocument/' .. about[1]] = M[name]
end

return M
