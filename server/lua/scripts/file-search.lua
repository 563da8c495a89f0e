-- The functions of `vim.fs` that walk directories.
local M = ...
local uv, validate = vim.uv, vim.validate

function M.parents(start)
  return function(_, path)
    local parent = M.dirname(path)
    return parent ~= path and parent or nil
  end, nil, start
end

local function is_folder(path, kind, follows_links)
  if kind == 'link' and follows_links then
    kind = (uv.fs_stat(path) or {}).type
  end
  return kind == 'directory'
end

--- Goes through `root` breadth first. `should_enter(name, depth)` is asked about each folder, by its name below `root`.
local function walk(root, follows_links, should_enter)
  local queue, next_in_queue = { { name = '', depth = 1 } }, 1
  local folder, listing
  return function()
    while true do
      local entry, kind
      if listing then
        entry, kind = uv.fs_scandir_next(listing)
      end
      if entry then
        local name = M.joinpath(folder.name, entry)
        if is_folder(M.joinpath(root, name), kind, follows_links) and should_enter(name, folder.depth) then
          queue[#queue + 1] = { name = name, depth = folder.depth + 1 }
        end
        return name, kind
      end
      folder, next_in_queue = queue[next_in_queue], next_in_queue + 1
      if not folder then
        return nil
      end
      listing = uv.fs_scandir(M.joinpath(root, folder.name))
    end
  end
end

function M.dir(path, opts)
  opts = opts or {}
  validate('path', path, 'string')
  validate('depth', opts.depth, 'number', true)
  validate('skip', opts.skip, 'function', true)
  validate('follow', opts.follow, 'boolean', true)
  return walk(M.normalize(path), opts.follow, function(name, depth)
    return depth < (opts.depth or 1) and not (opts.skip and opts.skip(name) == false)
  end)
end

--- Gives the function that lists the paths in one folder that `names` and `kind` accept.
local function matcher(names, kind)
  return function(folder)
    local found = {}
    if type(names) == 'function' then
      for name, own_kind in M.dir(folder) do
        if (not kind or own_kind == kind) and names(name, folder) then
          found[#found + 1] = M.joinpath(folder, name)
        end
      end
      return found
    end
    for _, name in ipairs(type(names) == 'table' and names or { names }) do
      local path = M.joinpath(folder, name)
      local status = (kind == 'link' and uv.fs_lstat or uv.fs_stat)(path)
      if status and (not kind or status.type == kind) then
        found[#found + 1] = path
      end
    end
    return found
  end
end

--- An iterator over the folders that `vim.fs.find` searches after `start`.
local function further_folders(start, opts)
  if opts.upward then
    local step, _, folder = M.parents(start)
    return function()
      folder = step(nil, folder)
      return folder ~= opts.stop and folder or nil
    end
  end
  local entries = walk(start, opts.follow, function(name)
    return M.joinpath(start, name) ~= opts.stop
  end)
  return function()
    for name, kind in entries do
      local path = M.joinpath(start, name)
      if path ~= opts.stop and is_folder(path, kind, opts.follow) then
        return path
      end
    end
  end
end

function M.find(names, opts)
  opts = opts or {}
  validate('names', names, { 'string', 'table', 'function' })
  for key, kind in pairs({ path = 'string', upward = 'boolean', stop = 'string', type = 'string', limit = 'number', follow = 'boolean' }) do
    validate(key, opts[key], kind, true)
  end
  local folder, matches_in, found = opts.path or uv.cwd(), matcher(names, opts.type), {}
  local next_folder = further_folders(folder, opts)
  while folder do
    for _, path in ipairs(matches_in(folder)) do
      found[#found + 1] = M.normalize(path, { expand_env = false })
      if #found >= (opts.limit or 1) then
        return found
      end
    end
    folder = next_folder()
  end
  return found
end

function M.root(source, marker)
  validate('source', source, { 'string', 'number' })
  validate('marker', marker, { 'string', 'table', 'function' })
  local path = source
  if type(source) == 'number' then
    path = vim.bo[source].buftype == '' and vim.api.nvim_buf_get_name(source) or ''
  end
  for _, names in ipairs(type(marker) == 'table' and marker or { marker }) do
    local found = M.find(names, { upward = true, path = M.abspath(path) })[1]
    if found then
      return M.dirname(found)
    end
  end
  return nil
end
