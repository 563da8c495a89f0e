-- `vim.inspect_pos` and `vim.show_pos`: what highlights a place in a buffer.
local api, fn = vim.api, vim.fn
local M = {}

local function with_link(item)
  if item.hl_group then
    item.hl_group_link = fn.synIDattr(fn.synIDtrans(api.nvim_get_hl_id_by_name(item.hl_group)), 'name')
  end
  return item
end

local function syntax_at(buffer, row, column)
  return api.nvim_buf_call(buffer, function()
    return vim.tbl_map(function(id)
      return with_link({ hl_group = fn.synIDattr(id, 'name') })
    end, fn.exists('b:current_syntax') == 1 and fn.synstack(row + 1, column + 1) or {})
  end)
end

local function captures_at(buffer, row, column)
  local treesitter = package.loaded['vim.treesitter']
  return vim.tbl_map(function(capture)
    capture.hl_group = ('@%s.%s'):format(capture.capture, capture.lang)
    return with_link(capture)
  end, treesitter and treesitter.get_captures_at_pos(buffer, row, column) or {})
end

--- With `takes_all`, also the marks that highlight nothing there.
local function extmarks_at(buffer, row, column, takes_all)
  local names, marks = {}, {}
  for name, id in pairs(api.nvim_get_namespaces()) do
    names[id] = name
  end
  local place = { row, column }
  for _, mark in ipairs(api.nvim_buf_get_extmarks(buffer, -1, place, place, { details = true, overlap = true })) do
    local opts = with_link(mark[4])
    local end_row, end_column = opts.end_row or mark[2], opts.end_col or mark[3]
    if takes_all or opts.hl_group and (end_row > row or end_column > column) then
      marks[#marks + 1] = {
        id = mark[1],
        row = mark[2],
        col = mark[3],
        end_row = end_row,
        end_col = end_column,
        opts = opts,
        ns_id = opts.ns_id,
        ns = names[opts.ns_id] or '',
      }
    end
  end
  return marks
end

function M.inspect_pos(buffer, row, column, filter)
  filter = vim.tbl_extend('keep', filter or {}, { syntax = true, treesitter = true, extmarks = true, semantic_tokens = true })
  buffer = vim._resolve_bufnr(buffer)
  if row == nil or column == nil then
    local window = buffer == api.nvim_get_current_buf() and 0 or fn.bufwinid(buffer)
    if window == -1 then
      error('row/col is required for buffers not visible in a window', 2)
    end
    row, column = unpack(api.nvim_win_get_cursor(window))
    row = row - 1
  end
  local found = { buffer = buffer, row = row, col = column, extmarks = {}, semantic_tokens = {} }
  found.syntax = filter.syntax and syntax_at(buffer, row, column) or {}
  found.treesitter = filter.treesitter and captures_at(buffer, row, column) or {}
  for _, mark in ipairs(extmarks_at(buffer, row, column, filter.extmarks == 'all')) do
    local kind = vim.startswith(mark.ns, 'nvim.lsp.semantic_tokens') and 'semantic_tokens' or 'extmarks'
    if filter[kind] then
      table.insert(found[kind], mark)
    end
  end
  return found
end

local sections = {
  { key = 'treesitter', title = 'Treesitter' },
  { key = 'semantic_tokens', title = 'Semantic Tokens' },
  { key = 'syntax', title = 'Syntax' },
  { key = 'extmarks', title = 'Extmarks' },
}

local function add_item(chunks, item)
  local highlight = item.opts or item
  vim.list_extend(chunks, { { '  - ' }, { highlight.hl_group or item.ns, highlight.hl_group } })
  if highlight.hl_group_link ~= highlight.hl_group then
    vim.list_extend(chunks, { { ' ' }, { 'links to', 'MoreMsg' }, { ' ' }, { highlight.hl_group_link, highlight.hl_group_link } })
  end
  local remark = item.lang and 'language: ' .. item.lang or highlight.hl_group and item.ns
  vim.list_extend(chunks, { { remark and '   ' .. remark or '', 'Comment' }, { '\n' } })
end

function M.show_pos(...)
  local found, chunks = M.inspect_pos(...), {}
  for _, section in ipairs(sections) do
    if #found[section.key] > 0 then
      vim.list_extend(chunks, { { section.title, 'Title' }, { '\n' } })
      for _, item in ipairs(found[section.key]) do
        add_item(chunks, item)
      end
      chunks[#chunks + 1] = { '\n' }
    end
  end
  chunks[math.max(#chunks, 1)] = #chunks == 0 and { ('No items found at position %d,%d in buffer %d'):format(found.row, found.col, found.buffer) } or nil
  api.nvim_echo(chunks, false, {})
end

return M
