-- `vim.pack`: installs, updates and removes plugins with Git.
local git, store = require('vim.pack._git'), require('vim.pack._store')
local M = {}

local order, is_reconciled = {}, false

local function is_confirmed(plugins)
  local lines = vim.tbl_map(function(plugin) return ('%s from %s'):format(plugin.spec.name, plugin.spec.src) end, plugins)
  return vim.fn.confirm(('These plugins will be installed:\n\n%s\n'):format(table.concat(lines, '\n')), 'Proceed? &Yes\n&No', 1, 'Question') == 1
end

--- The downloads run side by side. Gives a line for each failure.
local function install(plugins, asks)
  local failures = {}
  if #plugins > 0 and (not asks or is_confirmed(plugins)) then
    for index, finish in ipairs(vim.tbl_map(store.start_install, plugins)) do
      local failure = finish()
      failures[#failures + 1] = failure and ('`%s`: %s'):format(plugins[index].spec.name, failure)
    end
  end
  return failures
end

local function reconcile(asks)
  if not is_reconciled then
    is_reconciled = true
    for _, failure in ipairs(install(store.reconcile(), asks)) do
      vim.notify('vim.pack: ' .. failure, vim.log.levels.ERROR)
    end
  end
end

local function read_spec(given)
  local spec = type(given) == 'string' and { src = given } or given
  vim.validate('spec', spec, 'table')
  vim.validate('spec.src', spec.src, 'string')
  vim.validate('spec.version', spec.version, { 'string', 'table' }, true)
  local name = (spec.name or spec.src:gsub('/*$', ''):gsub('%.git$', '')):match('[^/:]*$')
  return store.plugin_for({ src = spec.src, name = name, version = spec.version, data = spec.data })
end

local function is_installed(plugin)
  return (store.locked[plugin.spec.name] or {}).src == plugin.spec.src and vim.uv.fs_stat(plugin.path) ~= nil
end

local function activate(plugin, load)
  local name = plugin.spec.name
  store.active[name], order[#order + 1] = plugin, name
  store.lock(plugin, store.locked[name].rev)
  if type(load) == 'function' then
    return load({ spec = vim.deepcopy(plugin.spec), path = plugin.path })
  end
  vim.cmd.packadd({ vim.fn.escape(name, ' '), bang = not load, magic = { file = false } })
  for _, script in ipairs(load and vim.v.vim_did_enter == 1 and vim.fn.glob(vim.fn.fnameescape(plugin.path) .. '/after/plugin/**/*.{vim,lua}', true, true) or {}) do
    vim.cmd.source({ script, magic = { file = false } })
  end
end

function M.add(specs, opts)
  vim.validate('specs', specs, vim.islist, 'list')
  opts = vim.tbl_extend('keep', opts or {}, { confirm = true, load = vim.v.vim_did_init == 1 })
  reconcile(opts.confirm)
  local plugins = vim.list.unique(vim.tbl_map(read_spec, specs), function(plugin) return plugin.path end)
  plugins = vim.tbl_filter(function(plugin) return not store.active[plugin.spec.name] end, plugins)
  local failures = install(vim.tbl_filter(function(plugin) return not is_installed(plugin) end, plugins), opts.confirm)
  for _, plugin in ipairs(plugins) do
    if is_installed(plugin) and not store.active[plugin.spec.name] then
      activate(plugin, opts.load)
    end
  end
  store.save()
  if #failures > 0 then
    error('vim.pack:\n' .. table.concat(failures, '\n'), 0)
  end
end

--- By default all, with the active ones first.
local function named(names)
  vim.validate('names', names, vim.islist, true, 'list')
  reconcile(true)
  names = names or vim.list.unique(vim.list_extend({ unpack(order) }, vim.fn.sort(vim.tbl_keys(store.locked))))
  return vim.tbl_map(store.find, names)
end

function M.get(names, opts)
  local has_info = not opts or opts.info ~= false
  return vim.tbl_map(function(plugin)
    local is_on_disk = has_info and vim.uv.fs_stat(plugin.path)
    return {
      active = store.active[plugin.spec.name] ~= nil,
      path = plugin.path,
      rev = store.locked[plugin.spec.name].rev,
      spec = vim.deepcopy(plugin.spec),
      branches = is_on_disk and git.branches(plugin.path) or nil,
      tags = is_on_disk and git.tags(plugin.path) or nil,
    }
  end, named(names))
end

function M.del(names, opts)
  vim.validate('names', names, 'table')
  local kept = {}
  for _, plugin in ipairs(named(names)) do
    local name = plugin.spec.name
    if store.active[name] and not (opts and opts.force) then
      kept[#kept + 1] = name
    else
      store.delete(plugin)
      order = vim.tbl_filter(function(other) return other ~= name end, order)
    end
  end
  if #kept > 0 then
    error('Some plugins are active and were not deleted: ' .. table.concat(kept, ', '), 0)
  end
end

local function apply(updates)
  local pending = vim.tbl_filter(function(update) return update.before ~= update.after and not update.failure end, updates)
  local record = require('vim.pack._review').describe(pending)
  for _, update in ipairs(pending) do
    store.move(update.plugin, update.after)
  end
  vim.fn.mkdir(vim.fn.stdpath('log'), 'p')
  vim.fn.writefile(record, vim.fn.stdpath('log') .. '/nvim-pack.log', 'a')
end

local function start_download(plugin)
  return git.start(plugin.path, 'fetch', '--quiet', '--tags', '--force', 'origin')
end

function M.update(names, opts)
  opts = opts or {}
  local plugins, updates = vim.tbl_filter(is_installed, named(names)), {}
  local waits = opts.offline and {} or vim.tbl_map(start_download, plugins)
  for index, plugin in ipairs(plugins) do
    local update = { plugin = plugin }
    update.failure = select(2, pcall(function()
      if waits[index] then
        waits[index]()
      end
      update.before = git.commit_of(plugin.path, 'HEAD')
      update.after, update.name = git.resolve(plugin.path, opts.target == 'lockfile' and store.locked[plugin.spec.name].rev or plugin.spec.version)
    end))
    updates[index] = update
    if update.failure and opts.force then
      vim.notify(('vim.pack: `%s`: %s'):format(plugin.spec.name, update.failure), vim.log.levels.ERROR)
    end
  end
  if opts.force then
    return apply(updates)
  end
  require('vim.pack._review').open(updates, function() apply(updates) end)
end

return M
