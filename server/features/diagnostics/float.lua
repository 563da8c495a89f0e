-- Shows diagnostics in a floating window.
local api = vim.api
local settings, store = require('vim.diagnostic._settings'), require('vim.diagnostic._store')

local scopes = { b = 'buffer', l = 'line', c = 'cursor', buffer = 'buffer', line = 'line', cursor = 'cursor' }

local function is_in_scope(diagnostic, scope, row, column, line_length)
  local is_empty = diagnostic.lnum == diagnostic.end_lnum and diagnostic.col == diagnostic.end_col
  local starts_before = diagnostic.lnum < row or diagnostic.lnum == row and (scope == 'line' or math.min(diagnostic.col, line_length - 1) <= column)
  local ends_after = diagnostic.end_lnum > row or diagnostic.end_lnum == row and (is_empty and (scope == 'line' or diagnostic.col >= column) or diagnostic.end_col > (scope == 'line' and 0 or column))
  return scope == 'buffer' or starts_before and ends_after
end

--- The text and highlight group of a header, prefix or suffix.
local function decoration(setting, default_group, ...)
  local text, group = setting, nil
  if type(setting) == 'function' then
    text, group = setting(...)
  elseif type(setting) == 'table' then
    text, group = setting[1], setting[2]
  end
  return { text or '', group or default_group }
end

local function numbered(_, index)
  return index .. '. '
end

local function code_of(diagnostic)
  return diagnostic.code and (' [%s]'):format(diagnostic.code) or ''
end

--- Adds the rows of one diagnostic. A row is a list of chunks, and may have a `location` for `gf`.
local function add_rows(rows, diagnostic, prefix, suffix)
  local group = 'DiagnosticFloating' .. (store.severity_suffixes[diagnostic.severity] or 'Error')
  local indent = { (' '):rep(vim.fn.strdisplaywidth(prefix[1])) }
  for index, text in ipairs(vim.split(diagnostic.message, '\n')) do
    rows[#rows + 1] = { index == 1 and prefix or indent, { text, group } }
  end
  table.insert(rows[#rows], suffix)
  for _, related in ipairs(vim.tbl_get(diagnostic, 'user_data', 'lsp', 'relatedInformation') or {}) do
    local location = related.location
    local name, start = vim.fs.basename(vim.uri_to_fname(location.uri)), location.range.start
    local place = ('%s:%d:%d'):format(name, start.line + 1, start.character + 1)
    rows[#rows + 1] = { indent, { place, '@string.special.path' }, { ': ' .. related.message }, location = location }
  end
end

local function show_rows(rows, opts)
  local lines = vim.tbl_map(function(row)
    return table.concat(vim.tbl_map(function(chunk)
      return chunk[1]
    end, { unpack(row) }))
  end, rows)
  local buffer, window = vim.lsp.util.open_floating_preview(lines, 'plaintext', opts)
  local marks = api.nvim_create_namespace('nvim.diagnostic.float')
  for index, row in ipairs(rows) do
    local column = 0
    for _, chunk in ipairs(row) do
      api.nvim_buf_set_extmark(buffer, marks, index - 1, column, { end_col = column + #chunk[1], hl_group = chunk[2], strict = false })
      column = column + #chunk[1]
    end
  end
  vim.keymap.set('n', 'gf', function()
    local location = rows[vim.fn.line('.')].location
    if not location then
      return vim.cmd('normal! gf')
    end
    vim.cmd.wincmd('p')
    vim.lsp.util.show_document(location, 'utf-16', { focus = true })
  end, { buf = buffer, desc = 'Go to the related location' })
  return buffer, window
end

--- `find(buffer, opts)` gives the diagnostics to choose from.
return function(find, given)
  local buffer = vim._resolve_bufnr(given.bufnr)
  local configured = settings.resolved(nil, given.namespace, buffer)
  local opts = vim.tbl_extend('keep', given, configured.float or {}, { severity_sort = configured.severity_sort })
  for _, name in ipairs({ 'prefix', 'suffix' }) do
    vim.validate(name, opts[name] or nil, { 'string', 'table', 'function' }, true)
  end
  local scope = scopes[opts.scope or 'line'] or error("Invalid value for option 'scope'", 0)
  local cursor = api.nvim_win_get_cursor(0)
  local row, column = unpack(type(opts.pos) == 'number' and { opts.pos, 0 } or opts.pos or { cursor[1] - 1, cursor[2] })
  local line_length = #(api.nvim_buf_get_lines(buffer, row, row + 1, false)[1] or '')
  local diagnostics = vim.tbl_filter(function(diagnostic)
    return is_in_scope(diagnostic, scope, row, column, line_length)
  end, store.located(buffer, find(buffer, { namespace = opts.namespace, severity = opts.severity })))
  diagnostics = settings.formatted(store.sorted(diagnostics, opts.severity_sort), opts, buffer)
  if #diagnostics == 0 then
    return nil
  end
  local header = decoration(vim.F.if_nil(opts.header, 'Diagnostics:'), 'Bold')
  local rows = header[1] ~= '' and { { header } } or {}
  local prefix = vim.F.if_nil(opts.prefix, (scope ~= 'cursor' or #diagnostics > 1) and numbered)
  for index, diagnostic in ipairs(diagnostics) do
    local before = decoration(prefix, 'NormalFloat', diagnostic, index, #diagnostics)
    add_rows(rows, diagnostic, before, decoration(vim.F.if_nil(opts.suffix, code_of), 'NormalFloat', diagnostic, index, #diagnostics))
  end
  return show_rows(rows, vim.tbl_extend('keep', opts, { focus_id = scope }))
end
