-- Shows the updates that wait. An update has its `plugin`, and either a `failure` or `before`, `after` and `name`.
local api = vim.api
local git = require('vim.pack._git')
local M = {}

function M.describe(updates)
  local sections = { Error = {}, Update = {}, Same = {} }
  for _, update in ipairs(updates) do
    local plugin = update.plugin
    local lines = sections[update.failure and 'Error' or update.before == update.after and 'Same' or 'Update']
    vim.list_extend(lines, { '## ' .. plugin.spec.name, 'Path:            ' .. plugin.path, 'Source:          ' .. plugin.spec.src })
    if update.failure then
      vim.list_extend(lines, vim.split(update.failure, '\n'))
    elseif update.before == update.after then
      lines[#lines + 1] = ('Revision:        %s (%s)'):format(update.after, update.name)
    else
      vim.list_extend(lines, { 'Revision before: ' .. update.before, ('Revision after:  %s (%s)'):format(update.after, update.name), '', 'Pending updates:' })
      vim.list_extend(lines, git.run(plugin.path, 'log', '--left-right', '--format=%m %h │ %s%d', update.before .. '...' .. update.after))
    end
    lines[#lines + 1] = ''
  end
  local all = {}
  for _, title in ipairs({ 'Error', 'Update', 'Same' }) do
    vim.list_extend(all, #sections[title] > 0 and { '# ' .. title, '', unpack(sections[title]) } or {})
  end
  return all
end

--- Writing the buffer calls `confirm`.
function M.open(updates, confirm)
  local buffer = api.nvim_create_buf(true, true)
  api.nvim_buf_set_name(buffer, 'nvim-pack://confirm#' .. buffer)
  api.nvim_buf_set_lines(buffer, 0, -1, true, M.describe(updates))
  vim.cmd('tab sbuffer ' .. buffer)
  for name, value in pairs({ buftype = 'acwrite', bufhidden = 'wipe', modifiable = false, modified = false, filetype = 'nvim-pack' }) do
    vim.bo[buffer][name] = value
  end
  for keys, flags in pairs({ [']]'] = 'W', ['[['] = 'bW' }) do
    vim.keymap.set('n', keys, function() vim.fn.search('^## ', flags) end, { buffer = buffer, desc = 'Go to a plugin' })
  end
  api.nvim_create_autocmd('BufWriteCmd', {
    buffer = buffer,
    nested = true,
    callback = function()
      confirm()
      vim.schedule_wrap(pcall)(api.nvim_buf_delete, buffer, { force = true })
    end,
  })
end

return M
