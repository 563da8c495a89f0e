-- The names that `vim.lsp.buf` had in earlier versions, on top of the present ones.
local lsp = vim.lsp
local M = {}

--- By default the last Visual area.
local function range_of(from, to)
  return { start = from or vim.api.nvim_buf_get_mark(0, '<'), ['end'] = to or vim.api.nvim_buf_get_mark(0, '>') }
end

function M.formatting(options)
  lsp.buf.format({ formatting_options = options, async = true })
end

function M.formatting_sync(options, timeout)
  lsp.buf.format({ formatting_options = options, timeout_ms = timeout })
end

function M.range_formatting(options, from, to)
  lsp.buf.format({ formatting_options = options, range = range_of(from, to), async = true })
end

function M.range_code_action(context, from, to)
  lsp.buf.code_action({ context = context, range = range_of(from, to) })
end

function M.server_ready()
  return vim.iter(lsp.get_clients({ bufnr = 0 })):any(function(client) return not client:is_stopped() end)
end

function M.completion(context)
  lsp.completion._ask(lsp.get_clients({ bufnr = 0, method = 'textDocument/completion' }), context)
end

function M.execute_command(command)
  lsp.buf_request(0, 'workspace/executeCommand', { command = command.command, arguments = command.arguments })
end

return M
