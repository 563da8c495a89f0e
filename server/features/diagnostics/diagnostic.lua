-- `vim.diagnostic`
local api, validate = vim.api, vim.validate
local settings, store = require('vim.diagnostic._settings'), require('vim.diagnostic._store')

local M = vim.tbl_extend('error', require('vim.diagnostic._lists'), require('vim.diagnostic._navigation'), {
  severity = store.severity,
  handlers = require('vim.diagnostic._handlers'),
  get_namespace = store.namespace,
})

function M.get_namespaces()
  return vim.deepcopy(store.namespaces, true)
end

--- The stored diagnostics themselves.
local function find(buffer, opts)
  validate('bufnr', buffer, 'number', true)
  validate('opts', opts, 'table', true)
  opts = opts or {}
  local found = {}
  store.each(opts.namespace, buffer, function(namespace, each_buffer)
    if opts.enabled == nil or opts.enabled == settings.is_enabled(namespace, each_buffer) then
      vim.list_extend(found, store.list(namespace, each_buffer))
    end
  end)
  return vim.tbl_filter(function(diagnostic)
    return not opts.lnum or diagnostic.lnum <= opts.lnum and opts.lnum <= diagnostic.end_lnum
  end, store.with_severity(found, opts.severity))
end

function M.get(buffer, opts)
  return vim.deepcopy(find(buffer, opts), true)
end

function M.count(buffer, opts)
  local counts = {}
  for _, diagnostic in ipairs(find(buffer, opts)) do
    counts[diagnostic.severity] = (counts[diagnostic.severity] or 0) + 1
  end
  return counts
end

function M.hide(namespace, buffer)
  validate('namespace', namespace, 'number', true)
  store.each(namespace, buffer, function(...)
    for _, handler in pairs(M.handlers) do
      if handler.hide then
        handler.hide(...)
      end
    end
  end)
end

--- Later diagnostics are drawn over earlier ones, so sorting puts the most severe last.
local function display(namespace, buffer, diagnostics, opts)
  if opts.severity_sort then
    local is_reversed = opts.severity_sort.reverse
    diagnostics = vim.list_slice(diagnostics)
    table.sort(diagnostics, function(left, right)
      return left.severity ~= right.severity and left.severity > right.severity == not is_reversed
    end)
  end
  for name, handler in pairs(#diagnostics > 0 and M.handlers or {}) do
    if handler.show and opts[name] then
      handler.show(namespace, buffer, store.with_severity(diagnostics, opts[name].severity), opts)
    end
  end
end

--- By buffer and namespace, the options with which diagnostics are to be shown when Insert mode ends.
local postponed = {}

local function postpone(namespace, buffer, opts)
  if not postponed[buffer] then
    postponed[buffer] = {}
    api.nvim_create_autocmd('InsertLeave', {
      once = true,
      callback = function()
        local waiting = postponed[buffer]
        postponed[buffer] = nil
        for each, its_opts in pairs(api.nvim_buf_is_valid(buffer) and waiting or {}) do
          M.hide(each, buffer)
          display(each, buffer, store.list(each, buffer), its_opts)
        end
      end,
    })
  end
  postponed[buffer][namespace] = opts
end

function M.show(namespace, buffer, diagnostics, opts)
  validate('namespace', namespace, 'number', true)
  validate('diagnostics', diagnostics, vim.islist, true, 'a list of diagnostics')
  assert(not diagnostics or namespace and buffer, 'Cannot show diagnostics without a buffer and namespace')
  store.each(namespace, buffer, function(each_namespace, each_buffer)
    if not settings.is_enabled(each_namespace, each_buffer) or not api.nvim_buf_is_valid(each_buffer) then
      return
    end
    M.hide(each_namespace, each_buffer)
    local resolved = settings.resolved(opts, each_namespace, each_buffer)
    if not resolved.update_in_insert and api.nvim_get_mode().mode:find('^i') then
      postpone(each_namespace, each_buffer, resolved)
    else
      display(each_namespace, each_buffer, diagnostics or store.list(each_namespace, each_buffer), resolved)
    end
  end)
end

local function announce(buffer, diagnostics)
  if api.nvim_buf_is_valid(buffer) then
    api.nvim_exec_autocmds('DiagnosticChanged', { modeline = false, buffer = buffer, data = { diagnostics = diagnostics } })
  end
end

function M.set(namespace, buffer, diagnostics, opts)
  validate('namespace', namespace, 'number')
  validate('bufnr', buffer, 'number')
  validate('diagnostics', diagnostics, vim.islist, 'a list of diagnostics')
  validate('opts', opts, 'table', true)
  buffer = vim._resolve_bufnr(buffer)
  store.replace(namespace, buffer, diagnostics)
  M.show(namespace, buffer, nil, opts)
  announce(buffer, diagnostics)
end

function M.reset(namespace, buffer)
  validate('namespace', namespace, 'number', true)
  store.each(namespace, buffer, function(each_namespace, each_buffer)
    store.replace(each_namespace, each_buffer, {})
    M.hide(each_namespace, each_buffer)
    announce(each_buffer, {})
  end)
end

function M.config(opts, namespace)
  validate('opts', opts, 'table', true)
  validate('namespace', namespace, 'number', true)
  local target = namespace and store.namespace(namespace).opts or settings.global
  if not opts then
    return vim.deepcopy(target, true)
  end
  for name, value in pairs(opts) do
    target[name] = value
  end
  M.show(namespace)
end

function M.is_enabled(filter)
  filter = filter or {}
  return settings.is_enabled(filter.ns_id, filter.bufnr and vim._resolve_bufnr(filter.bufnr))
end

function M.enable(is_on, filter)
  validate('enable', is_on, 'boolean', true)
  validate('filter', filter, 'table', true)
  filter = filter or {}
  local buffer = filter.bufnr and vim._resolve_bufnr(filter.bufnr)
  if buffer and not api.nvim_buf_is_valid(buffer) then
    error('Invalid buffer id: ' .. buffer, 2)
  end
  settings.switch(is_on ~= false, filter.ns_id, buffer)
  M[is_on == false and 'hide' or 'show'](filter.ns_id, buffer)
end

--- It used to take the buffer first, and then the options.
function M.open_float(opts, former_opts)
  if type(opts) ~= 'table' then
    opts = vim.tbl_extend('keep', { bufnr = opts }, former_opts or {})
  end
  return require('vim.diagnostic._float')(find, opts)
end

function M.status(buffer)
  local counts, format = M.count(buffer or 0), vim.tbl_get(settings.global, 'status', 'format')
  if type(format) == 'function' then
    local text = format(counts)
    return text:find('%%#') and text .. '%##' or text
  end
  local parts = {}
  for severity, count in vim.spairs(counts) do
    local label = format and format[severity] or store.severity[severity]:sub(1, 1)
    parts[#parts + 1] = ('%%#DiagnosticSign%s#%s:%d'):format(store.severity_suffixes[severity], label, count)
  end
  return #parts > 0 and table.concat(parts, ' ') .. '%##' or ''
end

return M
