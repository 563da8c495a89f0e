-- `vim.lsp.rpc`: JSON-RPC over a process or a socket. Messages are handled in order, outside the fast context.
local log, codes = require('vim.lsp.log'), require('vim.lsp.protocol').ErrorCodes
local M = { client_errors = {} }

for code, name in ipairs({
  'INVALID_SERVER_MESSAGE',
  'INVALID_SERVER_JSON',
  'NO_RESULT_CALLBACK_FOUND',
  'READ_ERROR',
  'NOTIFICATION_HANDLER_ERROR',
  'SERVER_REQUEST_HANDLER_ERROR',
  'SERVER_RESULT_CALLBACK_ERROR',
  'BEFORE_INIT_CALLBACK_ERROR',
  'ON_INIT_CALLBACK_ERROR',
  'ON_ATTACH_ERROR',
  'ON_EXIT_CALLBACK_ERROR',
}) do
  M.client_errors[code], M.client_errors[name] = name, code
end
local faults = M.client_errors

function M.format_rpc_error(failure)
  vim.validate('err', failure, 'table')
  local text = ('RPC[Error] code_name = %s, message = %q'):format(codes[failure.code] or failure.code, tostring(failure.message))
  return failure.data and text .. ' data = ' .. vim.inspect(failure.data) or text
end

local printable = { __tostring = M.format_rpc_error }

function M.rpc_response_error(code, message, data)
  return setmetatable({ code = code, message = message or assert(codes[code], 'Invalid RPC error code'), data = data }, printable)
end

--- Gives the callback for a stream, which calls `on_body` with each whole message.
function M.create_read_loop(on_body, on_end, on_error)
  local reader = require('vim.lsp._wire').new_reader()
  on_error = on_error or error
  return function(failure, chunk)
    if failure then
      return on_error(failure, faults.READ_ERROR)
    elseif not chunk then
      return on_end and on_end()
    elseif reader then
      reader.append(chunk)
      local body, complaint = reader.next()
      while body do
        on_body(body)
        body, complaint = reader.next()
      end
      if complaint then
        reader = nil
        on_error(complaint, faults.INVALID_SERVER_MESSAGE)
      end
    end
  end
end

local function with_defaults(dispatchers)
  vim.validate('dispatchers', dispatchers, 'table', true)
  return vim.tbl_extend('keep', dispatchers or {}, {
    notification = log.debug,
    on_exit = log.info,
    on_error = log.error,
    server_request = function()
      return nil, M.rpc_response_error(codes.MethodNotFound)
    end,
  })
end

local function present(value)
  if value ~= vim.NIL then
    return value
  end
end

--- `transport` has `write`, `is_closing` and `terminate`. Gives the public client, and the callback for its input.
local function open(transport, dispatchers)
  local waiting, last_id = {}, 0

  local function send(message)
    if transport.is_closing() then
      return false
    end
    log.debug('rpc.send', message)
    message.jsonrpc = '2.0'
    local body = vim.json.encode(message)
    transport.write(('Content-Length: %d\r\n\r\n'):format(#body) .. body)
    return true
  end

  local function guarded(fault, action, ...)
    local has_run, result, failure = pcall(action, ...)
    if has_run then
      return result, failure
    end
    dispatchers.on_error(fault, result)
    return nil, M.rpc_response_error(codes.InternalError, tostring(result))
  end

  local function answer(request)
    local result, failure = guarded(faults.SERVER_REQUEST_HANDLER_ERROR, dispatchers.server_request, request.method, present(request.params))
    if failure then
      send({ id = request.id, error = failure })
    else
      send({ id = request.id, result = vim.F.if_nil(result, vim.NIL) })
    end
  end

  local function settle(response)
    local id, failure = tonumber(response.id), present(response.error)
    local request = waiting[id]
    if not request then
      return dispatchers.on_error(faults.NO_RESULT_CALLBACK_FOUND, response)
    end
    waiting[id] = nil
    if request.on_reply then
      request.on_reply(id)
    end
    if type(failure) ~= 'table' or failure.code ~= codes.RequestCancelled then
      failure = type(failure) == 'table' and setmetatable(failure, printable) or failure
      guarded(faults.SERVER_RESULT_CALLBACK_ERROR, request.callback, failure, present(response.result), id)
    end
  end

  local function receive(body)
    local is_json, message = pcall(vim.json.decode, body)
    log.debug('rpc.receive', message)
    if not is_json then
      dispatchers.on_error(faults.INVALID_SERVER_JSON, message)
    elseif type(message) ~= 'table' or type(message.method) ~= 'string' and not present(message.id) then
      dispatchers.on_error(faults.INVALID_SERVER_MESSAGE, message)
    elseif type(message.method) ~= 'string' then
      settle(message)
    elseif present(message.id) then
      coroutine.wrap(answer)(message)
    else
      guarded(faults.NOTIFICATION_HANDLER_ERROR, dispatchers.notification, message.method, present(message.params))
    end
  end

  local client = { is_closing = transport.is_closing, terminate = transport.terminate }
  function client.notify(method, params)
    return send({ method = method, params = params })
  end
  function client.request(method, params, callback, on_reply)
    vim.validate('callback', callback, 'function')
    last_id = last_id + 1
    if not send({ id = last_id, method = method, params = params }) then
      return false
    end
    waiting[last_id] = { callback = callback, on_reply = on_reply }
    return true, last_id
  end
  return client, M.create_read_loop(vim.schedule_wrap(receive), transport.on_end, function(text, fault)
    dispatchers.on_error(fault, text)
    transport.terminate()
  end)
end

function M.start(command, dispatchers, spawn)
  vim.validate('cmd', command, 'table')
  dispatchers, spawn = with_defaults(dispatchers), spawn or {}
  assert(not spawn.cwd or vim.fn.isdirectory(spawn.cwd) == 1, 'cwd must be a directory')
  local process
  local client, read = open({
    write = function(text) process:write(text) end,
    is_closing = function() return process:is_closing() end,
    terminate = function() process:kill(15) end,
  }, dispatchers)
  local function log_complaint(_, text)
    return text and log.error('rpc', command[1], 'stderr', text)
  end
  local options = { stdin = true, stdout = read, stderr = log_complaint, cwd = spawn.cwd, env = spawn.env, detach = spawn.detached ~= false }
  local has_started, outcome = pcall(vim.system, command, options, function(ending)
    dispatchers.on_exit(ending.code, ending.signal)
  end)
  if not has_started then
    error(('Spawning language server with cmd: `%s` failed with error message: %s'):format(vim.inspect(command), outcome), 0)
  end
  process = outcome
  return client
end

function M.connect(host_or_path, port)
  vim.validate('host_or_path', host_or_path, 'string')
  vim.validate('port', port, 'number', true)
  return function(dispatchers)
    dispatchers = with_defaults(dispatchers)
    local socket, unsent = port and vim.uv.new_tcp() or vim.uv.new_pipe(false), {}
    local function close()
      if not socket:is_closing() then
        socket:close()
        dispatchers.on_exit(0, 0)
      end
    end
    local client, read = open({
      write = function(text)
        if unsent then
          table.insert(unsent, text)
        else
          socket:write(text)
        end
      end,
      is_closing = function() return socket:is_closing() end,
      terminate = close,
      on_end = close,
    }, dispatchers)
    local function on_connect(failure)
      if failure then
        vim.schedule_wrap(vim.notify)(('Could not connect to %s, reason: %s'):format(host_or_path, failure), vim.log.levels.WARN)
        return close()
      end
      socket:read_start(read)
      socket:write(table.concat(unsent))
      unsent = nil
    end
    if port then
      socket:connect(host_or_path, port, on_connect)
    else
      socket:connect(host_or_path, on_connect)
    end
    return client
  end
end

return M
