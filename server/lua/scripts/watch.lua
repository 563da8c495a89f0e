-- `vim._watch`: reports the files that are made, changed and deleted below a folder.
local uv = vim.uv
local M = { FileChangeType = { Created = 1, Changed = 2, Deleted = 3 } }

local function is_excluded(path, opts)
  return opts.exclude_pattern ~= nil and opts.exclude_pattern:match(path) ~= nil
end

local function is_wanted(path, opts)
  return not is_excluded(path, opts) and (not opts.include_pattern or opts.include_pattern:match(path) ~= nil)
end

local function watch_tree(name, root, opts, callback)
  vim.validate('path', root, 'string')
  vim.validate('opts', opts, 'table', true)
  vim.validate('callback', callback, 'function')
  opts, root = opts or {}, vim.fs.normalize(root)
  local handles, pending, timer = {}, {}, uv.new_timer()
  local watch_folder

  local function report(path, is_renamed)
    local status, types = uv.fs_stat(path), M.FileChangeType
    if status and status.type == 'directory' then
      watch_folder(path)
    elseif handles[path] then
      handles[path]:close()
      handles[path] = nil
    end
    if is_wanted(path, opts) then
      callback(path, not status and types.Deleted or is_renamed and types.Created or types.Changed)
    end
  end

  local function flush()
    local changes = pending
    pending = {}
    for path, is_renamed in pairs(changes) do
      report(path, is_renamed)
    end
  end

  function watch_folder(folder)
    if handles[folder] or is_excluded(folder, opts) then
      return
    end
    handles[folder] = uv.new_fs_event()
    handles[folder]:start(folder, {}, function(failure, file, events)
      if not failure then
        local path = vim.fs.joinpath(folder, file)
        pending[path] = pending[path] or events.rename or false
        timer:start(opts.debounce or 0, 0, flush)
      end
    end)
    for entry, kind in vim.fs.dir(folder) do
      if kind == 'directory' then
        watch_folder(vim.fs.joinpath(folder, entry))
      end
    end
  end

  if uv.fs_stat(root) then
    watch_folder(root)
  else
    vim.notify_once(('watch.%s: ENOENT: no such file or directory'):format(name), vim.log.levels.INFO)
  end
  return function()
    for _, handle in pairs(handles) do
      handle:close()
    end
    handles = {}
    if not timer:is_closing() then
      timer:close()
    end
  end
end

-- Neovim has a way for each kind of system. Each gives a function that ends the watch.
for _, name in ipairs({ 'watch', 'watchdirs', 'inotify' }) do
  M[name] = function(...)
    return watch_tree(name, ...)
  end
end

return M
