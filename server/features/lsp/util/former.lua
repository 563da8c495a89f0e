-- The names that `vim.lsp.util` had in earlier versions, on top of the present ones.
local api, fn, lsp, diagnostic = vim.api, vim.fn, vim.lsp, vim.diagnostic
local M = {}

local namespace = api.nvim_create_namespace('nvim.lsp.util.diagnostics')

function M.lookup_section(settings, section)
  return vim.F.if_nil(vim.tbl_get(settings, unpack(vim.split(section, '.', { plain = true }))), vim.NIL)
end

--- `from` and `to` are a row and a column, counted from 0.
function M.set_lines(lines, from, to, replacement)
  local last = math.min(to[1] + 1, #lines)
  local text = lines[from[1] + 1]:sub(1, from[2]) .. table.concat(replacement, '\n') .. lines[last]:sub(to[2] + 1)
  local rest = vim.list_slice(lines, last + 1)
  for index = #lines, from[1] + 1, -1 do
    lines[index] = nil
  end
  return vim.list_extend(vim.list_extend(lines, vim.split(text, '\n')), rest)
end

--- Takes the fences off lines that are one block of code, and gives the filetype for them.
function M.try_trim_markdown_code_blocks(lines)
  local language = lines[1]:match('^```(.*)')
  local has_inner_fence = vim.iter(vim.list_slice(lines, 2, #lines - 1)):any(function(line) return vim.startswith(line, '```') end)
  if not language or has_inner_fence then
    return 'markdown'
  end
  table.remove(lines, 1)
  table.remove(lines)
  return language
end

function M.set_qflist(items)
  fn.setqflist({}, ' ', { title = 'Language Server', items = items })
end

function M.set_loclist(items, window)
  fn.setloclist(window or 0, {}, ' ', { title = 'Language Server', items = items })
end

function M.parse_snippet(text)
  return lsp._completion_items.plain_text_of({ insertText = text, insertTextFormat = lsp.protocol.InsertTextFormat.Snippet })
end

function M.extract_completion_items(result)
  return type(result) == 'table' and (result.items or result) or {}
end

function M.text_document_completion_list_to_complete_items(result, prefix)
  return (lsp._completion_items.convert_results(prefix, -1, #prefix, nil, 0, nil, M.extract_completion_items(result), 'utf-8'))
end

function M.close_preview_autocmd(events, window)
  api.nvim_create_autocmd(events, { buffer = 0, once = true, callback = function() pcall(api.nvim_win_close, window, true) end })
end

function M.fancy_floating_markdown(lines, opts)
  return lsp.util.open_floating_preview(lines, 'markdown', opts)
end

--- Enters or leaves the float of this name, or else has `open` make it and give its buffer and window.
function M.focusable_float(name, open)
  local source = api.nvim_get_current_buf()
  if vim.w[name] then
    return vim.cmd.wincmd('p')
  end
  local shown = vim.iter(api.nvim_list_wins()):find(function(window) return vim.w[window][name] == source end)
  if shown then
    return api.nvim_set_current_win(shown)
  end
  local buffer, window = open()
  if window then
    vim.w[window][name] = source
  end
  return buffer, window
end

function M.focusable_preview(name, describe)
  return M.focusable_float(name, function() return lsp.util.open_floating_preview(describe()) end)
end

M.diagnostics_by_buf = setmetatable({}, {
  __index = function(_, buffer) return lsp.diagnostic.from(diagnostic.get(buffer)) end,
})

function M.diagnostics_group_by_line(diagnostics)
  local by_line = {}
  for _, each in ipairs(diagnostics or {}) do
    by_line[each.range.start.line] = vim.list_extend(by_line[each.range.start.line] or {}, { each })
  end
  return by_line
end

function M.get_line_diagnostics()
  return lsp.diagnostic.get_line_diagnostics()
end

function M.show_line_diagnostics()
  return diagnostic.open_float({ scope = 'line' })
end

function M.get_severity_highlight_name(severity)
  return 'LspDiagnostics' .. lsp.protocol.DiagnosticSeverity[severity]
end

function M.buf_diagnostics_count(kind)
  return #diagnostic.get(0, { severity = lsp.protocol.DiagnosticSeverity[kind] })
end

function M.buf_clear_diagnostics(buffer)
  diagnostic.hide(nil, buffer or 0)
end

function M.buf_diagnostics_save_positions(buffer, diagnostics)
  diagnostic.config({ signs = false, underline = false, virtual_text = false }, namespace)
  diagnostic.set(namespace, vim._resolve_bufnr(buffer), lsp.diagnostic._to_editor(diagnostics or {}, buffer))
end

for _, kind in ipairs({ 'signs', 'underline', 'virtual_text' }) do
  M['buf_diagnostics_' .. kind] = function(buffer, diagnostics)
    buffer = vim._resolve_bufnr(buffer)
    diagnostic.handlers[kind].show(namespace, buffer, lsp.diagnostic._to_editor(diagnostics or {}, buffer), { [kind] = {} })
  end
end

return M
