-- Folds from a server. They are asked for in the buffers whose 'foldexpr' has called here.
local api, lsp = vim.api, vim.lsp
local M = {}

--- By buffer and then line: the value for 'foldexpr'.
local levels = {}
local overlay, public

local function compute_levels(buffer)
  local changes, starts, ends, by_line, depth = vim.defaulttable(function() return 0 end), {}, {}, {}, 0
  for _, entry in ipairs(overlay:items(buffer)) do
    local first, last = entry.item.startLine + 1, entry.item.endLine + 1
    if first < last then
      changes[first], changes[last + 1], starts[first], ends[last] = changes[first] + 1, changes[last + 1] - 1, true, true
    end
  end
  for line = 1, api.nvim_buf_line_count(buffer) do
    depth = depth + changes[line]
    local is_last = ends[line] and not starts[line]
    by_line[line] = starts[line] and '>' .. depth or is_last and '<' .. depth + changes[line + 1] + 1 - (starts[line + 1] and 1 or 0) or tostring(depth)
  end
  return by_line
end

local function refold(buffer)
  levels[buffer] = compute_levels(buffer)
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    if vim.wo[window].foldmethod == 'expr' then
      vim.wo[window][0].foldexpr = vim.wo[window].foldexpr
    end
  end
end

overlay, public = lsp._overlay.define({
  name = 'folding_range',
  method = 'textDocument/foldingRange',
  draw = function(_, buffer) refold(buffer) end,
  on_cleared = refold,
})

M.on_refresh = public.on_refresh

function M.foldexpr(line)
  local buffer = api.nvim_get_current_buf()
  if not overlay.buffers[buffer] then
    overlay.buffers[buffer] = true
    vim.schedule(function() overlay:refresh_all({ bufnr = buffer }) end)
  end
  return next(overlay.results[buffer]) and levels[buffer][line or vim.v.lnum] or '0'
end

function M.foldtext()
  local entry = vim.iter(overlay:items(api.nvim_get_current_buf())):find(function(each)
    return each.item.startLine + 1 == vim.v.foldstart and each.item.collapsedText
  end)
  return entry and entry.item.collapsedText or vim.fn.getline(vim.v.foldstart)
end

function M.foldclose(kind, window)
  vim.validate('kind', kind, 'string')
  window = window or api.nvim_get_current_win()
  local buffer = api.nvim_win_get_buf(window)
  for _, client in ipairs(lsp.get_clients({ bufnr = buffer, method = overlay.method })) do
    client:request(overlay.method, { textDocument = lsp.util.make_text_document_params(buffer) }, function(_, ranges)
      if ranges and api.nvim_win_is_valid(window) and api.nvim_win_get_buf(window) == buffer then
        overlay:show(client, buffer, lsp.protocol._without_nulls(ranges))
        for range in vim.iter(ranges):rev() do
          vim.fn.win_execute(window, range.kind == kind and ('silent! %dfoldclose'):format(range.startLine + 1) or '')
        end
      end
    end, buffer)
  end
end

return M
