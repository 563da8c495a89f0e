-- `vim.lsp.protocol`: the constants of the Language Server Protocol, and what this client can do.
local M = {}

local function words(text)
  return vim.split(text, '%s+', { trimempty = true })
end

local function both_ways(values)
  for _, name in ipairs(vim.tbl_keys(values)) do
    values[values[name]] = name
  end
  return values
end

for name, members in pairs({
  CodeActionTriggerKind = 'Invoked Automatic',
  CompletionItemKind = [[Text Method Function Constructor Field Variable Class Interface Module Property Unit Value Enum
    Keyword Snippet Color File Reference Folder EnumMember Constant Struct Event Operator TypeParameter]],
  CompletionTag = 'Deprecated',
  CompletionTriggerKind = 'Invoked TriggerCharacter TriggerForIncompleteCompletions',
  DiagnosticSeverity = 'Error Warning Information Hint',
  DiagnosticTag = 'Unnecessary Deprecated',
  DocumentHighlightKind = 'Text Read Write',
  FileChangeType = 'Created Changed Deleted',
  InlineCompletionTriggerKind = 'Invoked Automatic',
  InsertTextFormat = 'PlainText Snippet',
  MessageType = 'Error Warning Info Log Debug',
  SymbolKind = [[File Module Namespace Package Class Method Property Field Constructor Enum Interface Function Variable
    Constant String Number Boolean Array Object Key Null EnumMember Struct Event Operator TypeParameter]],
  SymbolTag = 'Deprecated',
  TextDocumentSaveReason = 'Manual AfterDelay FocusOut',
}) do
  M[name] = both_ways(words(members))
end

M.TextDocumentSyncKind = both_ways({ None = 0, Full = 1, Incremental = 2 })
M.WatchKind = both_ways({ Create = 1, Change = 2, Delete = 4 })
M.MarkupKind = both_ways({ PlainText = 'plaintext', Markdown = 'markdown' })
M.ResourceOperationKind = both_ways({ Create = 'create', Rename = 'rename', Delete = 'delete' })
M.FailureHandlingKind = both_ways({ Abort = 'abort', Transactional = 'transactional', TextOnlyTransactional = 'textOnlyTransactional', Undo = 'undo' })
M.FoldingRangeKind = { Comment = 'comment', Imports = 'imports', Region = 'region' }
M.CodeActionKind = both_ways({
  Empty = '',
  QuickFix = 'quickfix',
  Refactor = 'refactor',
  RefactorExtract = 'refactor.extract',
  RefactorInline = 'refactor.inline',
  RefactorRewrite = 'refactor.rewrite',
  Source = 'source',
  SourceOrganizeImports = 'source.organizeImports',
})
M.InitializeError = both_ways({ unknownProtocolVersion = 1 })
M.ErrorCodes = both_ways({
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  InternalError = -32603,
  ServerNotInitialized = -32002,
  UnknownErrorCode = -32001,
  RequestCancelled = -32800,
  ContentModified = -32801,
  ServerCancelled = -32802,
  RequestFailed = -32803,
})

--- `Methods.textDocument_hover` is 'textDocument/hover'.
M.Methods = setmetatable({}, {
  __index = function(_, name)
    return (name:gsub('^dollar_', '$/'):gsub('_', '/'))
  end,
})

local function numbers_of(kinds)
  return { valueSet = vim.fn.range(1, #kinds) }
end

local function text_document_capabilities()
  local function formats()
    return { 'markdown', 'plaintext' }
  end
  local function diagnostics()
    return { tagSupport = numbers_of(M.DiagnosticTag), relatedInformation = true, dataSupport = true }
  end
  return {
    synchronization = { willSave = true, willSaveWaitUntil = true, didSave = true, dynamicRegistration = false },
    callHierarchy = { dynamicRegistration = false },
    codeAction = {
      dynamicRegistration = true,
      codeActionLiteralSupport = { codeActionKind = { valueSet = vim.fn.sort(vim.tbl_filter(function(kind) return not kind:find('^%u') end, vim.tbl_values(M.CodeActionKind))) } },
      honorsChangeAnnotations = true,
      isPreferredSupport = true,
      dataSupport = true,
      disabledSupport = true,
      resolveSupport = { properties = { 'edit', 'command' } },
    },
    codeLens = { dynamicRegistration = false, resolveSupport = { properties = { 'command' } } },
    colorProvider = { dynamicRegistration = true },
    completion = {
      dynamicRegistration = false,
      contextSupport = true,
      completionItem = {
        snippetSupport = true,
        deprecatedSupport = true,
        labelDetailsSupport = true,
        insertReplaceSupport = true,
        documentationFormat = formats(),
        tagSupport = numbers_of(M.CompletionTag),
        resolveSupport = { properties = { 'additionalTextEdits', 'command', 'documentation' } },
      },
      completionItemKind = numbers_of(M.CompletionItemKind),
      completionList = { itemDefaults = { 'editRange', 'insertTextFormat', 'insertTextMode', 'data' } },
    },
    declaration = { linkSupport = true },
    definition = { linkSupport = true, dynamicRegistration = true },
    diagnostic = vim.tbl_extend('error', diagnostics(), { dynamicRegistration = true, relatedDocumentSupport = true }),
    documentHighlight = { dynamicRegistration = false },
    documentLink = { dynamicRegistration = false, tooltipSupport = false },
    documentSymbol = { symbolKind = numbers_of(M.SymbolKind), tagSupport = numbers_of(M.SymbolTag), hierarchicalDocumentSymbolSupport = true },
    foldingRange = { lineFoldingOnly = true, foldingRangeKind = { valueSet = { 'comment', 'imports', 'region' } }, foldingRange = { collapsedText = true } },
    formatting = { dynamicRegistration = true },
    hover = { dynamicRegistration = true, contentFormat = formats() },
    implementation = { linkSupport = true },
    inlayHint = { dynamicRegistration = true, resolveSupport = { properties = { 'textEdits', 'tooltip', 'location', 'command' } } },
    inlineCompletion = { dynamicRegistration = false },
    linkedEditingRange = { dynamicRegistration = false },
    onTypeFormatting = { dynamicRegistration = false },
    publishDiagnostics = diagnostics(),
    rangeFormatting = { dynamicRegistration = true, rangesSupport = true },
    references = { dynamicRegistration = false },
    rename = { dynamicRegistration = true, prepareSupport = true, honorsChangeAnnotations = true },
    selectionRange = { dynamicRegistration = false },
    semanticTokens = {
      tokenTypes = words([[namespace type class enum interface struct typeParameter parameter variable property enumMember
        event function method macro keyword modifier comment string number regexp operator decorator]]),
      tokenModifiers = words('declaration definition readonly static deprecated abstract async modification documentation defaultLibrary'),
      formats = { 'relative' },
      requests = { full = { delta = true }, range = true },
      multilineTokenSupport = true,
      overlappingTokenSupport = true,
      augmentsSyntaxTokens = true,
    },
    signatureHelp = {
      signatureInformation = {
        activeParameterSupport = true,
        documentationFormat = formats(),
        parameterInformation = { labelOffsetSupport = true },
      },
    },
    typeDefinition = { linkSupport = true },
    typeHierarchy = { dynamicRegistration = false },
  }
end

function M.make_client_capabilities()
  return {
    general = { positionEncodings = { 'utf-8', 'utf-16', 'utf-32' } },
    textDocument = text_document_capabilities(),
    window = { workDoneProgress = true, showDocument = { support = true }, showMessage = { messageActionItem = { additionalPropertiesSupport = true } } },
    workspace = {
      applyEdit = true,
      configuration = true,
      workspaceFolders = true,
      workspaceEdit = {
        documentChanges = true,
        normalizesLineEndings = true,
        resourceOperations = { 'rename', 'create', 'delete' },
        changeAnnotationSupport = { groupsOnLabel = true },
      },
      fileOperations = { dynamicRegistration = false },
      symbol = { symbolKind = numbers_of(M.SymbolKind) },
      didChangeConfiguration = { dynamicRegistration = false },
      -- Linux needs a watch for each folder, which is too much for a large project.
      didChangeWatchedFiles = { dynamicRegistration = vim.fn.has('linux') == 0, relativePatternSupport = true },
      codeLens = { refreshSupport = true },
      diagnostics = { refreshSupport = true },
      foldingRange = { refreshSupport = true },
      inlayHint = { refreshSupport = true },
      semanticTokens = { refreshSupport = true },
    },
  }
end

--- Spells out a `textDocumentSync` that is missing or only a number.
function M.resolve_capabilities(capabilities)
  local sync = capabilities.textDocumentSync
  if type(sync) == 'number' and not M.TextDocumentSyncKind[sync] then
    return nil, 'Invalid server TextDocumentSyncKind for textDocumentSync'
  elseif type(sync) ~= 'table' then
    capabilities.textDocumentSync = {
      openClose = type(sync) == 'number',
      change = tonumber(sync) or 0,
      willSave = false,
      willSaveWaitUntil = false,
      save = { includeText = false },
    }
  end
  return capabilities
end

--- A copy without the fields that are null. What only the server understands stays as it is.
function M._without_nulls(value)
  if value == vim.NIL then
    return nil
  elseif type(value) ~= 'table' then
    return value
  end
  local copy = setmetatable({}, getmetatable(value))
  for key, item in pairs(value) do
    if key == 'data' or key == 'arguments' then
      copy[key] = item
    else
      copy[key] = M._without_nulls(item)
    end
  end
  return copy
end

return M
