-- `:checkhealth vim.lsp`.
local health, lsp = vim.health, vim.lsp
local M = {}

local function describe_command(command)
  return type(command) == 'table' and table.concat(command, ' ') or 'a function'
end

function M.check()
  health.info(('Log level %s, in %s'):format(lsp.log.levels[lsp.log.get_level()], lsp.log.get_filename()))
  health.start('vim.lsp: Active Clients')
  for _, client in ipairs(lsp.get_clients()) do
    local text = '%s (id: %d)\n- Root directory: %s\n- Command: %s\n- Attached buffers: %s'
    local buffers = table.concat(vim.tbl_keys(client.attached_buffers), ', ')
    health.info(text:format(client.name, client.id, client.root_dir, describe_command(client.config.cmd), buffers))
  end
  health.start('vim.lsp: Enabled Configurations')
  for _, config in ipairs(lsp.get_configs({ enabled = true })) do
    health.info(('%s\n- cmd: %s\n- filetypes: %s'):format(config.name, describe_command(config.cmd), table.concat(config.filetypes or { 'all' }, ', ')))
    if type(config.cmd) == 'table' and vim.fn.executable(config.cmd[1]) == 0 then
      health.warn(("'%s' is not executable. Configuration will not be used."):format(config.cmd[1]))
    end
  end
end

return M
