-- The diagnostics of all buffers, and where they are now: an extmark follows each one through edits.
local api = vim.api
local M = {}

M.severity = { 'ERROR', 'WARN', 'INFO', 'HINT' }
M.severity.N = 4
for level, name in ipairs({ unpack(M.severity) }) do
  M.severity[name], M.severity[name:sub(1, 1)] = level, level
end

--- As the names of highlight groups end.
M.severity_suffixes = { 'Error', 'Warn', 'Info', 'Hint' }

--- By id: `name`, `opts`, `user_data`, and `disabled`.
M.namespaces = {}

--- By buffer, then by namespace.
local lists = {}

function M.namespace(id)
  vim.validate('namespace', id, 'number')
  if not M.namespaces[id] then
    for name, each in pairs(api.nvim_get_namespaces()) do
      M.namespaces[id] = each == id and { name = name, opts = {}, user_data = {} } or M.namespaces[id]
    end
  end
  return M.namespaces[id] or error('namespace does not exist or is anonymous', 0)
end

--- The namespace of the extmarks that serve `purpose` for the diagnostics of namespace `id`.
function M.marks_namespace(id, purpose)
  local namespace = M.namespace(id)
  local key = purpose .. '_ns'
  namespace.user_data[key] = namespace.user_data[key] or api.nvim_create_namespace(('nvim.%s.diagnostic.%s'):format(namespace.name, purpose))
  return namespace.user_data[key]
end

function M.to_severity(given)
  if type(given) == 'string' then
    return M.severity[given:upper()] or error('Invalid severity: ' .. given, 0)
  end
  return given
end

--- Those of `diagnostics` that pass a severity filter (`:help diagnostic-severity`).
function M.with_severity(diagnostics, filter)
  if not filter then
    return diagnostics
  end
  filter = type(filter) == 'table' and filter or { filter }
  local listed = vim.tbl_map(M.to_severity, { unpack(filter) })
  local least, most = M.to_severity(filter.min) or math.huge, M.to_severity(filter.max) or 1
  return vim.tbl_filter(function(diagnostic)
    if filter.min or filter.max then
      return diagnostic.severity <= least and diagnostic.severity >= most
    end
    return vim.list_contains(listed, diagnostic.severity)
  end, diagnostics)
end

--- The most severe first, or with `{ reverse = true }` last. Any false `order` leaves the list as it is.
function M.sorted(diagnostics, order)
  if not order then
    return diagnostics
  end
  local sorted = vim.list_slice(diagnostics)
  table.sort(sorted, function(left, right)
    return left.severity < right.severity
  end)
  return type(order) == 'table' and order.reverse and vim.iter(sorted):rev():totable() or sorted
end

local function sorted_keys(map)
  local keys = vim.tbl_keys(map or {})
  table.sort(keys)
  return keys
end

--- Calls `visit(namespace, buffer)` for each pair that has diagnostics. Either one narrows that down if it is given.
function M.each(namespace, buffer, visit)
  for _, each_buffer in ipairs(buffer and { vim._resolve_bufnr(buffer) } or sorted_keys(lists)) do
    for _, each_namespace in ipairs(type(namespace) == 'table' and namespace or namespace and { namespace } or sorted_keys(lists[each_buffer])) do
      visit(each_namespace, each_buffer)
    end
  end
end

function M.list(namespace, buffer)
  return lists[buffer] and lists[buffer][namespace] or {}
end

local function confine(buffer, row, column)
  row = math.max(0, math.min(row, api.nvim_buf_line_count(buffer) - 1))
  return row, math.max(0, math.min(column, #api.nvim_buf_get_lines(buffer, row, row + 1, true)[1]))
end

--- Runs `action` now if the buffer is loaded, and otherwise once it is.
function M.when_loaded(buffer, action)
  if api.nvim_buf_is_loaded(buffer) then
    action()
  elseif api.nvim_buf_is_valid(buffer) then
    return api.nvim_create_autocmd('BufRead', { buffer = buffer, once = true, callback = action })
  end
end

local function mark_all(namespace, buffer)
  local marks = M.marks_namespace(namespace, 'location')
  api.nvim_buf_clear_namespace(buffer, marks, 0, -1)
  for _, diagnostic in ipairs(M.list(namespace, buffer)) do
    local row, column = confine(buffer, diagnostic.lnum, diagnostic.col)
    local end_row, end_column = confine(buffer, diagnostic.end_lnum, diagnostic.end_col)
    diagnostic._extmark_id = api.nvim_buf_set_extmark(buffer, marks, row, column, { end_row = end_row, end_col = end_column, invalidate = true })
  end
end

function M.replace(namespace, buffer, diagnostics)
  if not lists[buffer] and api.nvim_buf_is_valid(buffer) then
    api.nvim_create_autocmd('BufWipeout', {
      group = api.nvim_create_augroup('nvim.diagnostic.buf_wipeout', { clear = false }),
      buffer = buffer,
      callback = function()
        lists[buffer] = nil
      end,
    })
  end
  for _, diagnostic in ipairs(diagnostics) do
    vim.validate('diagnostic.lnum', diagnostic.lnum, 'number')
    diagnostic.severity = M.to_severity(diagnostic.severity) or M.severity.ERROR
    diagnostic.col = diagnostic.col or 0
    diagnostic.end_lnum, diagnostic.end_col = diagnostic.end_lnum or diagnostic.lnum, diagnostic.end_col or diagnostic.col
    diagnostic.namespace, diagnostic.bufnr = namespace, buffer
  end
  lists[buffer] = lists[buffer] or {}
  lists[buffer][namespace] = #diagnostics > 0 and diagnostics or nil
  M.when_loaded(buffer, function()
    mark_all(namespace, buffer)
  end)
end

--- Copies of `diagnostics` at the places where their text is now. Those whose text was deleted are left out.
function M.located(buffer, diagnostics)
  local located = {}
  for _, diagnostic in ipairs(diagnostics) do
    local copy = vim.tbl_extend('force', diagnostic, {})
    local mark = copy._extmark_id and api.nvim_buf_get_extmark_by_id(buffer, M.marks_namespace(copy.namespace, 'location'), copy._extmark_id, { details = true }) or {}
    local details = mark[3] or {}
    copy.lnum, copy.col = confine(buffer, mark[1] or copy.lnum, mark[2] or copy.col)
    copy.end_lnum, copy.end_col = confine(buffer, details.end_row or copy.end_lnum, details.end_col or copy.end_col)
    located[#located + 1] = not details.invalid and copy or nil
  end
  return located
end

return M
