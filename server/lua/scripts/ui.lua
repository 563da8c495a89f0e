-- `vim.ui`: the questions that plugins ask the user, in a form that other plugins can replace.
local api, validate = vim.api, vim.validate
local M = {}

function M.select(items, opts, on_choice)
  validate('items', items, 'table')
  validate('on_choice', on_choice, 'function')
  opts = opts or {}
  local lines = { opts.prompt or 'Select one of:' }
  for index, item in ipairs(items) do
    lines[index + 1] = ('%d: %s'):format(index, (opts.format_item or tostring)(item))
  end
  local choice = vim.fn.inputlist(lines)
  if choice < 1 or choice > #items then
    on_choice(nil, nil)
  else
    on_choice(items[choice], choice)
  end
end

function M.input(opts, on_confirm)
  validate('opts', opts, 'table', true)
  validate('on_confirm', on_confirm, 'function')
  local is_answered, answer = pcall(vim.fn.input, vim.tbl_extend('keep', opts or {}, { cancelreturn = vim.NIL }))
  if is_answered and answer ~= vim.NIL then
    on_confirm(answer)
  else
    on_confirm(nil)
  end
end

local openers = { { 'xdg-open' }, { 'wslview' }, { 'explorer.exe' }, { 'lemonade', 'open' } }

local function system_opener()
  if vim.fn.has('mac') == 1 then
    return { 'open' }
  end
  return vim.iter(openers):find(function(command)
    return vim.fn.executable(command[1]) == 1
  end)
end

function M.open(path, opt)
  validate('path', path, 'string')
  local command = opt and opt.cmd or system_opener()
  if not command then
    return nil, 'vim.ui.open: no handler found (tried: wslview, explorer.exe, xdg-open, lemonade)'
  end
  local target = path:find('^%w+:') and path or vim.fs.normalize(path)
  -- What xdg-open starts inherits its streams, and would keep them open.
  local wants_output = command[1] ~= 'xdg-open'
  local options = { text = true, detach = true, stdout = wants_output, stderr = wants_output }
  return vim.system(vim.list_extend(vim.list_slice(command), { target }), options), nil
end

--- The progress messages that are running, by id. They are followed from the first call of `progress_status` on.
local running

local function follow_progress()
  running = {}
  api.nvim_create_autocmd('Progress', {
    group = api.nvim_create_augroup('nvim.ui.progress_status', {}),
    desc = 'Follows progress messages for vim.ui.progress_status()',
    callback = function(event)
      local progress = event.data
      if progress and progress.id then
        running[progress.id] = progress.status == 'running' and progress or nil
      end
    end,
  })
end

function M.progress_status()
  if not running then
    follow_progress()
  end
  local count, total = 0, 0
  for _, progress in pairs(running) do
    count, total = count + 1, total + (progress.percent or 0)
  end
  return count == 0 and '' or ('%d%%%%(%d) '):format(total / count, count)
end

return M
