-- Between diagnostics and the items of quickfix lists, or lines of text.
local settings, store = require('vim.diagnostic._settings'), require('vim.diagnostic._store')
local M = {}

local item_types = { 'E', 'W', 'I', 'N' }

function M.toqflist(diagnostics)
  vim.validate('diagnostics', diagnostics, vim.islist, 'a list of diagnostics')
  local items = vim.tbl_map(function(diagnostic)
    return {
      bufnr = diagnostic.bufnr,
      lnum = diagnostic.lnum + 1,
      col = diagnostic.col and diagnostic.col + 1,
      end_lnum = diagnostic.end_lnum and diagnostic.end_lnum + 1,
      end_col = diagnostic.end_col and diagnostic.end_col + 1,
      text = diagnostic.message,
      nr = tonumber(diagnostic.code),
      type = item_types[diagnostic.severity] or 'E',
      valid = 1,
    }
  end, diagnostics)
  table.sort(items, function(left, right)
    local field = left.bufnr ~= right.bufnr and 'bufnr' or left.lnum ~= right.lnum and 'lnum' or 'col'
    return (left[field] or 0) < (right[field] or 0)
  end)
  return items
end

local function from_item(item)
  local row, column = math.max(item.lnum - 1, 0), math.max(item.col - 1, 0)
  local letter = item.type:upper()
  return {
    bufnr = item.bufnr,
    lnum = row,
    col = column,
    end_lnum = item.end_lnum > 0 and item.end_lnum - 1 or row,
    end_col = item.end_col > 0 and item.end_col - 1 or column,
    severity = letter == 'N' and store.severity.HINT or store.severity[letter] or store.severity.ERROR,
    message = item.text,
    code = item.nr > 0 and item.nr or nil,
  }
end

function M.fromqflist(items, opts)
  vim.validate('list', items, 'table')
  local diagnostics = {}
  for _, item in ipairs(items) do
    local last = diagnostics[#diagnostics]
    if item.valid == 1 then
      diagnostics[#diagnostics + 1] = from_item(item)
    elseif last and opts and opts.merge_lines then
      last.message = last.message .. '\n' .. item.text
    end
  end
  return diagnostics
end

local function content_of(buffer, opts)
  local diagnostics = vim.diagnostic.get(buffer, { namespace = opts.namespace, severity = opts.severity })
  return { title = opts.title or 'Diagnostics', items = M.toqflist(settings.formatted(diagnostics, { format = opts.format })) }
end

function M.setloclist(opts)
  opts = opts or {}
  local window = opts.winnr or 0
  vim.fn.setloclist(window, {}, ' ', content_of(vim.fn.winbufnr(window), opts))
  if opts.open ~= false then
    vim.cmd('lwindow')
  end
end

--- A list with the same title is updated.
function M.setqflist(opts)
  opts = opts or {}
  local content = content_of(nil, opts)
  for number = 1, vim.fn.getqflist({ nr = '$' }).nr do
    content.nr = content.nr or vim.fn.getqflist({ nr = number, title = 0 }).title == content.title and number or nil
  end
  vim.fn.setqflist({}, content.nr and 'u' or ' ', content)
  if opts.open ~= false then
    vim.cmd(content.nr and ('silent %dchistory | botright cwindow'):format(content.nr) or 'botright cwindow')
  end
end

function M.match(text, pattern, fields, severities, defaults)
  vim.validate('str', text, 'string')
  vim.validate('pat', pattern, 'string')
  vim.validate('groups', fields, 'table')
  local captures, diagnostic = { text:match(pattern) }, {}
  if #captures == 0 then
    return nil
  end
  for index, field in ipairs(fields) do
    local value = captures[index]
    if field == 'severity' then
      value = (severities or store.severity)[value]
    elseif field:find('lnum$') or field:find('col$') then
      value = assert(tonumber(value)) - 1
    end
    diagnostic[field] = value
  end
  diagnostic = vim.tbl_extend('keep', diagnostic, defaults or {}, { severity = store.severity.ERROR, col = 0 })
  return vim.tbl_extend('keep', diagnostic, { end_lnum = diagnostic.lnum, end_col = diagnostic.col })
end

return M
