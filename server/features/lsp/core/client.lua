-- `vim.lsp.client`: one language server, from its start to its end.
local api, lsp = vim.api, vim.lsp
local documents, providers = require('vim.lsp._documents'), require('vim.lsp._providers')
local defaults, overlays = require('vim.lsp._defaults'), require('vim.lsp._overlay')
local faults = require('vim.lsp.rpc').client_errors

local Client = {}
local M = setmetatable({ _all = {} }, { __index = Client })
local last_id = 0

local function fire(event, buffer, data)
  api.nvim_exec_autocmds(event, { buffer = buffer and api.nvim_buf_is_valid(buffer) and buffer or nil, modeline = false, data = data })
end

--- Each kind of fault is shown and logged once, however often a server repeats it.
function Client:_complain(what, detail)
  if self._complaints[what] then
    return lsp.log.debug(self.name, what, detail)
  end
  self._complaints[what] = true
  lsp.log.error(self.name, what, detail)
  local text = ('LSP[%s]: Error %s: %s'):format(self.name, what, type(detail) == 'string' and detail or vim.inspect(detail))
  vim.schedule_wrap(api.nvim_echo)({ { text } }, true, { err = true })
end

--- Calls what the configuration has under `name`: a function, or a list of them.
function Client:_call_back(name, ...)
  local given = self.config[name]
  for _, callback in ipairs(type(given) == 'table' and given or { given }) do
    local has_run, failure = pcall(callback, ...)
    if not has_run then
      self:_complain(name:upper() .. (name == 'on_attach' and '_ERROR' or '_CALLBACK_ERROR'), failure)
    end
  end
end

local function as_handler(callback)
  return callback and function(failure, result, context)
    return callback(failure, context.method, result, context.client_id, context.bufnr)
  end
end

function Client:_handler_for(method)
  return self.handlers[method] or as_handler(self.callbacks[method] or lsp.callbacks[method]) or lsp.handlers[method]
end

function Client:_track(id, request, state)
  request.type, self.requests[id] = state, request
  fire('LspRequest', request.bufnr, { client_id = self.id, request_id = id, request = request })
  if state == 'complete' then
    self.requests[id] = nil
  end
end

function Client:request(method, params, handler, buffer)
  if self._has_sent_shutdown then
    return false
  end
  handler = handler or self:_handler_for(method) or error(('not found: %q request handler for client %q.'):format(method, self.name))
  buffer = vim._resolve_bufnr(buffer)
  documents.flush(self)
  local context = { method = method, client_id = self.id, bufnr = buffer, params = params, version = lsp.util.buf_versions[buffer] }
  local request, is_answered = { bufnr = buffer, method = method }, false
  local function on_reply(id)
    is_answered = true
    if self.requests[id] == request then
      self:_track(id, request, 'complete')
    end
  end
  local is_sent, id = self.rpc.request(method, params, function(failure, result, id)
    context.request_id = id or context.request_id
    on_reply(context.request_id)
    handler(failure, result, context)
  end, on_reply)
  if is_sent and id and not is_answered then
    context.request_id = id
    self:_track(id, request, 'pending')
  end
  return is_sent, id
end

function Client:request_sync(method, params, timeout, buffer)
  local answer
  local is_sent, id = self:request(method, params, function(failure, result)
    answer = { err = failure, result = result }
  end, buffer)
  if not is_sent then
    return nil
  end
  local has_ended, reason = vim.wait(timeout or 1000, function() return answer ~= nil or not M._all[self.id] end, 10)
  if has_ended then
    return answer
  end
  self:cancel_request(id)
  return nil, reason == -2 and 'interrupted' or 'timeout'
end

function Client:notify(method, params, buffer)
  if self._has_sent_shutdown and method ~= 'exit' then
    return false
  elseif method ~= 'textDocument/didChange' then
    documents.flush(self)
  end
  local is_sent = self.rpc.notify(method, params)
  if is_sent then
    vim.schedule_wrap(fire)('LspNotify', buffer, { client_id = self.id, method = method, params = params })
  end
  return is_sent
end

function Client:cancel_request(id)
  vim.validate('id', id, 'number')
  if self.requests[id] and self.requests[id].type == 'pending' then
    self:_track(id, self.requests[id], 'cancel')
  end
  return not self._has_sent_shutdown and self.rpc.notify('$/cancelRequest', { id = id })
end

function Client:is_stopped()
  return self._is_stopping or self.rpc.is_closing()
end

function Client:stop(force)
  vim.validate('force', force, { 'number', 'boolean' }, true)
  force = vim.F.if_nil(force, self.exit_timeout)
  local was_stopping = self._is_stopping
  self._is_stopping = true
  if self.rpc.is_closing() then
    return
  elseif force == true or was_stopping or not self.initialized then
    return self.rpc.terminate()
  elseif force then
    vim.defer_fn(function() return M._all[self.id] and self:stop(true) end, force)
  end
  self._has_sent_shutdown = true
  self.rpc.request('shutdown', nil, function(failure)
    if failure then
      self.rpc.terminate()
    else
      self.rpc.notify('exit')
    end
  end)
end

function Client:supports_method(method, buffer)
  return providers.supports(self, method, vim._resolve_bufnr(type(buffer) == 'table' and buffer.bufnr or tonumber(buffer)))
end

Client._supports_registration = providers.may_register

function Client:_provider_foreach(method, visit)
  vim.iter(providers.find(self, method)):each(visit)
end

function Client:exec_cmd(command, context, handler)
  context = vim.tbl_extend('force', context or {}, { bufnr = vim._resolve_bufnr((context or {}).bufnr), client_id = self.id })
  local own = self.commands[command.command] or lsp.commands[command.command]
  if own then
    return own(command, context)
  end
  local is_offered = vim.iter(providers.find(self, 'workspace/executeCommand')):any(function(options)
    return vim.list_contains(options.commands or {}, command.command)
  end)
  if not is_offered then
    local text = 'Language server `%s` does not support command `%s`. This command may require a client extension.'
    return vim.notify_once(text:format(self.name, command.command), vim.log.levels.WARN)
  end
  self:request('workspace/executeCommand', { command = command.command, arguments = command.arguments }, handler, context.bufnr)
end

function Client:on_attach(buffer)
  documents.open(self, buffer)
  defaults.apply(self, buffer)
  fire('LspAttach', buffer, { client_id = self.id })
  self:_call_back('on_attach', self, buffer)
  overlays.attach(self, buffer)
end

function Client:_attach(buffer)
  documents.follow(buffer)
  if not self.attached_buffers[buffer] then
    self.attached_buffers[buffer] = self.get_language_id(buffer, vim.bo[buffer].filetype)
    if self.initialized then
      self:on_attach(buffer)
    end
  end
end

function Client:_detach(buffer)
  if self.initialized then
    fire('LspDetach', buffer, { client_id = self.id })
  end
  documents.close(self, buffer)
  self.attached_buffers[buffer] = nil
  overlays.detach(self, buffer)
  if #lsp.get_clients({ bufnr = buffer }) == 0 then
    defaults.remove(buffer)
  end
end

local function on_initialized(client, failure, result)
  local capabilities = not failure and type(result) == 'table' and lsp.protocol._without_nulls(result.capabilities)
  if not capabilities then
    client:_complain('initialize', failure or 'the answer has no capabilities')
    return client:stop(true)
  end
  local waiting = vim.tbl_keys(client.attached_buffers)
  client.server_capabilities, client.server_info = assert(lsp.protocol.resolve_capabilities(capabilities)), result.serverInfo
  client.resolved_capabilities = providers.former_view(client)
  client.offset_encoding = capabilities.positionEncoding or client.offset_encoding
  client.rpc.notify('initialized', vim.empty_dict())
  client.initialized = true
  if next(client.settings) then
    client:notify('workspace/didChangeConfiguration', { settings = client.settings })
  end
  client:_call_back('on_init', client, result)
  for _, buffer in ipairs(waiting) do
    if client.attached_buffers[buffer] then
      client:on_attach(buffer)
    end
  end
end

local function initialize(client)
  local config, root = client.config, (client.workspace_folders or {})[1]
  local params = {
    processId = vim.uv.os_getpid(),
    clientInfo = { name = 'Neovim', version = tostring(vim.version()) },
    rootPath = root and vim.uri_to_fname(root.uri) or vim.NIL,
    rootUri = root and root.uri or vim.NIL,
    workspaceFolders = client.workspace_folders or vim.NIL,
    initializationOptions = config.init_options,
    capabilities = client.capabilities,
    trace = config.trace or 'off',
    workDoneToken = '1',
  }
  client:_call_back('before_init', params, config)
  client.settings = config.settings or client.settings
  client.rpc.request('initialize', params, function(failure, result)
    on_initialized(client, failure, result)
  end)
end

local function on_exit(client, code, signal)
  for _, buffer in ipairs(vim.tbl_keys(client.attached_buffers)) do
    client:_detach(buffer)
  end
  overlays.detach(client)
  M._all[client.id] = nil
  if not client._is_stopping and (code ~= 0 or signal ~= 0 and signal ~= 15) then
    local text = 'Client %s quit with exit code %s and signal %s. Check log for errors: %s'
    vim.notify(text:format(client.name, code, signal, lsp.log.get_filename()), vim.log.levels.WARN)
  end
  client:_call_back('on_exit', code, signal, client.id)
  if client._after_exit then
    client._after_exit()
  end
end

local function dispatchers_for(client)
  local function dispatch(method, params)
    local handler = client:_handler_for(method)
    if not handler then
      return nil, lsp.rpc.rpc_response_error(lsp.protocol.ErrorCodes.MethodNotFound)
    end
    return handler(nil, params, { method = method, client_id = client.id })
  end
  return {
    notification = dispatch,
    server_request = dispatch,
    on_exit = vim.schedule_wrap(function(code, signal)
      return M._all[client.id] and on_exit(client, code, signal)
    end),
    on_error = function(code, detail)
      client:_complain(faults[code] or code, detail)
      client:_call_back('on_error', code, detail)
    end,
  }
end

--- The folders of a configuration, or nothing.
function M.workspace_of(config)
  local root = config.root_dir
  return config.workspace_folders or type(root) == 'string' and { { uri = vim.uri_from_fname(root), name = root } } or nil
end

local field_types = {
  cmd_cwd = 'string', cmd_env = 'table', name = 'string', offset_encoding = 'string', get_language_id = 'function',
  capabilities = 'table', commands = 'table', flags = 'table', handlers = 'table', settings = 'table', workspace_folders = 'table',
}

local function new_client(config)
  last_id = last_id + 1
  local client = {
    id = last_id,
    name = config.name or type(config.cmd) == 'table' and vim.fs.basename(config.cmd[1]) or tostring(last_id),
    config = config,
    capabilities = vim.tbl_deep_extend('force', lsp.protocol.make_client_capabilities(), config.capabilities or {}),
    callbacks = config.callbacks or {},
    commands = config.commands or {},
    exit_timeout = config.exit_timeout or false,
    flags = config.flags or {},
    get_language_id = config.get_language_id or function(_, filetype) return filetype end,
    handlers = config.handlers or {},
    offset_encoding = config.offset_encoding or 'utf-16',
    root_dir = config.root_dir,
    settings = config.settings or {},
    workspace_folders = M.workspace_of(config),
    attached_buffers = {},
    registrations = {},
    requests = {},
    progress = vim.ringbuf(50),
    _complaints = {},
    _is_stopping = false,
  }
  client.progress.pending = {}
  client.dynamic_capabilities = { get = function(_, provider) return providers.registrations_of(client, provider) end }
  -- Older plugins call the methods with a dot.
  for name, method in pairs(Client) do
    client[name] = function(...)
      return method(client, select(... == client and 2 or 1, ...))
    end
  end
  return client
end

--- Throws if the server cannot be started.
function M.start(config)
  vim.validate('config', config, 'table')
  vim.validate('cmd', config.cmd, { 'table', 'function' })
  for name, kind in pairs(field_types) do
    vim.validate(name, config[name], kind, true)
  end
  local client = new_client(config)
  if type(config.cmd) == 'function' then
    client.rpc = config.cmd(dispatchers_for(client), config)
  else
    client.rpc = lsp.rpc.start(config.cmd, dispatchers_for(client), { cwd = config.cmd_cwd, env = config.cmd_env, detached = config.detached })
  end
  M._all[client.id] = client
  initialize(client)
  return client
end

api.nvim_create_autocmd('VimLeavePre', {
  desc = 'vim.lsp: stop the servers',
  callback = function()
    local patience = 0
    for _, client in pairs(M._all) do
      patience = math.max(patience, tonumber(client.exit_timeout) or 0)
      client:stop()
    end
    vim.wait(patience + 10, function() return next(M._all) == nil end)
  end,
})

return M
