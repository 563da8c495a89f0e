-- Which methods a server provides: by its first answer, or by registering them later.
local M = {}

--- For each method: its path in the server's capabilities, and in the client's where that is not the method's own name.
local methods = {}
for line in ([[
  callHierarchy/incomingCalls callHierarchyProvider textDocument.callHierarchy
  callHierarchy/outgoingCalls callHierarchyProvider textDocument.callHierarchy
  codeAction/resolve codeActionProvider.resolveProvider textDocument.codeAction
  codeLens/resolve codeLensProvider.resolveProvider textDocument.codeLens
  completionItem/resolve completionProvider.resolveProvider textDocument.completion
  documentLink/resolve documentLinkProvider.resolveProvider textDocument.documentLink
  inlayHint/resolve inlayHintProvider.resolveProvider textDocument.inlayHint
  textDocument/colorPresentation colorProvider textDocument.colorProvider
  textDocument/didChange textDocumentSync textDocument.synchronization
  textDocument/didClose textDocumentSync.openClose textDocument.synchronization
  textDocument/didOpen textDocumentSync.openClose textDocument.synchronization
  textDocument/didSave textDocumentSync.save textDocument.synchronization
  textDocument/documentColor colorProvider textDocument.colorProvider
  textDocument/formatting documentFormattingProvider
  textDocument/onTypeFormatting documentOnTypeFormattingProvider
  textDocument/prepareCallHierarchy callHierarchyProvider textDocument.callHierarchy
  textDocument/prepareRename renameProvider.prepareProvider textDocument.rename
  textDocument/prepareTypeHierarchy typeHierarchyProvider textDocument.typeHierarchy
  textDocument/rangeFormatting documentRangeFormattingProvider
  textDocument/rangesFormatting documentRangeFormattingProvider.rangesSupport textDocument.rangeFormatting
  textDocument/semanticTokens semanticTokensProvider
  textDocument/semanticTokens/full semanticTokensProvider.full textDocument.semanticTokens
  textDocument/semanticTokens/full/delta semanticTokensProvider.full.delta textDocument.semanticTokens
  textDocument/semanticTokens/range semanticTokensProvider.range textDocument.semanticTokens
  textDocument/willSave textDocumentSync.willSave textDocument.synchronization
  textDocument/willSaveWaitUntil textDocumentSync.willSaveWaitUntil textDocument.synchronization
  typeHierarchy/subtypes typeHierarchyProvider textDocument.typeHierarchy
  typeHierarchy/supertypes typeHierarchyProvider textDocument.typeHierarchy
  workspace/diagnostic diagnosticProvider.workspaceDiagnostics textDocument.diagnostic
  workspace/didChangeConfiguration didChangeConfiguration
  workspace/didChangeWatchedFiles didChangeWatchedFiles
  workspace/didChangeWorkspaceFolders workspace.workspaceFolders.changeNotifications workspace.workspaceFolders
  workspace/executeCommand executeCommandProvider
  workspace/symbol workspaceSymbolProvider
]]):gmatch('[^\n]+') do
  local method, server, client = line:match('(%S+) (%S+) ?(%S*)')
  if method then
    client = client ~= '' and client or method
    methods[method] = { server = vim.split(server, '[./]'), client = vim.split(client, '[./]') }
  end
end
for name in ([[codeAction codeLens completion declaration definition diagnostic documentHighlight documentLink
  documentSymbol foldingRange hover implementation inlayHint inlineCompletion linkedEditingRange moniker references rename
  selectionRange signatureHelp typeDefinition]]):gmatch('%S+') do
  methods['textDocument/' .. name] = { server = { name .. 'Provider' }, client = { 'textDocument', name } }
end

local function is_given(value)
  return value ~= nil and value ~= false and value ~= vim.NIL
end

local function options_of(value)
  return type(value) == 'table' and value or {}
end

local function is_selected(client, options, buffer)
  if type(options.documentSelector) ~= 'table' then
    return true
  end
  local language, name = client.get_language_id(buffer, vim.bo[buffer].filetype), vim.api.nvim_buf_get_name(buffer)
  return vim.iter(options.documentSelector):any(function(filter)
    local pattern = type(filter.pattern) == 'table' and vim.uri_to_fname(filter.pattern.baseUri) .. '/' .. filter.pattern.pattern or filter.pattern
    return (not is_given(filter.language) or filter.language == language)
      and (not is_given(filter.scheme) or vim.startswith(vim.uri_from_bufnr(buffer), filter.scheme .. ':'))
      and (not is_given(pattern) or vim.glob.to_lpeg(pattern):match(name))
  end)
end

function M.may_register(client, method)
  local capability = methods[method] and vim.tbl_get(client.capabilities, unpack(methods[method].client))
  return capability == true or options_of(capability).dynamicRegistration == true
end

--- The options of each provider of `method`, for a buffer or else for any.
function M.find(client, method, buffer)
  local path, found = methods[method].server, {}
  if is_given(vim.tbl_get(client.server_capabilities or {}, unpack(path))) then
    found[1] = options_of(client.server_capabilities[path[1]])
  end
  for _, registration in ipairs(client.registrations) do
    local options, registered = options_of(registration.registerOptions), methods[registration.method]
    local is_related = registered and registered.server[1] == path[1] and (#path == 1 or is_given(vim.tbl_get(options, unpack(path, 2))))
    if (registration.method == method or is_related) and M.may_register(client, method) and (not buffer or is_selected(client, options, buffer)) then
      found[#found + 1] = options
    end
  end
  return found
end

function M.supports(client, method, buffer)
  return not methods[method] or #M.find(client, method, buffer) > 0
end

--- The capabilities under names such as `goto_definition` and `document_formatting`.
function M.former_view(client)
  return setmetatable({}, {
    __index = function(_, name)
      local camel = (name == 'find_references' and 'references' or name:gsub('^goto_', '')):gsub('_(%l)', string.upper)
      return is_given(client.server_capabilities[camel .. 'Provider'])
    end,
  })
end

--- The registrations for a capability of the server, with those that its first answer gave an id.
function M.registrations_of(client, provider)
  local found, first = {}, options_of((client.server_capabilities or {})[provider])
  for method, paths in vim.spairs(methods) do
    if first.id and #paths.server == 1 and paths.server[1] == provider then
      found[#found + 1] = { id = first.id, method = method, registerOptions = first }
    end
  end
  return vim.list_extend(found, vim.tbl_filter(function(registration)
    return methods[registration.method] and methods[registration.method].server[1] == provider
  end, client.registrations))
end

return M
