-- `vim.system`: runs a program, on top of `vim.uv.spawn`.
local uv = vim.uv
local M = {}

local timeout_code = 124

local SystemObj = {}
SystemObj.__index = SystemObj

function SystemObj:kill(signal)
  self._handle:kill(signal)
end

function SystemObj:is_closing()
  return self._handle:is_closing()
end

function SystemObj:_time_out(signal)
  self._has_timed_out = true
  self:kill(signal)
end

function SystemObj:wait(timeout)
  local function is_done()
    return self._result ~= nil
  end
  -- A timeout given at the start sends SIGTERM by itself, and gets a moment to work.
  if not vim.wait(timeout or self._timeout and self._timeout + 1000 or math.huge, is_done, nil, true) then
    self:_time_out('sigkill')
    vim.wait(math.huge, is_done, nil, true)
  end
  return self._result
end

function SystemObj:write(data)
  local stdin = self._stdin or error('stdin has not been opened on this object', 2)
  if type(data) == 'table' then
    stdin:write(#data > 0 and table.concat(data, '\n') .. '\n' or '')
  elseif data ~= nil then
    stdin:write(data)
  else
    stdin:shutdown()
  end
end

local function environment_of(opts)
  local variables = opts.clear_env and opts.env and {} or uv.os_environ()
  variables.NVIM = not opts.clear_env and vim.v.servername or nil
  local entries = {}
  for name, value in pairs(vim.tbl_extend('force', variables, opts.env or {})) do
    entries[#entries + 1] = name .. '=' .. tostring(value)
  end
  return entries
end

--- An output of the program. It is thrown away if `handler` is false, passed on if that is a function, and else kept.
local function new_output(handler)
  if handler == false then
    return {}
  end
  return { pipe = uv.new_pipe(), handler = type(handler) == 'function' and handler }
end

local function read_output(output, is_text, on_end)
  local pieces = {}
  output.pipe:read_start(function(problem, data)
    local piece = is_text and data and data:gsub('\r\n', '\n') or data
    pieces[#pieces + 1] = not output.handler and data or nil
    if not data then
      output.text = not output.handler and table.concat(pieces) or nil
      output.text = is_text and output.text and output.text:gsub('\r\n', '\n') or output.text
      output.pipe:close(on_end)
    end
    if output.handler then
      output.handler(problem, piece)
    end
  end)
end

local function describe_failure(problem, command, opts)
  if opts.cwd and not uv.fs_stat(opts.cwd) then
    return ("%s (cwd): '%s'"):format(problem, opts.cwd)
  end
  return ("%s (cmd): '%s'"):format(problem, command[1])
end

function M.system(command, opts, on_exit)
  if type(opts) == 'function' then
    opts, on_exit = nil, opts
  end
  vim.validate('cmd', command, 'table')
  vim.validate('opts', opts, 'table', true)
  vim.validate('on_exit', on_exit, 'function', true)
  opts = opts or {}
  local self = setmetatable({ cmd = command, _timeout = opts.timeout, _stdin = opts.stdin and uv.new_pipe() }, SystemObj)
  local stdout, stderr = new_output(opts.stdout), new_output(opts.stderr)
  local timer = opts.timeout and uv.new_timer()
  local status

  -- The result is complete once the program has exited and each of its outputs has ended.
  local unfinished = 1 + (stdout.pipe and 1 or 0) + (stderr.pipe and 1 or 0)
  local function finish_part()
    unfinished = unfinished - 1
    if unfinished == 0 then
      self._result = { code = status.code, signal = status.signal, stdout = stdout.text, stderr = stderr.text }
      return on_exit and on_exit(self._result)
    end
  end

  local function close_all(...)
    for _, handle in pairs({ ... }) do
      local _ = handle and handle:close()
    end
  end

  self._handle, self.pid = uv.spawn(command[1], {
    args = vim.list_slice(command, 2),
    stdio = { self._stdin, stdout.pipe, stderr.pipe },
    cwd = opts.cwd,
    env = environment_of(opts),
    detached = opts.detach,
  }, function(code, signal)
    status = { code = self._has_timed_out and timeout_code or code, signal = signal }
    close_all(self._handle, self._stdin, timer)
    finish_part()
  end)
  if not self._handle then
    close_all(self._stdin, stdout.pipe, stderr.pipe, timer)
    error(describe_failure(self.pid, command, opts), 2)
  end

  for _, output in ipairs({ stdout, stderr }) do
    if output.pipe then
      read_output(output, opts.text, finish_part)
    end
  end
  if opts.stdin and opts.stdin ~= true then
    self:write(opts.stdin)
    self:write(nil)
  end
  if timer then
    timer:start(opts.timeout, 0, function()
      self:_time_out('sigterm')
    end)
  end
  return self
end

return M
