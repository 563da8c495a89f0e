-- `vim.lsp.diagnostic`: diagnostics that a server pushes, or that are pulled from it.
local lsp = vim.lsp
local protocol = lsp.protocol
local M = {}

local pull_method = 'textDocument/diagnostic'
for severity, suffix in pairs({ Error = 'Error', Warning = 'Warn', Information = 'Info', Hint = 'Hint' }) do
  for _, kind in ipairs({ '', 'Sign', 'Floating' }) do
    vim.api.nvim_set_hl(0, 'LspDiagnostics' .. severity .. kind, { link = 'Diagnostic' .. kind .. suffix, default = true })
  end
end

--- By client id and then name.
local namespaces = vim.defaulttable(function() return {} end)
--- By namespace and then URI: the `id` of the last report, and whether it `is_for_document`.
local reports = vim.defaulttable(function() return {} end)

function M.get_namespace(client_id, is_pull, pull_id)
  vim.validate('client_id', client_id, 'number')
  pull_id = type(is_pull) == 'string' and is_pull or pull_id
  local client = lsp.get_client_by_id(client_id)
  local name = ('nvim.lsp.%s.%d%s'):format(client and client.name or 'unknown', client_id, is_pull and '.' .. (pull_id or 'nil') or '')
  namespaces[client_id][name] = vim.api.nvim_create_namespace(name)
  return namespaces[client_id][name]
end

local function to_editor(diagnostic, decode)
  local own = protocol._without_nulls(diagnostic)
  local row, column = decode(own.range.start)
  local end_row, end_column = decode(own.range['end'])
  local tags = {}
  for _, tag in ipairs(own.tags or {}) do
    tags[(protocol.DiagnosticTag[tag] or 'unknown'):lower()] = true
  end
  return {
    lnum = row,
    col = column,
    end_lnum = end_row,
    end_col = end_column,
    severity = own.severity or vim.diagnostic.severity.ERROR,
    message = type(own.message) == 'table' and own.message.value or own.message,
    source = own.source,
    code = own.code,
    _tags = next(tags) and tags,
    user_data = { lsp = own },
  }
end

function M._to_editor(diagnostics, buffer, encoding)
  local decode = lsp._positions.decoder(buffer, encoding)
  return vim.tbl_map(function(each) return to_editor(each, decode) end, diagnostics)
end

local function set(client_id, namespace, uri, diagnostics)
  local client = lsp.get_client_by_id(client_id)
  if #diagnostics > 0 or vim.fn.bufexists(vim.uri_to_fname(uri)) == 1 then
    local buffer = vim.uri_to_bufnr(uri)
    vim.diagnostic.set(namespace, buffer, M._to_editor(diagnostics, buffer, client and client.offset_encoding))
    vim.api.nvim_exec_autocmds('User', { pattern = 'LspDiagnosticsChanged', modeline = false })
  end
end

function M.from(diagnostics)
  return vim.tbl_map(function(diagnostic)
    return vim.tbl_get(diagnostic, 'user_data', 'lsp') or {
      range = {
        start = { line = diagnostic.lnum, character = diagnostic.col },
        ['end'] = { line = diagnostic.end_lnum, character = diagnostic.end_col },
      },
      severity = diagnostic.severity,
      message = diagnostic.message,
      source = diagnostic.source,
      code = diagnostic.code,
    }
  end, diagnostics)
end

function M._on_line(client, buffer, row)
  return M.from(vim.diagnostic.get(buffer, { namespace = vim.tbl_values(namespaces[client.id]), lnum = row }))
end

function M.get_line_diagnostics(buffer, row, opts, client_id)
  local namespace = client_id and vim.tbl_values(namespaces[client_id])
  return M.from(vim.diagnostic.get(buffer or 0, { lnum = row or vim.fn.line('.') - 1, severity = opts and opts.severity, namespace = namespace }))
end

function M.on_publish_diagnostics(_, params, context)
  set(context.client_id, M.get_namespace(context.client_id), params.uri, params.diagnostics)
end

local function take_report(client_id, namespace, uri, report, is_for_document)
  reports[namespace][uri] = { id = report.resultId, is_for_document = is_for_document }
  if report.kind == 'full' then
    set(client_id, namespace, uri, report.items)
  end
end

function M.on_diagnostic(failure, result, context)
  if failure then
    local is_wanted_again = failure.code == protocol.ErrorCodes.ServerCancelled and vim.tbl_get(failure, 'data', 'retriggerRequest') ~= false
    local client = is_wanted_again and lsp.get_client_by_id(context.client_id)
    return client and client:request(context.method, context.params, nil, context.bufnr)
  end
  local namespace = M.get_namespace(context.client_id, true, context.params.identifier)
  result = protocol._without_nulls(result) or {}
  take_report(context.client_id, namespace, context.params.textDocument.uri, result, true)
  for uri, report in pairs(result.relatedDocuments or {}) do
    take_report(context.client_id, namespace, uri, report, true)
  end
end

local overlay = lsp._overlay.define({
  name = 'diagnostic',
  method = pull_method,
  is_on = true,
  waits_for_text = true,
  request = function(client, buffer)
    local uri = vim.uri_from_bufnr(buffer)
    client:_provider_foreach(pull_method, function(provider)
      local last = reports[M.get_namespace(client.id, true, provider.identifier)][uri] or {}
      client:request(pull_method, { identifier = provider.identifier, textDocument = { uri = uri }, previousResultId = last.id }, nil, buffer)
    end)
  end,
  forget = function(client, buffer)
    for _, namespace in pairs(namespaces[client.id]) do
      reports[namespace] = nil
      vim.diagnostic.reset(namespace, buffer)
    end
  end,
})

--- What a server says about one document is newer than what it says about all.
function M._pull_workspace(client)
  client:_provider_foreach('workspace/diagnostic', function(provider)
    local namespace, known = M.get_namespace(client.id, true, provider.identifier), {}
    for uri, report in pairs(reports[namespace]) do
      known[#known + 1] = report.id and { uri = uri, value = report.id }
    end
    client:request('workspace/diagnostic', { identifier = provider.identifier, previousResultIds = known }, function(_, result)
      for _, report in ipairs(result and protocol._without_nulls(result).items or {}) do
        if not (reports[namespace][report.uri] or {}).is_for_document then
          take_report(client.id, namespace, report.uri, report, false)
        end
      end
    end)
  end)
end

function M.on_refresh(_, _, context)
  local client = lsp.get_client_by_id(context.client_id)
  if client:supports_method('workspace/diagnostic') then
    M._pull_workspace(client)
  else
    overlay:refresh_all({ client_id = client.id })
  end
  return vim.NIL
end

return M
