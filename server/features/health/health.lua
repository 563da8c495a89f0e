-- `vim.health` and the report of `:checkhealth`.
local api, fn = vim.api, vim.fn
local M = {}

local width = 78
local signs = { ok = '✅', warn = '⚠️', error = '❌' }
--- What the running check has said: `lines`, and how many `warn` and `error` items.
local report = { lines = {}, warn = 0, error = 0 }

local function add(text)
  vim.list_extend(report.lines, vim.split(text, '\n'))
end

local function item(text, depth)
  local indent = ('  '):rep(depth)
  return indent .. '- ' .. text:gsub('\n', '\n  ' .. indent):gsub(':he?l?p? ([^%s|][^%s]*)', ':help |%1|')
end

local function add_problem(kind, label, text, advice, ...)
  report[kind] = report[kind] + 1
  add(item(('%s %s %s'):format(signs[kind], label, text), 0))
  if advice then
    add(item('ADVICE:', 1))
    for _, line in ipairs(type(advice) == 'table' and advice or { advice, ... }) do
      add(item(line, 2))
    end
  end
end

function M.start(name)
  add(('\n%s ~'):format(name))
end

function M.info(text)
  add(item(text, 0))
end

function M.ok(text)
  add(item(('%s OK %s'):format(signs.ok, text), 0))
end

function M.warn(text, ...)
  add_problem('warn', 'WARNING', text, ...)
end

function M.error(text, ...)
  add_problem('error', 'ERROR', text, ...)
end

--- The checks whose names end in the wildcard pattern `wanted`: the module for each name.
local function find_checks(wanted)
  local checks, path = {}, wanted:gsub('%.', '/')
  for _, file in ipairs({ 'health.lua', 'health/init.lua' }) do
    for _, found in ipairs(api.nvim_get_runtime_file(('lua/**/%s/%s'):format(path, file), true)) do
      local roots = vim.tbl_filter(function(root)
        return vim.startswith(found, root .. '/lua/')
      end, api.nvim_list_runtime_paths())
      local name = found:sub(#(roots[1] or found) + #'/lua/' + 1, -#file - 2):gsub('/', '.')
      if name ~= '' and not name:find('^vim%f[%.%z]') then
        checks[name] = name .. '.health'
      end
    end
  end
  local matcher = vim.regex(fn.glob2regpat(wanted):gsub('^%^', [[\(^\|\.\)]]) .. '')
  for module in pairs(package.preload) do
    local name = module:match('^(vim%..+)%.health$')
    if name and matcher:match_str(name) then
      checks[name] = module
    end
  end
  return checks
end

local function summary()
  local parts = {}
  for _, kind in ipairs({ 'warn', 'error' }) do
    parts[#parts + 1] = report[kind] > 0 and ('%2d %s'):format(report[kind], signs[kind]) or nil
  end
  return #parts > 0 and table.concat(parts, ' ') or signs.ok
end

local function run_check(name, module)
  report = { lines = {}, warn = 0, error = 0 }
  local has_run, failure = pcall(function()
    return module and require(module).check()
  end)
  if not module then
    M.error(('No healthcheck found for "%s" plugin.'):format(name))
  elseif not has_run then
    M.error(('Failed to run healthcheck for "%s" plugin. Exception:\n%s\n'):format(name, failure))
  elseif #report.lines == 0 then
    M.error(('The healthcheck report for "%s" plugin is empty.'):format(name))
  end
  local title, result = name .. ':', summary()
  local gap = (' '):rep(math.max(width - fn.strdisplaywidth(title .. result), 1))
  local lines = { ('='):rep(width), title .. gap .. result, '' }
  return vim.list_extend(vim.list_extend(lines, report.lines, report.lines[1] == '' and 2 or 1), { '' })
end

local function is_unused(buffer)
  return fn.bufname(buffer) == '' and not vim.bo[buffer].modified and fn.line('$') == 1 and fn.getline(1) == ''
end

local function open_window(modifiers)
  if vim.tbl_get(vim.g, 'health', 'style') == 'float' then
    local columns, lines = math.min(vim.o.columns - 2, width + 2), math.max(math.floor(vim.o.lines * 0.8), 1)
    local place = { row = (vim.o.lines - lines) / 2 - 1, col = (vim.o.columns - columns) / 2 }
    local config = vim.tbl_extend('error', place, { relative = 'editor', width = columns, height = lines, style = 'minimal' })
    api.nvim_open_win(api.nvim_create_buf(true, true), true, config)
  else
    local is_only_buffer = fn.bufnr('$') == 1 and is_unused(1)
    local command = modifiers ~= '' and modifiers .. ' sbuffer' or is_only_buffer and 'buffer' or 'tab sbuffer'
    vim.cmd(command .. ' ' .. api.nvim_create_buf(true, true))
  end
  if fn.bufexists('health://') == 1 then
    vim.cmd('bwipeout health://')
  end
  vim.cmd('silent file health://')
  vim.keymap.set('n', 'q', function()
    return pcall(vim.cmd.close) or vim.cmd.bdelete()
  end, { buffer = true, silent = true, nowait = true })
end

function M._check(modifiers, names)
  local checks = {}
  for wanted in (names == '' and '*' or names):gmatch('%S+') do
    local found = find_checks(wanted)
    checks = vim.tbl_extend('force', checks, (next(found) or wanted == 'vim') and found or { [wanted] = false })
  end
  open_window(modifiers)
  local buffer, lines = api.nvim_get_current_buf(), { next(checks) and '' or 'ERROR: No healthchecks found.' }
  for name, module in vim.spairs(checks) do
    vim.list_extend(lines, run_check(name, module))
  end
  api.nvim_buf_set_lines(buffer, 0, -1, true, lines)
  vim.bo[buffer].modifiable = false
  vim.bo[buffer].filetype = 'checkhealth'
  api.nvim_echo({ { 'checkhealth', 'OkMsg' }, { ': checks done' } }, false, {})
end

function M._complete()
  return vim.fn.sort(vim.tbl_keys(find_checks('*')))
end

return M
