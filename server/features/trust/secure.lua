-- `vim.secure`. Each line of the database has a verdict and a path: a hash of the content, 'directory', or '!' for denied.
local api, fn = vim.api, vim.fn
local M = {}

local function read_file(path)
  local file = io.open(path, 'rb')
  local content = file and file:read('*a')
  if file then
    file:close()
  end
  return content
end

local function database_path()
  return fn.stdpath('state') .. '/trust'
end

local function read_verdicts()
  local verdicts = {}
  for verdict, path in (read_file(database_path()) or ''):gmatch('(%S+) ([^\n]+)') do
    verdicts[path] = verdict
  end
  return verdicts
end

local function record(path, verdict)
  assert(not path:find('\n'), 'a path with a line break cannot be trusted')
  local verdicts = read_verdicts()
  verdicts[path] = verdict
  fn.mkdir(fn.stdpath('state'), 'p')
  local file = assert(io.open(database_path(), 'wb'))
  for known, its_verdict in vim.spairs(verdicts) do
    file:write(its_verdict, ' ', known, '\n')
  end
  file:close()
end

local function buffer_content(buffer)
  local options = vim.bo[buffer]
  local line_break = ({ unix = '\n', dos = '\r\n', mac = '\r' })[options.fileformat]
  return table.concat(api.nvim_buf_get_lines(buffer, 0, -1, false), line_break) .. (options.endofline and line_break or '')
end

--- Gives the content, or true for a folder, and the verdict that allows it.
local function examine(path, buffer)
  if fn.isdirectory(path) == 1 then
    return true, 'directory'
  end
  local content = buffer and buffer_content(buffer) or read_file(path)
  return content, content and fn.sha256(content)
end

local function ask(path, is_folder)
  local advice = is_folder and 'DIRECTORY trust is decided only by name, not contents:'
    or 'To enable it, choose (v)iew then run `:trust`:'
  local question = ('exrc: Found untrusted code. %s\n%s'):format(advice, path)
  local was_answered, choice = pcall(fn.confirm, question, '&ignore\n&view\n&deny' .. (is_folder and '\n&allow' or ''), 1)
  return was_answered and ({ 'ignore', 'view', 'deny', 'allow' })[choice]
end

function M.read(path)
  vim.validate('path', path, 'string')
  path = vim.uv.fs_realpath(vim.fs.normalize(path))
  local known = path and read_verdicts()[path]
  if not path or known == '!' then
    return nil
  end
  local content, verdict = examine(path)
  if not content or known == verdict then
    return content
  end
  local choice = ask(path, content == true)
  if choice == 'view' then
    vim.cmd('sview ' .. fn.fnameescape(path))
  elseif choice == 'deny' or choice == 'allow' then
    record(path, choice == 'allow' and verdict or '!')
  end
  return choice == 'allow' and content or nil
end

function M.trust(opts)
  vim.validate('path', opts.path, 'string', true)
  vim.validate('bufnr', opts.bufnr, 'number', true)
  vim.validate('action', opts.action, function(action)
    return action == 'allow' or action == 'deny' or action == 'remove'
  end, [["allow" or "deny" or "remove"]])
  assert(not (opts.path and opts.bufnr), '"path" and "bufnr" are mutually exclusive')
  local name = assert(opts.path or opts.bufnr and api.nvim_buf_get_name(opts.bufnr), 'one of "path" or "bufnr" is required')
  if opts.bufnr and name == '' then
    return false, 'buffer is not associated with a file'
  end
  local path = vim.uv.fs_realpath(vim.fs.normalize(name))
  if not path then
    return false, 'invalid path: ' .. name
  end
  local verdict = opts.action == 'deny' and '!' or nil
  if opts.action == 'allow' then
    verdict = select(2, examine(path, opts.bufnr))
    if not verdict then
      return false, 'could not read path: ' .. path
    end
  end
  record(path, verdict)
  return true, path
end

--- For `:trust`. Gives the reason for a failure, or ''.
function M._command(action, path)
  local is_done, text = M.trust({ action = action, path = path ~= '' and path or nil, bufnr = path == '' and 0 or nil })
  if is_done then
    print(('%s trust database: "%s"'):format(({ allow = 'Allowed in', deny = 'Denied in', remove = 'Removed from' })[action], text))
  end
  return is_done and '' or text
end

return M
