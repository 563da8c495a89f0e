-- `vim.lsp`. Its parts are loaded on first use.
local api = vim.api
local M = {}

--- The module that each of these members comes from.
local lent = {
  config = '_config', enable = '_config', is_enabled = '_config', get_configs = '_config', _enabled_configs = '_config',
  foldexpr = '_folding', foldtext = '_folding', foldclose = '_folding',
  client_errors = 'rpc', rpc_response_error = 'rpc',
  formatexpr = '_changes', tagfunc = '_navigation', omnifunc = 'completion',
}

setmetatable(M, {
  __index = function(_, name)
    if lent[name] then
      M[name] = require('vim.lsp.' .. lent[name])[name]
    elseif type(name) == 'string' and package.preload['vim.lsp.' .. name] then
      M[name] = require('vim.lsp.' .. name)
    end
    return rawget(M, name)
  end,
})

M.commands = setmetatable({}, {
  __newindex = function(commands, name, command)
    assert(type(name) == 'string', 'The key for commands in `vim.lsp.commands` must be a string')
    assert(type(command) == 'function', 'Command added to `vim.lsp.commands` must be a function')
    rawset(commands, name, command)
  end,
})

function M.get_client_by_id(id)
  return M.client._all[id]
end

function M.get_clients(filter)
  vim.validate('filter', filter, 'table', true)
  filter = filter or {}
  local buffer, found = filter.bufnr and vim._resolve_bufnr(filter.bufnr), {}
  for id, client in vim.spairs(M.client._all) do
    local is_wanted = (filter.id or id) == id
      and (filter.name or client.name) == client.name
      and (client.initialized or filter._uninitialized)
      and (not buffer or client.attached_buffers[buffer])
      and (not filter.method or client:supports_method(filter.method, buffer))
    found[#found + 1] = is_wanted and client or nil
  end
  return found
end

function M.buf_attach_client(buffer, id)
  vim.validate('client_id', id, 'number')
  buffer = vim._resolve_bufnr(buffer)
  local client = api.nvim_buf_is_loaded(buffer) and M.get_client_by_id(id)
  if client then
    client:_attach(buffer)
  end
  return not not client
end

function M.buf_is_attached(buffer, id)
  return #M.get_clients({ bufnr = buffer or 0, id = id, _uninitialized = true }) > 0
end

function M.buf_detach_client(buffer, id)
  vim.validate('client_id', id, 'number')
  if M.buf_is_attached(buffer, id) then
    M.get_client_by_id(id):_detach(vim._resolve_bufnr(buffer))
  else
    vim.notify(('Buffer (id: %d) is not attached to client (id: %d). Cannot detach.'):format(vim._resolve_bufnr(buffer), id))
  end
end

local function serves_workspace(client, config)
  local wanted, own = M.client.workspace_of(config) or {}, vim.tbl_map(function(folder) return folder.uri end, client.workspace_folders or {})
  return client.name == config.name and (#wanted > 0 or #own == 0) and vim.iter(wanted):all(function(folder)
    return vim.list_contains(own, folder.uri)
  end)
end

function M.start(config, opts)
  opts = opts or {}
  if config.workspace_required and not M.client.workspace_of(config) then
    return nil
  end
  local client = opts.attach ~= false and vim.iter(M.get_clients({ _uninitialized = true })):find(function(running)
    return not running:is_stopped() and (opts.reuse_client or serves_workspace)(running, config)
  end)
  if not client then
    local has_started, outcome = pcall(M.client.start, config)
    if not has_started then
      return not opts.silent and vim.notify(outcome, vim.log.levels.WARN) or nil
    end
    client = outcome
  end
  return (opts.attach == false or M.buf_attach_client(opts.bufnr, client.id)) and client.id or nil
end

function M.buf_notify(buffer, method, params)
  local is_sent = false
  for _, client in ipairs(M.get_clients({ bufnr = buffer or 0 })) do
    is_sent = client:notify(method, params, vim._resolve_bufnr(buffer)) or is_sent
  end
  return is_sent
end

--- Gives the id of the request to each client, and a function that cancels them.
function M.buf_request(buffer, method, params, handler, on_unsupported)
  buffer = vim._resolve_bufnr(buffer)
  local ids, clients = {}, M.get_clients({ bufnr = buffer, method = method })
  if #clients == 0 and #M.get_clients({ bufnr = buffer }) > 0 then
    local text = ('vim.lsp: method %q is not supported by any server activated for this buffer'):format(method);
    (on_unsupported or vim.notify)(text, vim.log.levels.ERROR)
  end
  for _, client in ipairs(clients) do
    ids[client.id] = select(2, client:request(method, type(params) == 'function' and params(client, buffer) or params, handler, buffer))
  end
  return ids, function()
    for _, client in ipairs(clients) do
      if client.requests[ids[client.id]] then
        client:cancel_request(ids[client.id])
      end
    end
  end
end

function M.buf_request_all(buffer, method, params, handler)
  local answers, missing = {}, #M.get_clients({ bufnr = buffer or 0, method = method })
  return select(2, M.buf_request(buffer, method, params, function(failure, result, context)
    answers[context.client_id], missing = { err = failure, error = failure, result = result, context = context }, missing - 1
    if missing == 0 then
      handler(answers, context)
    end
  end))
end

function M.buf_request_sync(buffer, method, params, timeout)
  local answers = #M.get_clients({ bufnr = buffer or 0, method = method }) == 0 and {} or nil
  local cancel = M.buf_request_all(buffer, method, params, function(all) answers = all end)
  local is_answered, reason = vim.wait(timeout or 1000, function() return answers ~= nil end, 10)
  if is_answered then
    return answers
  end
  cancel()
  return nil, reason == -2 and 'interrupted' or 'timeout'
end

function M.status()
  local messages, percentage = {}, nil
  for _, client in ipairs(M.get_clients()) do
    for progress in client.progress do
      local value = progress.value
      if type(value) == 'table' and value.kind then
        messages[#messages + 1] = value.message and ('%s: %s'):format(value.title, value.message) or value.title
        percentage = value.percentage and math.max(percentage or 0, value.percentage) or percentage
      end
    end
  end
  return (percentage and ('%3d%%: '):format(percentage) or '') .. table.concat(messages, ', ')
end

-- Former names.
M.log_levels = vim.log.levels
M.get_active_clients = M.get_clients
--- As `handlers`, for functions that take the error, the method, the result, the client's id and the buffer.
M.callbacks = {}

function M.for_each_buffer_client(buffer, visit)
  for _, client in ipairs(M.get_clients({ bufnr = buffer or 0 })) do
    visit(client, client.id, vim._resolve_bufnr(buffer))
  end
end

function M.start_client(config)
  return M.start(config, { attach = false })
end

function M.stop_client(clients, force)
  for _, client in ipairs(type(clients) == 'table' and not clients.id and clients or { clients }) do
    client = type(client) == 'table' and client or M.get_client_by_id(client)
    if client then
      client:stop(force)
    end
  end
end

function M.client_is_stopped(id)
  return not M.get_client_by_id(id)
end

function M.get_buffers_by_client_id(id)
  return vim.tbl_keys((M.get_client_by_id(id) or {}).attached_buffers or {})
end

function M.buf_get_clients(buffer)
  local by_id = {}
  for _, client in ipairs(M.get_clients({ bufnr = buffer or 0 })) do
    by_id[client.id] = client
  end
  return by_id
end

function M.with(handler, overrides)
  return function(failure, result, context, config)
    return handler(failure, result, context, vim.tbl_deep_extend('force', config or {}, overrides))
  end
end

function M.set_log_level(level)
  M.log.set_level(level)
end

function M.get_log_path()
  return M.log.get_filename()
end

return M
