-- Formatting, renaming and code actions.
local api, lsp = vim.api, vim.lsp
local asking, util, levels = lsp._asking, lsp.util, vim.log.levels
local M = {}

local function clients_for(method, buffer, opts)
  return vim.tbl_filter(opts.filter or function() return true end, lsp.get_clients({ bufnr = buffer, id = opts.id, name = opts.name, method = method }))
end

local function range_for(client, buffer, range)
  return util.make_given_range_params(range.start, range['end'], buffer, client.offset_encoding).range
end

local function format_now(client, method, params, buffer, timeout)
  local version = util.buf_versions[buffer]
  local answer, reason = client:request_sync(method, params, timeout, buffer)
  if answer and answer.result and version == util.buf_versions[buffer] then
    util.apply_text_edits(answer.result, buffer, client.offset_encoding)
  elseif reason then
    vim.notify(('[LSP][%s] %s'):format(client.name, reason), levels.WARN)
  end
end

function M.format(opts)
  vim.validate('opts', opts, 'table', true)
  opts = opts or {}
  local buffer, range = vim._resolve_bufnr(opts.bufnr), opts.range or asking.selection()
  local method = 'textDocument/' .. (not range and 'formatting' or range.start and 'rangeFormatting' or 'rangesFormatting')
  local clients = clients_for(method, buffer, opts)
  if #clients == 0 then
    return vim.notify('[LSP] Format request failed, no matching language servers.')
  end
  local function format_with(index)
    local client = clients[index]
    if not client then
      return
    end
    local params = vim._with({ buf = buffer }, function() return util.make_formatting_params(opts.formatting_options) end)
    params.range = range and range.start and range_for(client, buffer, range) or nil
    params.ranges = range and range[1] and vim.tbl_map(function(each) return range_for(client, buffer, each) end, range) or nil
    if not opts.async then
      format_now(client, method, params, buffer, opts.timeout_ms)
      return format_with(index + 1)
    end
    client:request(method, params, function(...)
      client:_handler_for(method)(...)
      format_with(index + 1)
    end, buffer)
  end
  format_with(1)
end

function M.formatexpr(opts)
  local client = lsp.get_clients({ bufnr = 0, method = 'textDocument/rangeFormatting' })[1]
  if not client or vim.fn.mode():find('^[iR]') then
    return 1
  end
  local last = vim.v.lnum + vim.v.count - 1
  local range = { start = { vim.v.lnum, 0 }, ['end'] = { last, math.max(#vim.fn.getline(last) - 1, 0) } }
  M.format({ id = client.id, range = range, timeout_ms = opts and opts.timeout_ms or 500 })
  return 0
end

local function text_in(range, buffer, encoding)
  local decode = lsp._positions.decoder(buffer, encoding)
  local row, column = decode(range.start)
  local end_row, end_column = decode(range['end'])
  return api.nvim_buf_get_text(buffer, row, column, end_row, end_column, {})[1]
end

function M.rename(new_name, opts)
  local buffer, word, at_cursor = vim._resolve_bufnr(opts and opts.bufnr), vim.fn.expand('<cword>'), asking.at_cursor()
  local clients = clients_for('textDocument/rename', buffer, opts or {})
  if #clients == 0 then
    return vim.notify('[LSP] Rename, no matching language servers with rename capability.')
  end
  local function rename_with(client, params, old_name)
    local function send(name)
      if name and name ~= '' then
        client:request('textDocument/rename', vim.tbl_extend('force', params, { newName = name }), nil, buffer)
      end
    end
    if new_name then
      return send(new_name)
    end
    vim.ui.input({ prompt = 'New Name: ', default = old_name }, send)
  end
  local function try(index)
    local client = clients[index]
    local params = at_cursor(client)
    if not client:supports_method('textDocument/prepareRename', buffer) then
      return rename_with(client, params, word)
    end
    client:request('textDocument/prepareRename', params, function(failure, result)
      if result then
        local range = result.range or result.start and result
        rename_with(client, params, result.placeholder or range and text_in(range, buffer, client.offset_encoding) or word)
      elseif clients[index + 1] then
        try(index + 1)
      else
        vim.notify(failure and 'Error on prepareRename: ' .. (failure.message or '') or 'Nothing to rename', levels.INFO)
      end
    end, buffer)
  end
  try(1)
end

local function apply_action(action, client, context)
  if action.edit and context.version ~= util.buf_versions[context.bufnr] then
    return vim.notify('The text changed after the code action was offered. It was not applied.', levels.WARN)
  elseif action.edit then
    util.apply_workspace_edit(action.edit, client.offset_encoding)
  end
  if action.command then
    client:exec_cmd(type(action.command) == 'table' and action.command or action, context)
  end
end

local function run_action(entry)
  local action, client, context = entry.item, entry.client, entry.context
  local is_complete = type(action.command) == 'string' or action.edit and action.command
  if action.disabled then
    vim.notify(action.disabled.reason, levels.ERROR)
  elseif is_complete or not client:supports_method('codeAction/resolve', context.bufnr) then
    apply_action(action, client, context)
  else
    client:request('codeAction/resolve', action, function(failure, resolved)
      if resolved or action.edit or action.command then
        apply_action(lsp.protocol._without_nulls(resolved or action), client, context)
      elseif failure then
        vim.notify(tostring(failure), levels.ERROR)
      end
    end, context.bufnr)
  end
end

local function is_of_kind(action, kinds)
  return not kinds or vim.iter(kinds):any(function(kind)
    return vim.startswith((action.kind or '') .. '.', kind .. '.')
  end)
end

local function action_label(entry)
  return entry.item.title:gsub('\r?\n', '\\n') .. (entry.item.disabled and ' (disabled)' or '')
end

function M.code_action(opts)
  vim.validate('options', opts, 'table', true)
  opts = opts or {}
  local wanted, range = opts.context or {}, opts.range or asking.selection()
  local function params_for(client, buffer)
    local params = util.make_range_params(0, client.offset_encoding)
    params.range = range and range_for(client, buffer, range) or params.range
    local diagnostics = lsp.diagnostic._on_line(client, buffer, vim.fn.line('.') - 1)
    params.context = vim.tbl_extend('keep', wanted, { triggerKind = lsp.protocol.CodeActionTriggerKind.Invoked, diagnostics = diagnostics })
    return params
  end
  asking.ask_all('textDocument/codeAction', params_for, function(answers)
    local entries = vim.tbl_filter(function(entry)
      return is_of_kind(entry.item, wanted.only) and (not opts.filter or opts.filter(entry.item, entry.client.id))
    end, asking.items_of(answers))
    if #entries == 0 then
      vim.notify('No code actions available', levels.INFO)
    elseif #entries == 1 and opts.apply then
      run_action(entries[1])
    else
      vim.ui.select(entries, { prompt = 'Code actions:', kind = 'codeaction', format_item = action_label }, function(entry)
        return entry and run_action(entry)
      end)
    end
  end)
end

return M
