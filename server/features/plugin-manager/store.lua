-- The plugins on disk, and the lock file that lists them in Neovim's format.
local git = require('vim.pack._git')
local M = { active = {} }

local folder = vim.fn.stdpath('data') .. '/site/pack/core/opt'
local lock_path = vim.fn.stdpath('config') .. '/nvim-pack-lock.json'
local written = vim.uv.fs_stat(lock_path) and table.concat(vim.fn.readfile(lock_path), '\n')

--- By name: `src`, `rev`, and `version` as a quoted name or as a range.
M.locked = written and vim.json.decode(written).plugins or vim.empty_dict()

function M.save()
  local text = vim.json.encode({ plugins = next(M.locked) and M.locked or vim.empty_dict() }, { indent = '  ', sort_keys = true })
  if text ~= written then
    vim.fn.mkdir(vim.fs.dirname(lock_path), 'p')
    vim.fn.writefile(vim.split(text, '\n'), lock_path)
    written = text
  end
end

function M.plugin_for(spec)
  vim.validate('spec.name', spec.name, function(name) return type(name) == 'string' and name:find('^[^./][^/]*$') ~= nil end, 'name of a folder')
  return { spec = spec, path = folder .. '/' .. spec.name }
end

function M.find(name)
  local entry = M.locked[name] or error(('Plugin `%s` is not installed'):format(name), 0)
  local version = entry.version and (entry.version:match("^'(.*)'$") or vim.version.range(entry.version))
  return M.active[name] or M.plugin_for({ name = name, src = entry.src, version = version })
end

function M.lock(plugin, commit)
  local version = plugin.spec.version
  version = type(version) == 'string' and ("'%s'"):format(version) or version and tostring(version)
  M.locked[plugin.spec.name] = { src = plugin.spec.src, rev = commit, version = version }
end

local function announced(plugin, kind, change)
  local function fire(event)
    local data = { active = M.active[plugin.spec.name] ~= nil, kind = kind, spec = vim.deepcopy(plugin.spec), path = plugin.path }
    vim.api.nvim_exec_autocmds(event, { pattern = plugin.path, data = data })
  end
  fire('PackChangedPre')
  change()
  M.save()
  fire('PackChanged')
end

local function index_help(plugin)
  if vim.uv.fs_stat(plugin.path .. '/doc') then
    vim.cmd('silent! helptags ' .. vim.fn.fnameescape(plugin.path .. '/doc'))
  end
end

--- Starts a download, and gives the function that finishes the installation. A copy from another source stays until then.
function M.start_install(plugin)
  local spec, download = plugin.spec, ('%s/.%s.download'):format(folder, plugin.spec.name)
  local entry = M.locked[spec.name]
  vim.fn.mkdir(folder, 'p')
  vim.fn.delete(download, 'rf')
  local wait = git.start(nil, 'clone', '--quiet', '--no-checkout', '--filter=blob:none', '--origin=origin', '--', spec.src, download)
  return function()
    local is_done, failure = pcall(announced, plugin, 'install', function()
      wait()
      local commit = git.resolve(download, entry and entry.src == spec.src and entry.rev or spec.version)
      git.check_out(download, commit)
      vim.fn.delete(plugin.path, 'rf')
      assert(vim.uv.fs_rename(download, plugin.path))
      index_help(plugin)
      M.lock(plugin, commit)
    end)
    vim.fn.delete(download, 'rf')
    return not is_done and failure or nil
  end
end

function M.move(plugin, commit)
  announced(plugin, 'update', function()
    git.check_out(plugin.path, commit, true)
    index_help(plugin)
    M.lock(plugin, commit)
  end)
end

function M.delete(plugin)
  announced(plugin, 'delete', function()
    vim.fn.delete(plugin.path, 'rf')
    M.locked[plugin.spec.name], M.active[plugin.spec.name] = nil, nil
  end)
end

--- Lists the plugins that are on disk but not in the lock file, and gives those for which it is the other way round.
function M.reconcile()
  for name in vim.fs.dir(folder) do
    local path = folder .. '/' .. name
    if not (M.locked[name] or {}).rev and not name:find('^%.') and vim.uv.fs_stat(path .. '/.git') then
      M.locked[name] = { src = git.run(path, 'remote', 'get-url', 'origin')[1], rev = git.commit_of(path, 'HEAD') }
    end
  end
  return vim.tbl_filter(function(plugin) return not vim.uv.fs_stat(plugin.path) end, vim.tbl_map(M.find, vim.fn.sort(vim.tbl_keys(M.locked))))
end

return M
