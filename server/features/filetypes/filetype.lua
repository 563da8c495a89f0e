-- `vim.filetype`.
local api, fn = vim.api, vim.fn
local known, contents = require('vim.filetype._names'), require('vim.filetype._contents')
local paths = require('vim.filetype._paths')
local M = {}

local extensions, filenames = known.extension, known.filename
--- By falling priority, and the latest first.
local patterns = {}
--- What backups and templates have after the name of their original.
local suffixes = { '~+', '%.bak', '%.old', '%.new', '%.orig', '%.in', '%.dpkg%-%a+', '%.rpm%a+', '%.pac%a+' }

local function add_pattern(pattern, value)
  local is_table = type(value) == 'table'
  local entry = { pattern = pattern, result = is_table and value[1] or value, priority = is_table and value[2] and value[2].priority or 0 }
  local place = 1
  while patterns[place] and patterns[place].priority > entry.priority do
    place = place + 1
  end
  table.insert(patterns, place, entry)
end

function M.add(filetypes)
  for extension, result in pairs(filetypes.extension or {}) do
    extensions[extension] = result
  end
  for name, result in pairs(filetypes.filename or {}) do
    filenames[name:find('^~/') and vim.fs.normalize(name) or name] = result
  end
  for pattern, value in pairs(filetypes.pattern or {}) do
    add_pattern(pattern, value)
  end
end

local function resolve(result, ...)
  if type(result) == 'function' then
    return result(...)
  end
  return result
end

--- Gives nothing if a variable in the pattern is not set.
local function with_variables(pattern)
  local is_complete = true
  pattern = pattern:gsub('^~/', '${HOME}/'):gsub('%${(%S-)}', function(name)
    is_complete = is_complete and vim.env[name] ~= nil
    return vim.pesc(vim.env[name] or '')
  end)
  return is_complete and '^' .. pattern .. '$'
end

--- Tries the patterns whose priority is negative, or else the others.
local function by_pattern(file, is_negative)
  for _, entry in ipairs(patterns) do
    local pattern = (entry.priority < 0) == is_negative and with_variables(entry.pattern)
    if pattern then
      local subject = not entry.pattern:find('/') and file.tail or file.name:find(pattern) and file.name or file.path
      if subject:find(pattern) then
        local filetype, prepare = resolve(entry.result, file.path, file.buffer, subject:match(pattern))
        if filetype then
          return filetype, prepare
        end
      end
    end
  end
end

local function by_name(name, buffer)
  name = name:gsub('^~/', function() return vim.env.HOME .. '/' end)
  local file = { name = name, path = vim.fs.abspath(name), tail = vim.fs.basename(name), buffer = buffer }
  local ways = {
    function() return resolve(filenames[file.path], file.path, buffer) end,
    function() return resolve(filenames[file.tail], file.path, buffer) end,
    function() return by_pattern(file, false) end,
    function() return paths.strong(file.path) end,
    function() return resolve(extensions[file.tail:match('%.([^.]+)$')], file.path, buffer) end,
  }
  for _, suffix in ipairs(suffixes) do
    local original = name:match('^(.-[^/])' .. suffix .. '$')
    ways[#ways + 1] = original and function() return by_name(original, buffer) end
  end
  for _, way in ipairs(ways) do
    local filetype, prepare = way()
    if filetype then
      return filetype, prepare
    end
  end
  local filetype, prepare = by_pattern(file, true)
  return filetype or contents.by_path(file.path, buffer) or paths.weak(file.path), prepare
end

local function has_comment_at_top(lines)
  return vim.iter(lines):take(5):any(function(line)
    return line:find('^#')
  end)
end

function M.match(args)
  vim.validate('arg', args, 'table')
  if not (args.buf or args.filename or args.contents) then
    error('At least one of "buf", "filename", or "contents" must be given')
  end
  local name = args.filename or args.buf and api.nvim_buf_get_name(args.buf)
  local filetype, prepare
  if name and name ~= '' then
    filetype, prepare = by_name(name, args.buf)
  end
  local lines = not filetype and (args.contents or args.buf and api.nvim_buf_get_lines(args.buf, 0, 5, false))
  if lines then
    filetype, prepare = contents.match(lines, function(program)
      return resolve(known.interpreter[program] or extensions[program], name or '', args.buf)
    end)
    if not filetype and args.buf and has_comment_at_top(lines) then
      return 'conf', nil, true
    end
  end
  return filetype, prepare
end

function M.inspect()
  local by_text = {}
  for _, entry in ipairs(patterns) do
    by_text[entry.pattern] = by_text[entry.pattern] or { entry.result, { priority = entry.priority } }
  end
  return { extension = vim.deepcopy(extensions), filename = vim.deepcopy(filenames), pattern = by_text }
end

local option_values = vim.defaulttable(function() return {} end)

function M.get_option(filetype, option)
  local values = option_values[filetype]
  if values[option] == nil then
    values[option] = api.nvim_get_option_value(option, { filetype = filetype })
  end
  return values[option]
end

--- The autocommand that detects types where no runtime has brought one.
function M._detect()
  local buffer = api.nvim_get_current_buf()
  local filetype, prepare, is_guess = M.match({ buf = buffer, filename = fn.expand('<afile>') })
  if prepare then
    prepare(buffer)
  end
  if filetype then
    vim.cmd.setfiletype((is_guess and 'FALLBACK ' or '') .. filetype)
  end
end

M.add(contents)

return M
