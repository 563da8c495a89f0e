-- `vim.lsp.completion`: asks for completions, and finishes the one that is accepted.
local api, lsp = vim.api, vim.lsp
local items, triggers = lsp._completion_items, lsp.protocol.CompletionTriggerKind
local M = { _convert_results = items.convert_results }

local method = 'textDocument/completion'
--- By buffer and then client id: the options given to `enable`.
local enabled = vim.defaulttable(function() return {} end)
--- The latest request. Once answered, it has the `row` and `column` where its words start, and `is_incomplete`.
local latest = {}

local function clients_where(buffer, is_wanted)
  return vim.tbl_filter(is_wanted, lsp.get_clients({ bufnr = buffer, method = method }))
end

local function completed(entry)
  local data = type(entry.user_data) == 'table' and vim.tbl_get(entry.user_data, 'nvim', 'lsp') or {}
  return data.completion_item, lsp.get_client_by_id(data.client_id)
end

local function show(request, clients, results)
  local buffer, line, cursor = api.nvim_get_current_buf(), api.nvim_get_current_line(), api.nvim_win_get_cursor(0)
  if request ~= latest or cursor[1] - 1 ~= request.row or not vim.fn.mode():find('^i') then
    return
  end
  local word_start, entries, start, compare = vim.fn.match(line:sub(1, cursor[2]), [[\k*$]]), {}, nil, nil
  for _, client in ipairs(clients) do
    local result, opts, own = results[client.id], enabled[buffer][client.id] or {}, nil
    own, start = items.convert_results(line, request.row, cursor[2], client.id, word_start, start, result, client.offset_encoding)
    for _, entry in ipairs(own) do
      entries[#entries + 1] = opts.convert and vim.tbl_extend('force', entry, opts.convert(entry.user_data.nvim.lsp.completion_item)) or entry
    end
    request.is_incomplete, compare = request.is_incomplete or result.isIncomplete, compare or opts.cmp
  end
  if compare then
    table.sort(entries, compare)
  end
  request.column = start or word_start
  if vim.o.autocomplete and request.column == word_start then
    local others = vim.tbl_filter(function(entry) return not completed(entry) end, vim.fn.complete_info({ 'items' }).items or {})
    entries = vim.list_extend(others, entries)
  end
  vim.fn.complete(request.column + 1, entries)
end

local function ask(clients, context)
  local request, results, at_cursor = { row = vim.fn.line('.') - 1 }, {}, lsp._asking.at_cursor({ context = context })
  latest = request
  for _, client in ipairs(clients) do
    client:request(method, at_cursor(client), function(_, result)
      results[client.id] = lsp.protocol._without_nulls(result) or {}
      if vim.tbl_count(results) == #clients then
        show(request, clients, results)
      end
    end)
  end
end

M._ask = ask

local function with_resolved(item, client, use)
  if not client:supports_method('completionItem/resolve') then
    return use(item)
  end
  client:request('completionItem/resolve', item, function(_, resolved)
    use(vim.tbl_extend('force', item, lsp.protocol._without_nulls(resolved) or {}))
  end)
end

local function on_done(event)
  local item, client = completed(vim.v.completed_item)
  local request, row, column = latest, vim.fn.line('.') - 1, vim.fn.col('.') - 1
  if not client or vim.v.event.reason ~= 'accept' then
    return
  end
  latest = {}
  if items.is_snippet(item) and request.column then
    api.nvim_buf_set_text(0, request.row, request.column, row, column, {})
    api.nvim_win_set_cursor(0, { request.row + 1, request.column })
    vim.snippet.expand(items.text_of(item))
  end
  local tick = vim.b.changedtick
  with_resolved(item, client, function(resolved)
    if resolved.additionalTextEdits and vim.b[event.buf].changedtick == tick then
      lsp.util.apply_text_edits(resolved.additionalTextEdits, event.buf, client.offset_encoding)
    end
    if resolved.command then
      client:exec_cmd(resolved.command, { bufnr = event.buf })
    end
  end)
end

local function on_select()
  local item, client = completed(vim.v.event.completed_item or {})
  local selected = vim.fn.complete_info({ 'selected' }).selected
  if client and not item.documentation and vim.o.completeopt:find('popup') then
    with_resolved(item, client, vim.schedule_wrap(function(resolved)
      local info = resolved.documentation and items.documentation_of(resolved) or items.is_snippet(item) and items.plain_text_of(item)
      if info and vim.fn.complete_info({ 'selected' }).selected == selected then
        api.nvim__complete_set(selected, { info = info })
      end
    end))
  end
end

local function on_character(event)
  local character, is_refining = vim.v.char, vim.fn.pumvisible() == 1 and latest.is_incomplete
  local clients = clients_where(event.buf, function(client)
    local opts, provider = enabled[event.buf][client.id], client.server_capabilities.completionProvider
    return opts and (is_refining or opts.autotrigger and type(provider) == 'table' and vim.list_contains(provider.triggerCharacters or {}, character))
  end)
  if #clients > 0 then
    local context = is_refining and { triggerKind = triggers.TriggerForIncompleteCompletions }
      or { triggerKind = triggers.TriggerCharacter, triggerCharacter = character }
    local request = {}
    latest = request
    vim.defer_fn(function() return latest == request and ask(clients, context) end, 25)
  end
end

local function listen(buffer)
  local group = api.nvim_create_augroup('nvim.lsp.completion_' .. buffer, {})
  for event, callback in pairs({ CompleteDone = on_done, CompleteChanged = on_select, InsertCharPre = on_character }) do
    api.nvim_create_autocmd(event, { group = group, buffer = buffer, callback = callback })
  end
end

function M.enable(is_enabled, client_id, buffer, opts)
  buffer = vim._resolve_bufnr(buffer)
  enabled[buffer][client_id] = is_enabled and (opts or {}) or nil
  listen(buffer)
end

function M.get(opts)
  local buffer = api.nvim_get_current_buf()
  ask(clients_where(buffer, function(client) return enabled[buffer][client.id] end), opts and opts.ctx or { triggerKind = triggers.Invoked })
end

--- The matches come later, through `complete()`.
function M.omnifunc(is_finding_start)
  local clients = lsp.get_clients({ bufnr = 0, method = method })
  if #clients == 0 then
    return is_finding_start == 1 and -1 or {}
  end
  listen(api.nvim_get_current_buf())
  vim.schedule_wrap(ask)(clients, { triggerKind = triggers.Invoked })
  return -2
end

return M
