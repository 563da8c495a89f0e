-- Named configurations, and starting their servers for the buffers that they suit.
local api, lsp = vim.api, vim.lsp
local M = { _enabled_configs = {} }

local defined, enabled = {}, M._enabled_configs

local function check_name(name)
  vim.validate('name', name, function(value)
    return type(value) == 'string' and (value == '*' or not value:find('*', 1, true)), 'LSP config name cannot contain wildcard ("*")'
  end, 'non-wildcard string')
end

local function resolve(name)
  local config, is_known = vim.deepcopy(defined['*'] or {}), defined[name] ~= nil
  for _, path in ipairs(api.nvim_get_runtime_file(('lsp/%s.lua'):format(name), true)) do
    local part = assert(loadfile(path))()
    assert(type(part) == 'table', path .. ': not a table')
    config, is_known = vim.tbl_deep_extend('force', config, part), true
  end
  return is_known and vim.tbl_deep_extend('force', config, defined[name] or {}, { name = name }) or nil
end

local function define(name, config)
  defined[name] = config
  for other, state in pairs(enabled) do
    if name == '*' or name == other then
      state.resolved_config = nil
    end
  end
end

M.config = setmetatable({}, {
  __index = function(_, name)
    check_name(name)
    if name == '*' then
      return defined[name] or {}
    end
    local state = enabled[name] or {}
    state.resolved_config = state.resolved_config or resolve(name)
    return state.resolved_config
  end,
  __newindex = function(_, name, config)
    check_name(name)
    vim.validate('cfg', config, 'table')
    define(name, config)
  end,
  __call = function(_, name, config)
    check_name(name)
    vim.validate('cfg', config, 'table', false, ('table (hint: to resolve a config, use vim.lsp.config["%s"])'):format(name))
    define(name, vim.tbl_deep_extend('force', defined[name] or {}, config))
  end,
})

local function check_config(config)
  vim.validate('cmd', config.cmd, function(command)
    if type(command) == 'table' and vim.fn.executable(command[1] or '') == 0 then
      return false, ('%s is not executable'):format(command[1])
    end
    return type(command) == 'table' or type(command) == 'function'
  end, 'function or table with executable command')
  vim.validate('filetypes', config.filetypes, 'table', true)
end

local function suits(config, filetype)
  return type(config.filetypes) ~= 'table' or vim.list_contains(config.filetypes, filetype)
end

local function start_for(buffer, config)
  local is_valid, complaint = pcall(check_config, config)
  if not is_valid then
    return lsp.log.error(('invalid "%s" config: %s'):format(config.name, complaint))
  end
  config = vim.deepcopy(config)
  local function start(root)
    config.root_dir = root
    if api.nvim_buf_is_loaded(buffer) then
      lsp.start(config, { bufnr = buffer, reuse_client = config.reuse_client })
    end
  end
  if type(config.root_dir) == 'function' then
    config.root_dir(buffer, vim.schedule_wrap(start))
  else
    start(config.root_dir or config.root_markers and vim.fs.root(buffer, config.root_markers))
  end
end

local function activate(buffer)
  local filetype = vim.bo[buffer].filetype
  if vim.bo[buffer].buftype ~= '' and vim.bo[buffer].buftype ~= 'help' then
    return
  end
  for _, client in ipairs(lsp.get_clients({ bufnr = buffer, _uninitialized = true })) do
    local config = enabled[client.name] and M.config[client.name]
    if config and not suits(config, filetype) then
      client:_detach(buffer)
    end
  end
  for name in vim.spairs(enabled) do
    local config = M.config[name]
    if config and suits(config, filetype) then
      start_for(buffer, config)
    end
  end
end

function M.enable(names, is_enabled)
  vim.validate('name', names, { 'string', 'table' })
  names = type(names) == 'table' and names or { names }
  local states = {}
  for _, name in ipairs(names) do
    assert(name ~= '*', 'LSP config name cannot contain wildcard ("*")')
    states[name] = is_enabled ~= false and { resolved_config = M.config[name] } or nil
  end
  for _, name in ipairs(names) do
    enabled[name] = states[name]
    for _, client in ipairs(is_enabled == false and lsp.get_clients({ name = name, _uninitialized = true }) or {}) do
      client:stop()
    end
  end
  local group = api.nvim_create_augroup('nvim.lsp.enable', {})
  if next(enabled) then
    api.nvim_create_autocmd('FileType', { group = group, callback = function(event) activate(event.buf) end })
  end
  for _, buffer in ipairs(is_enabled ~= false and api.nvim_list_bufs() or {}) do
    if api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].filetype ~= '' then
      activate(buffer)
    end
  end
end

function M.is_enabled(name)
  return enabled[name] ~= nil
end

local function known_names()
  local names = vim.list_extend(vim.tbl_keys(defined), vim.tbl_keys(enabled))
  for _, path in ipairs(api.nvim_get_runtime_file('lsp/*.lua', true)) do
    names[#names + 1] = path:match('([^/]*)%.lua$')
  end
  return vim.tbl_filter(function(name) return name ~= '*' end, vim.fn.sort(vim.list.unique(names)))
end

function M.get_configs(filter)
  vim.validate('filter', filter, 'table', true)
  filter = filter or {}
  return vim.iter(known_names()):map(function(name)
    local config = (filter.enabled == nil or filter.enabled == M.is_enabled(name)) and M.config[name]
    return config and (not filter.filetype or config.filetypes and suits(config, filter.filetype)) and config or nil
  end):totable()
end

local function names_of(items)
  return vim.tbl_map(function(item) return item.name end, items)
end

local function restart(client)
  local buffers = vim.tbl_keys(client.attached_buffers)
  client._after_exit = function()
    local id = lsp.start(client.config, { attach = false })
    for _, buffer in ipairs(id and buffers or {}) do
      lsp.buf_attach_client(buffer, id)
    end
  end
  client:stop()
end

--- Gives an empty list.
local function complain(text, ...)
  api.nvim_echo({ { text:format(...) } }, true, { err = true })
  return {}
end

local function names_for_buffer(is_enabling, clients)
  if not is_enabling then
    local names = vim.tbl_filter(function(name) return M.config[name] end, vim.list.unique(names_of(clients)))
    return #names > 0 and names or complain('No configs with clients attached to current buffer')
  elseif vim.bo.filetype == '' then
    return complain('Current buffer has no filetype')
  end
  local names = names_of(vim.tbl_filter(function(config) return suits(config, vim.bo.filetype) end, M.get_configs()))
  return #names > 0 and names or complain("No configs for filetype '%s'", vim.bo.filetype)
end

local function switch(names, is_enabled)
  for _, name in ipairs(names) do
    if not name:find('*', 1, true) and M.config[name] then
      M.enable(name, is_enabled)
    else
      complain("No client config named '%s'", name)
    end
  end
end

--- For `:lsp`. Without names, it acts on what belongs to the current buffer.
function M._command(action, names)
  local here = lsp.get_clients({ bufnr = 0 })
  if action == 'enable' or action == 'disable' then
    return switch(#names > 0 and names or names_for_buffer(action == 'enable', here), action == 'enable')
  elseif #names == 0 and #here == 0 then
    return complain('No clients attached to current buffer')
  end
  local clients = #names == 0 and here or {}
  for _, name in ipairs(names) do
    local named = lsp.get_clients({ name = name })
    vim.list_extend(clients, #named > 0 and named or complain("No active clients named '%s'", name))
  end
  for _, client in ipairs(clients) do
    (action == 'restart' and restart or client.stop)(client)
  end
end

function M._command_arguments(action)
  return action == 'enable' and known_names() or action == 'disable' and vim.tbl_keys(enabled) or names_of(lsp.get_clients())
end

return M
