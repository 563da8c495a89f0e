-- What the `vimd_lsp_*` methods do. All that they give can cross a channel.
local lsp = vim.lsp
local M = {}

local function client_of(id)
  return lsp.get_client_by_id(id) or error('No language server has the id ' .. id, 0)
end

function M.configure(name, config)
  lsp.config(name, config)
  lsp.enable(name)
end

function M.start(config, buffer, timeout)
  local id = lsp.start(config, { bufnr = buffer, silent = true }) or error('The language server could not be started', 0)
  vim.wait(timeout, function()
    return not lsp.get_client_by_id(id) or client_of(id).initialized
  end)
  return #lsp.get_clients({ id = id }) > 0 and id or error('The language server did not answer', 0)
end

function M.stop(id)
  client_of(id):stop()
end

function M.list(buffer)
  return vim.tbl_map(function(client)
    return {
      id = client.id,
      name = client.name,
      root_dir = client.root_dir,
      encoding = client.offset_encoding,
      buffers = vim.tbl_keys(client.attached_buffers),
      capabilities = client.server_capabilities,
    }
  end, lsp.get_clients({ bufnr = buffer }))
end

function M.request(id, method, params, timeout)
  local answer, reason = client_of(id):request_sync(method, params, timeout)
  if not answer or answer.err then
    error(('%s failed: %s'):format(method, answer and answer.err.message or reason or 'the server has ended'), 0)
  end
  return answer.result
end

function M.notify(id, method, params)
  client_of(id):notify(method, params)
end

function M.diagnostics(buffer)
  return vim.tbl_map(function(diagnostic)
    local fields = {}
    for name in ('bufnr lnum col end_lnum end_col severity message source code'):gmatch('%S+') do
      fields[name] = diagnostic[name]
    end
    return fields
  end, vim.diagnostic.get(buffer))
end

return M
