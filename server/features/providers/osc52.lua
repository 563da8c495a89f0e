-- `vim.ui.clipboard.osc52`: the clipboard of the terminal in which a UI runs.
local api = vim.api
local M = {}

local function send(register, payload)
  api.nvim_ui_send(('\027]52;%s;%s\027\\'):format(register == '+' and 'c' or 'p', payload))
end

function M.copy(register)
  return function(lines)
    send(register, vim.base64.encode(table.concat(lines, '\n')))
  end
end

function M.paste(register)
  return function()
    local text
    local listener = api.nvim_create_autocmd('TermResponse', {
      callback = function(event)
        local encoded = event.data.sequence:match('^\027%]52;%w*;([%w+/=]*)')
        text = encoded and vim.base64.decode(encoded) or text
      end,
    })
    local function has_answer()
      return text ~= nil
    end
    send(register, '?')
    -- The terminal may be asking its user for permission.
    if select(2, vim.wait(1000, has_answer)) == -1 then
      api.nvim_echo({ { 'Waiting for OSC 52 response from the terminal. Press Ctrl-C to interrupt...' } }, false, {})
      if select(2, vim.wait(9000, has_answer)) == -1 then
        vim.notify('Timed out waiting for a clipboard response from the terminal', vim.log.levels.WARN)
      end
    end
    api.nvim_del_autocmd(listener)
    return text and vim.split(text, '\n') or 0
  end
end

return M
