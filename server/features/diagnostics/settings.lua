-- The configuration of diagnostics, and where they are switched off.
local store = require('vim.diagnostic._store')
local M = {}

M.global = {
  signs = true,
  underline = true,
  virtual_text = false,
  virtual_lines = false,
  float = true,
  update_in_insert = false,
  severity_sort = false,
  jump = { wrap = true },
}

--- The value of one option. `true` means: with the settings of the next layer that has any.
local function resolve(name, layers, namespace, buffer)
  local chosen
  for _, layer in ipairs(layers) do
    local value = layer[name]
    if type(value) == 'function' then
      value = value(namespace, buffer)
    end
    if type(value) == 'table' then
      return value
    elseif chosen == nil and value == false then
      return false
    end
    chosen = chosen or value
  end
  return chosen == true and name ~= 'update_in_insert' and {} or chosen
end

--- All options, with `given` over those of the namespace over the global ones.
function M.resolved(given, namespace, buffer)
  local layers = { given or {}, type(namespace) == 'number' and store.namespace(namespace).opts or {}, M.global }
  local options = {}
  for name in pairs(vim.tbl_extend('keep', unpack(layers))) do
    options[name] = resolve(name, layers, namespace, buffer)
  end
  return options
end

--- `all` says whether a buffer is enabled unless `buffers` does. There, a table names the namespaces that are not.
local switches = { all = true, buffers = {} }

function M.is_enabled(namespace, buffer)
  if namespace and store.namespace(namespace).disabled then
    return false
  end
  local switch = switches.buffers[buffer]
  if type(switch) == 'table' then
    return not switch[namespace]
  end
  return vim.F.if_nil(switch, switches.all)
end

function M.switch(is_on, namespace, buffer)
  if buffer and namespace then
    local switch = type(switches.buffers[buffer]) == 'table' and switches.buffers[buffer] or {}
    switch[namespace] = not is_on
    switches.buffers[buffer] = switch
  elseif buffer then
    switches.buffers[buffer] = is_on
  elseif namespace then
    store.namespace(namespace).disabled = not is_on
  else
    switches = { all = is_on, buffers = {} }
  end
end

local function has_several_sources(buffer)
  local sources = {}
  store.each(nil, buffer, function(namespace)
    for _, diagnostic in ipairs(store.list(namespace, buffer)) do
      sources[diagnostic.source or sources] = diagnostic.source
    end
  end)
  return vim.tbl_count(sources) > 1
end

--- Copies of `diagnostics` with their messages as the options `format` and `source` make them.
function M.formatted(diagnostics, options, buffer)
  vim.validate('format', options.format, 'function', true)
  local names_source = options.source and (options.source ~= 'if_many' or has_several_sources(buffer))
  local formatted = {}
  for _, diagnostic in ipairs(diagnostics) do
    local message = diagnostic.message
    if options.format then
      message = options.format(diagnostic)
    end
    if message then
      local source = names_source and diagnostic.source and diagnostic.source .. ': ' or ''
      formatted[#formatted + 1] = vim.tbl_extend('force', diagnostic, { message = source .. message })
    end
  end
  return formatted
end

return M
