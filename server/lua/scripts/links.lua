-- `gx`: finds what is under the cursor, and opens it with `vim.ui.open`.
local api, fn = vim.api, vim.fn
local M = {}

local function extmark_links(row, column)
  local marks = api.nvim_buf_get_extmarks(0, -1, { row, column }, { row, column }, { details = true, overlap = true })
  return vim.iter(marks):map(function(mark) return mark[4].url end):totable()
end

local function server_links()
  return package.loaded['vim.lsp.client'] and vim.lsp._navigation._links_at_cursor() or {}
end

--- The tag of a link or a definition in a help file, as its address on the web.
local function help_link(column)
  for first, tag, last in api.nvim_get_current_line():gmatch('()[|*]([^%s|*]+)[|*]()') do
    if vim.bo.filetype == 'help' and first <= column + 1 and column + 1 < last then
      return 'https://neovim.io/doc/user/helptag/?tag=' .. vim.uri_encode(tag, 'rfc2396')
    end
  end
end

local function markdown_link(column)
  for first, target, last in api.nvim_get_current_line():gmatch('()%b[]%(([^%s)]+)[^)]*%)()') do
    if vim.bo.filetype == 'markdown' and first <= column + 1 and column + 1 < last then
      return target
    end
  end
end

function M.at_cursor()
  local row, column = fn.line('.') - 1, fn.col('.') - 1
  local links = vim.list_extend(server_links(), extmark_links(row, column))
  return #links > 0 and links or {
    help_link(column) or markdown_link(column) or vim._with({ go = { isfname = vim.o.isfname .. ',@-@' } }, function()
      return fn.expand('<cfile>')
    end),
  }
end

local function open(target)
  local process, failure = vim.ui.open(target)
  -- A handler that is still running has not failed, and must be left alone.
  if process and vim.wait(1000, function() return process:is_closing() end) and process:wait().code ~= 0 then
    failure = ('vim.ui.open: command failed (%d): %s'):format(process:wait().code, vim.inspect(process.cmd))
  end
  return failure and vim.notify(failure, vim.log.levels.ERROR)
end

function M.open_at_cursor()
  vim.iter(M.at_cursor()):each(open)
end

function M.open_selection()
  local lines = fn.getregion(fn.getpos('.'), fn.getpos('v'), { type = fn.mode() })
  open(table.concat(vim.tbl_map(vim.trim, lines)))
end

return M
