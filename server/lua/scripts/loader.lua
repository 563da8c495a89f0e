-- `vim.loader`. vimd has no byte code to cache, so enabling it changes nothing; `find` works either way.
local M = { enabled = false }

function M.enable(is_enabled)
  M.enabled = is_enabled ~= false
end

function M.disable()
  M.enable(false)
end

function M.reset() end

local function top_level_modules(folder, found)
  for name, kind in vim.fs.dir(folder) do
    local module = name:match('^(.*)%.lua$') or kind ~= 'file' and name
    if module then
      found[#found + 1] = { modname = module, modpath = folder .. '/' .. name }
    end
  end
end

local function named_modules(folder, name, patterns, found)
  for _, pattern in ipairs(patterns) do
    local path = folder .. '/' .. name:gsub('%.', '/') .. pattern
    local status = vim.uv.fs_stat(path)
    if status then
      found[#found + 1] = { modname = name, modpath = path, stat = status }
    end
  end
end

function M.find(name, opts)
  opts = opts or {}
  name = name:gsub('/', '.')
  local roots, found = opts.rtp ~= false and vim.api.nvim_list_runtime_paths() or {}, {}
  for _, root in ipairs(vim.list_extend(roots, opts.paths or {})) do
    if name == '*' then
      top_level_modules(vim.fs.normalize(root) .. '/lua', found)
    else
      named_modules(vim.fs.normalize(root) .. '/lua', name, opts.patterns or { '.lua', '/init.lua' }, found)
    end
  end
  return opts.all and found or { found[1] }
end

return M
