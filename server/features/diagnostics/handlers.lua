-- The four ways in which diagnostics are shown in a buffer.
local api = vim.api
local settings, store = require('vim.diagnostic._settings'), require('vim.diagnostic._store')

local square, bar, rule = '\u{25a0}', '\u{2502}', '\u{2500}'
local corner, tee = '\u{2514}', '\u{251c}'

local function group_of(kind, diagnostic)
  return 'Diagnostic' .. kind .. (store.severity_suffixes[diagnostic.severity] or 'Error')
end

--- With `severity_sort`, the more important of two marks wins.
local function priority_of(base, diagnostic, opts)
  if not opts.severity_sort then
    return base
  end
  local is_reversed = type(opts.severity_sort) == 'table' and opts.severity_sort.reverse
  return base + (is_reversed and diagnostic.severity - store.severity.ERROR or store.severity.HINT - diagnostic.severity)
end

local function by_line(diagnostics)
  local lines = vim.defaulttable(function()
    return {}
  end)
  for _, diagnostic in ipairs(diagnostics) do
    table.insert(lines[diagnostic.lnum], diagnostic)
  end
  return lines
end

--- With `current_line` true, those on the cursor line or else across it. With false, those on other lines.
local function for_cursor(diagnostics, current_line)
  if current_line == nil then
    return diagnostics
  end
  local row = api.nvim_win_get_cursor(0)[1] - 1
  local chosen = vim.tbl_filter(function(diagnostic)
    return (diagnostic.lnum == row) == current_line
  end, diagnostics)
  return (#chosen > 0 or not current_line) and chosen or vim.tbl_filter(function(diagnostic)
    return diagnostic.lnum <= row and row <= diagnostic.end_lnum
  end, diagnostics)
end

local function draw_signs(buffer, marks, diagnostics, own, opts)
  local function setting(name, severity)
    return own[name] and (own[name][severity] or own[name][store.severity[severity]])
  end
  for _, diagnostic in ipairs(diagnostics) do
    local severity = diagnostic.severity
    api.nvim_buf_set_extmark(buffer, marks, diagnostic.lnum, 0, {
      sign_text = setting('text', severity) or (store.severity[severity] or 'U'):sub(1, 1),
      sign_hl_group = group_of('Sign', diagnostic),
      number_hl_group = setting('numhl', severity),
      line_hl_group = setting('linehl', severity),
      priority = priority_of(own.priority or 10, diagnostic, opts),
    })
  end
end

local function draw_underlines(buffer, marks, diagnostics, _, opts)
  for _, diagnostic in ipairs(diagnostics) do
    local tags = diagnostic._tags or {}
    local groups = { tags.deprecated and 'DiagnosticDeprecated' or false, tags.unnecessary and 'DiagnosticUnnecessary' or false, group_of('Underline', diagnostic) }
    for _, group in ipairs(vim.tbl_flatten(groups)) do
      api.nvim_buf_set_extmark(buffer, marks, diagnostic.lnum, diagnostic.col, {
        end_row = diagnostic.end_lnum,
        end_col = diagnostic.end_col,
        hl_group = group,
        priority = priority_of(vim.hl.priorities.diagnostics, diagnostic, opts),
      })
    end
  end
end

local function evaluate(setting, ...)
  if type(setting) == 'function' then
    return setting(...) or ''
  end
  return setting
end

local function draw_text(buffer, marks, diagnostics, own)
  for row, all in pairs(by_line(for_cursor(settings.formatted(diagnostics, own, buffer), own.current_line))) do
    local chunks, last = { { (' '):rep(own.spacing or 4) } }, all[#all]
    for index, diagnostic in ipairs(all) do
      chunks[index + 1] = { evaluate(own.prefix or square, diagnostic, index, #all), group_of('VirtualText', diagnostic) }
    end
    local message = last.message:gsub('\r', ''):gsub('\n', '  ')
    chunks[#chunks + 1] = { ' ' .. message .. evaluate(own.suffix or '', last), group_of('VirtualText', last) }
    api.nvim_buf_set_extmark(buffer, marks, row, 0, {
      virt_text = chunks,
      hl_mode = own.hl_mode or 'combine',
      virt_text_pos = own.virt_text_pos,
      virt_text_hide = own.virt_text_hide,
      virt_text_win_col = own.virt_text_win_col,
    })
  end
end

--- The chunks that lead up to `cell`: blanks, with a bar for each diagnostic further left.
local function margin(all, cells, count, cell)
  local chunks, reached = {}, 0
  for index = 1, count do
    if cells[index] >= reached and cells[index] < cell then
      vim.list_extend(chunks, { { (' '):rep(cells[index] - reached) }, { bar, group_of('VirtualLines', all[index]) } })
      reached = cells[index] + 1
    end
  end
  chunks[#chunks + 1] = { (' '):rep(cell - reached) }
  return chunks
end

--- One branch for each diagnostic of a line, the rightmost at the top.
local function tree_of(line, all)
  table.sort(all, function(left, right)
    return left.col < right.col
  end)
  local cells = vim.tbl_map(function(diagnostic)
    return vim.fn.strdisplaywidth(line:sub(1, diagnostic.col))
  end, all)
  local rows = {}
  for index = #all, 1, -1 do
    local group, is_shared = group_of('VirtualLines', all[index]), cells[index - 1] == cells[index]
    local branch = (is_shared and tee or corner) .. rule:rep(4) .. ' '
    for text in all[index].message:gmatch('[^\n]+') do
      rows[#rows + 1] = vim.list_extend(margin(all, cells, index - 1, cells[index]), { { branch, group }, { text, group } })
      branch = (is_shared and bar or ' ') .. (' '):rep(5)
    end
  end
  return rows
end

local function with_code(diagnostic)
  return diagnostic.code and ('%s: %s'):format(diagnostic.code, diagnostic.message) or diagnostic.message
end

local function draw_lines(buffer, marks, diagnostics, own)
  local formatted = settings.formatted(diagnostics, { format = own.format or with_code }, buffer)
  for row, all in pairs(by_line(for_cursor(formatted, own.current_line or nil))) do
    local line = api.nvim_buf_get_lines(buffer, row, row + 1, true)[1]
    api.nvim_buf_set_extmark(buffer, marks, row, 0, { virt_lines = tree_of(line, all), virt_lines_overflow = 'scroll' })
  end
end

--- Makes a handler of `draw`. It waits for the buffer to be loaded, and follows the cursor where `current_line` is set.
local function handler(name, purpose, draw)
  local function autocommand_group(namespace)
    return api.nvim_create_augroup(('nvim.%s.diagnostic.%s'):format(store.namespace(namespace).name, name), { clear = false })
  end
  local function hide(namespace, buffer)
    local marks = store.namespace(namespace).user_data[purpose .. '_ns']
    if marks and api.nvim_buf_is_valid(buffer) then
      api.nvim_buf_clear_namespace(buffer, marks, 0, -1)
      api.nvim_clear_autocmds({ group = autocommand_group(namespace), buffer = buffer })
    end
  end
  local function show(namespace, buffer, diagnostics, opts)
    vim.validate('diagnostics', diagnostics, vim.islist, 'a list of diagnostics')
    buffer, opts = vim._resolve_bufnr(buffer), opts or {}
    local own, marks = type(opts[name]) == 'table' and opts[name] or {}, store.marks_namespace(namespace, purpose)
    local function redraw()
      api.nvim_buf_clear_namespace(buffer, marks, 0, -1)
      draw(buffer, marks, store.located(buffer, diagnostics), own, opts)
    end
    local events = own.current_line ~= nil and { 'CursorMoved' } or {}
    if api.nvim_buf_is_loaded(buffer) then
      draw(buffer, marks, store.located(buffer, diagnostics), own, opts)
    else
      events[#events + 1] = 'BufRead'
    end
    if #events > 0 and api.nvim_buf_is_valid(buffer) then
      api.nvim_create_autocmd(events, { group = autocommand_group(namespace), buffer = buffer, callback = redraw })
    end
  end
  return { show = show, hide = hide }
end

return setmetatable({
  signs = handler('signs', 'sign', draw_signs),
  underline = handler('underline', 'underline', draw_underlines),
  virtual_text = handler('virtual_text', 'virt_text', draw_text),
  virtual_lines = handler('virtual_lines', 'virt_lines', draw_lines),
}, {
  __newindex = function(handlers, name, added)
    vim.validate('handler', added, 'table')
    rawset(handlers, name, added)
    settings.global[name] = vim.F.if_nil(settings.global[name], true)
  end,
})
