-- Applies the `.editorconfig` files above a buffer's file (https://editorconfig.org).
local api = vim.api
local M = { properties = {} }
local properties = M.properties

local function one_of(name, value, choices)
  if choices[value] == nil then
    error(('%s must be one of %s'):format(name, table.concat(vim.fn.sort(vim.tbl_keys(choices)), ', ')), 0)
  end
  return choices[value]
end

local function number(name, value)
  return tonumber(value) or error(name .. ' must be a number', 0)
end

local booleans = { ['true'] = true, ['false'] = false }

function properties.charset(buffer, value)
  local encodings = { ['utf-8'] = 'utf-8', ['utf-8-bom'] = 'utf-8', latin1 = 'latin1', ['utf-16be'] = 'utf-16', ['utf-16le'] = 'utf-16le' }
  vim.bo[buffer].fileencoding = one_of('charset', value, encodings)
  if value:find('^utf%-8') then
    vim.bo[buffer].bomb = value == 'utf-8-bom'
  end
end

function properties.end_of_line(buffer, value)
  vim.bo[buffer].fileformat = one_of('end_of_line', value, { lf = 'unix', crlf = 'dos', cr = 'mac' })
end

function properties.indent_style(buffer, value, all)
  vim.bo[buffer].expandtab = one_of('indent_style', value, { tab = false, space = true })
  if value == 'tab' and not all.indent_size then
    properties.indent_size(buffer, 'tab')
  end
end

function properties.indent_size(buffer, value, all)
  local size = value == 'tab' and 0 or number('indent_size', value)
  vim.bo[buffer].shiftwidth, vim.bo[buffer].softtabstop = size, size == 0 and 0 or -1
  if size > 0 and not all.tab_width then
    vim.bo[buffer].tabstop = size
  end
end

function properties.tab_width(buffer, value)
  vim.bo[buffer].tabstop = number('tab_width', value)
end

function properties.max_line_length(buffer, value)
  vim.bo[buffer].textwidth = value == 'off' and 0 or number('max_line_length', value)
end

function properties.spelling_language(buffer, value)
  assert(value:find('^%a%a$') or value:find('^%a%a%-%a%a$'), 'spelling_language must be of the form ss or ss-TT')
  vim.bo[buffer].spelllang = value:gsub('-', '_')
end

local function before_writing(buffer, command)
  api.nvim_create_autocmd('BufWritePre', { group = 'nvim.editorconfig', buffer = buffer, command = command })
end

function properties.trim_trailing_whitespace(buffer, value)
  if one_of('trim_trailing_whitespace', value, booleans) then
    before_writing(buffer, [[let b:view_before_trim = winsaveview() | silent keeppatterns keepjumps %s/\s\+$//e | call winrestview(remove(b:, 'view_before_trim'))]])
  end
end

function properties.insert_final_newline(buffer, value)
  vim.bo[buffer].fixendofline = one_of('insert_final_newline', value, booleans)
  -- Setting it now would mark the buffer as changed.
  before_writing(buffer, value == 'true' and 'setlocal endofline' or 'setlocal noendofline')
end

--- Whether the name of a section takes in `path`, which starts at the folder of the settings.
local function matches(glob, path)
  local spelled = glob:gsub('{(%-?%d+)%.%.(%-?%d+)}', function(first, last)
    return '{' .. table.concat(vim.fn.range(tonumber(first), math.min(tonumber(last), first + 1000)), ',') .. '}'
  end)
  local pattern = vim.fn.glob2regpat((spelled:gsub('^/', ''):gsub('%*%*/', '\3'):gsub('%*%*', '\1'):gsub('%*', '\2'):gsub('%[!', '[^')))
  pattern = pattern:gsub('[\1-\3]', { ['\1'] = '.*', ['\2'] = '[^/]*', ['\3'] = [[\%(.*/\)\=]] })
  return vim.regex([[\C]] .. (glob:find('/') and pattern or pattern:gsub('^^', [[\%%(^\|/\)]]))):match_str(path) ~= nil
end

--- The settings of one file for `path`, and whether it is the last to look at.
local function read(file, path)
  local settings, applies, is_root = {}, nil, false
  for line in io.lines(file) do
    local glob, key, value = line:match('^%s*%[(.*)%]%s*$'), line:lower():match('^%s*([^#;=%s][^=]-)%s*=%s*(.-)%s*$')
    if glob then
      local is_valid, result = pcall(matches, glob, path)
      applies = is_valid and result
    elseif applies and key then
      settings[key] = value
    elseif applies == nil and key == 'root' then
      is_root = value == 'true'
    end
  end
  return settings, is_root
end

function M.config(buffer)
  buffer = vim._resolve_bufnr(buffer)
  local path, all, applied = api.nvim_buf_get_name(buffer), {}, {}
  if path == '' or vim.bo[buffer].buftype ~= '' or not vim.bo[buffer].modifiable then
    return
  end
  for folder in vim.fs.parents(path) do
    if vim.fn.filereadable(folder .. '/.editorconfig') == 1 then
      local settings, is_root = read(folder .. '/.editorconfig', vim.fs.relpath(folder, path))
      all = vim.tbl_extend('keep', all, settings)
      if is_root then
        break
      end
    end
  end
  api.nvim_clear_autocmds({ group = api.nvim_create_augroup('nvim.editorconfig', { clear = false }), buffer = buffer })
  for name, value in vim.spairs(all) do
    if value ~= 'unset' then
      local is_valid, problem = pcall(properties[name] or function() end, buffer, value, all)
      applied[name] = is_valid and value or nil
      if not is_valid then
        vim.notify(('editorconfig: invalid value for option %s: %s. %s'):format(name, value, problem), vim.log.levels.WARN)
      end
    end
  end
  vim.b[buffer].editorconfig = applied
end

return M
