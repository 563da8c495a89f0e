-- `vim.lsp.codelens`.
local api, lsp = vim.api, vim.lsp
local overlay, M
--- The lenses whose commands have been asked for.
local asked = setmetatable({}, { __mode = 'k' })

local function resolve(lenses, index, client, buffer)
  asked[lenses[index]] = true
  client:request('codeLens/resolve', lenses[index], vim.schedule_wrap(function(_, resolved)
    if resolved and overlay.results[buffer][client.id] == lenses then
      lenses[index] = lsp.protocol._without_nulls(resolved)
      asked[lenses[index]] = true
      overlay:show(client, buffer, lenses)
    end
  end), buffer)
end

local function draw(lenses, buffer, namespace, decode, client)
  local by_row = {}
  for index, lens in ipairs(lenses) do
    local row, column = decode(lens.range.start)
    if lens.command then
      by_row[row] = by_row[row] or {}
      vim.list_extend(by_row[row], { #by_row[row] > 0 and { ' | ', 'LspCodeLensSeparator' } or { (' '):rep(column), 'LspCodeLensSeparator' }, { lens.command.title, 'LspCodeLens' } })
    elseif not asked[lens] and client:supports_method('codeLens/resolve', buffer) then
      resolve(lenses, index, client, buffer)
    end
  end
  for row, chunks in pairs(by_row) do
    if row < api.nvim_buf_line_count(buffer) then
      api.nvim_buf_set_extmark(buffer, namespace, row, 0, { virt_lines = { chunks }, virt_lines_above = true, virt_lines_overflow = 'scroll' })
    end
  end
  if by_row[0] and api.nvim_get_current_buf() == buffer and vim.fn.line('w0') == 1 then
    vim.fn.winrestview({ topfill = 1 })
  end
end

overlay, M = lsp._overlay.define({ name = 'codelens', method = 'textDocument/codeLens', draw = draw })

--- A lens whose row no longer exists would otherwise stay below the last line until the server answers.
api.nvim_create_autocmd({ 'TextChanged', 'TextChangedI' }, {
  group = api.nvim_create_augroup('nvim.lsp.codelens', {}),
  callback = function(event)
    for id in pairs(overlay.results[event.buf]) do
      api.nvim_buf_clear_namespace(event.buf, overlay:namespace(id), api.nvim_buf_line_count(event.buf), -1)
    end
  end,
})

function M.get(filter)
  filter = type(filter) == 'table' and filter or { bufnr = filter }
  return vim.tbl_map(function(entry)
    return { client_id = entry.client.id, lens = entry.item }
  end, overlay:items(vim._resolve_bufnr(filter.bufnr), filter.client_id))
end

function M.run(opts)
  local buffer, row = api.nvim_get_current_buf(), vim.fn.line('.') - 1
  local entries = vim.tbl_filter(function(entry)
    return entry.item.command and entry.item.range.start.line == row
  end, overlay:items(buffer, opts and opts.client_id))
  if #entries == 0 then
    return vim.notify('No codelens at current line')
  end
  local choice = { prompt = 'Code lenses:', kind = 'codelens', format_item = function(entry) return entry.item.command.title end }
  lsp._asking.choose(entries, choice, function(entry)
    entry.client:exec_cmd(entry.item.command, { bufnr = buffer })
  end)
end

function M.display(lenses, buffer, client_id)
  overlay:show(lsp.get_client_by_id(client_id), vim._resolve_bufnr(buffer), lenses)
end

M.save = M.display

function M.on_codelens(failure, lenses, context)
  return not failure and M.display(lsp.protocol._without_nulls(lenses), context.bufnr, context.client_id)
end

function M.clear(client_id, buffer)
  M.enable(false, { bufnr = buffer, client_id = client_id })
end

function M.refresh(opts)
  M.enable(true, { bufnr = opts and opts.bufnr })
end

return M
