-- Completes Lua names, for the command line and for 'omnifunc'.
local M = {}

--- Splits `a.b["c"][d].e` into the keys that lead to a table, and the place where the last, unfinished key starts.
--- A key that is a variable comes as a list of its name.
function M._expand_pat_get_parts(text)
  local parts, position, start = {}, 1, 1
  while position <= #text do
    local name, after_name = text:match('^([^.:[]+)()[.:[]', position)
    local _, quoted, after_quoted = text:match('^%[%s*(["\'])(.-)%1%s*%]()', position)
    local variable, after_variable = text:match('^%[%s*([%w_.]+)%s*%]()', position)
    if name or quoted or variable then
      parts[#parts + 1] = name or quoted or vim.split(variable, '.', { plain = true })
      position = after_name or after_quoted or after_variable
    elseif text:find('^[.:]', position) then
      position = position + 1
    else
      break
    end
    start = position
  end
  return parts, start
end

local function option_names(scope)
  local names = {}
  for name, info in pairs(vim.api.nvim_get_all_options_info()) do
    names[#names + 1] = (not scope or info.scope == scope) and name or nil
  end
  return names
end

local function completions(prefix, kind, pattern)
  return vim.tbl_map(function(item)
    return item:match(pattern)
  end, vim.fn.getcompletion(prefix, kind))
end

--- The keys of the accessors, which have none of their own.
local function computed_keys(object)
  for _, scope in ipairs({ 'g', 'b', 'w', 't', 'v' }) do
    if object == vim[scope] then
      return completions(scope .. ':', 'var', '^.:(.*)')
    end
  end
  for _, name in ipairs({ 'o', 'go', 'bo', 'wo', 'opt', 'opt_local', 'opt_global' }) do
    if object == rawget(vim, name) then
      return option_names(({ bo = 'buf', wo = 'win' })[name])
    end
  end
  if object == vim.fn then
    return completions('', 'function', '^[^(]*')
  elseif object == vim.cmd then
    return completions('', 'command', '.*')
  end
  return object == vim.env and vim.tbl_keys(vim.fn.environ()) or {}
end

local function keys_of(object)
  local keys = computed_keys(object)
  local metatable = getmetatable(object)
  local inherited = type(metatable) == 'table' and rawget(metatable, '__index')
  for _, source in ipairs({ object, inherited or false, type(object) == 'table' and rawget(object, '_submodules') }) do
    if type(source) == 'table' then
      vim.list_extend(keys, vim.tbl_keys(source))
    end
  end
  return keys
end

local function follow(environment, parts)
  local object = environment
  for _, key in ipairs(parts) do
    if type(key) == 'table' then
      key = follow(environment, key)
    end
    if type(object) ~= 'table' and type(object) ~= 'userdata' or key == nil or object == vim.fn or object == vim.cmd then
      return nil
    end
    object = vim.F.npcall(function()
      return object[key]
    end)
  end
  return object
end

--- The names that can end `text`, and how many bytes of it come before them.
function M._expand_pat(text, environment)
  local expression = text:match('[%w_.:%[%]\'"]*$')
  local parts, start = M._expand_pat_get_parts(expression)
  local object, prefix = follow(environment or _G, parts), expression:sub(start)
  if object == nil or type(object) == 'string' then
    return {}, 0
  end
  local names = vim.tbl_filter(function(key)
    local is_hidden = type(key) ~= 'string' or key:find('#') or #parts > 0 and prefix == '' and key:find('^_')
    return not is_hidden and vim.startswith(key, prefix)
  end, vim.list.unique(keys_of(object)))
  table.sort(names)
  return names, #text - #prefix
end

local found

function M.lua_omnifunc(is_finding_start)
  if is_finding_start ~= 1 then
    return found
  end
  local start
  found, start = M._expand_pat(vim.api.nvim_get_current_line():sub(1, vim.fn.col('.') - 1))
  return #found > 0 and start or -1
end

return M
