-- `vim.net`, on top of curl.
local M = {}

local function command_for(url, opts)
  local command = { 'curl', '--fail', '--location', '--retry', tostring(opts.retry or 3) }
  vim.list_extend(command, opts.verbose and { '--verbose' } or { '--silent', '--show-error' })
  return vim.list_extend(command, { '--url', url })
end

local function store(body, path, buffer)
  if path then
    local file = assert(io.open(path, 'wb'))
    file:write(body)
    file:close()
  end
  if buffer then
    vim.api.nvim_buf_set_lines(buffer, 0, -1, true, vim.split(body:gsub('\n$', ''), '\n'))
  end
end

function M.request(url, opts, on_response)
  vim.validate('url', url, 'string')
  vim.validate('opts', opts, 'table', true)
  vim.validate('on_response', on_response, 'function', true)
  opts, on_response = opts or {}, on_response or function() end
  local buffer, is_closed = opts.outbuf and vim._resolve_bufnr(opts.outbuf), false
  local process = vim.system(command_for(url, opts), {}, vim.schedule_wrap(function(ending)
    if is_closed then
      return
    elseif ending.code ~= 0 or ending.signal ~= 0 then
      return on_response(ending.stderr ~= '' and ending.stderr or ('Request failed with exit code %d'):format(ending.code))
    end
    local is_stored, failure = pcall(store, ending.stdout, opts.outpath, buffer)
    on_response(failure, is_stored and { body = ending.stdout } or nil)
  end))
  return {
    close = function()
      is_closed = true
      process:kill('sigint')
    end,
  }
end

return M
