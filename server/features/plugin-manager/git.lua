-- What `vim.pack` asks of Git. A failure is thrown with Git's own words.
local M = {}

--- Starts a command, and gives the function that waits for its lines.
function M.start(folder, ...)
  local environment = vim.fn.environ()
  environment.GIT_DIR, environment.GIT_WORK_TREE, environment.GIT_TERMINAL_PROMPT = nil, nil, '0'
  local process = vim.system({ 'git', '-c', 'gc.auto=0', ... }, { cwd = folder, env = environment, clear_env = true, text = true })
  return function()
    local outcome = process:wait()
    if outcome.code ~= 0 then
      error(vim.trim(outcome.stderr), 0)
    end
    return vim.split(outcome.stdout, '\n', { trimempty = true })
  end
end

function M.run(...)
  return M.start(...)()
end

function M.commit_of(folder, name)
  return M.run(folder, 'rev-parse', '--verify', '--end-of-options', name .. '^{commit}')[1]
end

--- The default branch comes first.
function M.branches(folder)
  local default = M.run(folder, 'rev-parse', '--abbrev-ref', 'origin/HEAD')[1]:gsub('^origin/', '')
  local all = M.run(folder, 'for-each-ref', '--format=%(refname:lstrip=3)', 'refs/remotes/origin')
  return vim.list_extend({ default }, vim.tbl_filter(function(name) return name ~= default and name ~= 'HEAD' end, all))
end

function M.tags(folder)
  return M.run(folder, 'tag', '--list', '--sort=-v:refname')
end

local function newest_tag(folder, range)
  local best, best_version
  for _, tag in ipairs(M.tags(folder)) do
    local version = vim.version.parse(tag, { strict = true })
    if version and range:has(version) and (not best or best_version < version) then
      best, best_version = tag, version
    end
  end
  return best or error('No versions fit constraint ' .. tostring(range), 0)
end

--- The commit that the `version` of a specification stands for, and its name.
function M.resolve(folder, version)
  local branches = M.branches(folder)
  local name = type(version) == 'table' and newest_tag(folder, version) or version or branches[1]
  local is_known, commit = pcall(M.commit_of, folder, vim.list_contains(branches, name) and 'origin/' .. name or name)
  if not is_known then
    error(('`%s` is not a branch/tag/commit'):format(name), 0)
  end
  return commit, name
end

--- Local changes go to the stash, so that none is lost.
function M.check_out(folder, commit, has_files)
  if has_files and #M.run(folder, 'status', '--porcelain', '--untracked-files=no') > 0 then
    M.run(folder, '-c', 'user.name=vim.pack', '-c', 'user.email=', 'stash', 'push', '--message', 'vim.pack: before an update')
  end
  M.run(folder, 'checkout', '--quiet', commit)
  if vim.uv.fs_stat(folder .. '/.gitmodules') then
    M.run(folder, 'submodule', 'update', '--init', '--recursive')
  end
end

return M
