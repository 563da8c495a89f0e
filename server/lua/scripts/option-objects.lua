-- `vim.opt`, `vim.opt_local` and `vim.opt_global`: options as Lua values.
local api = vim.api

--- The options whose items are `key:value` pairs.
local is_map = { fillchars = true, listchars = true, winhighlight = true }

--- Splits at commas. A comma where an item should start, or after `^`, is itself an item.
local function split_items(text)
  local own_commas, items = {}, {}
  text = text:gsub(',(%^?,),', function(item)
    own_commas[#own_commas + 1] = item
    return ','
  end)
  for item in text:gsub('\\,', '\0'):gmatch('[^,]+') do
    items[#items + 1] = item:gsub('%z', '\\,')
  end
  return vim.list_extend(own_commas, items)
end

local function without_duplicates(items, info)
  return info.allows_duplicates and items or vim.list.unique(items)
end

local function sorted_keys(map)
  local keys = vim.tbl_keys(map)
  table.sort(keys)
  return keys
end

local function merge(old, new)
  return vim.tbl_extend('force', old, new)
end

local function remove_keys(map, removed)
  map = merge(map, {})
  for key, value in pairs(type(removed) == 'table' and removed or { removed }) do
    map[type(key) == 'string' and key or value] = nil
  end
  return map
end

local function identity(value)
  return value
end

-- For each kind of option: the Lua types that it `accepts`, how to `read` one of them into its Lua form, how to `write`
-- that as the option's value, and how to `append`, `prepend` and `remove`.
local kinds = {}

kinds.boolean = { accepts = { 'boolean' }, read = identity, write = identity }

kinds.number = {
  accepts = { 'number' },
  read = identity,
  write = identity,
  append = function(old, new)
    return old + new
  end,
  prepend = function(old, new)
    return old * new
  end,
  remove = function(old, new)
    return old - new
  end,
}

kinds.string = {
  accepts = { 'string' },
  read = identity,
  write = identity,
  append = function(old, new)
    return old .. new
  end,
  prepend = function(old, new)
    return new .. old
  end,
  remove = function(old, new)
    return (old:gsub(vim.pesc(new), '', 1))
  end,
}

kinds.list = {
  accepts = { 'string', 'table' },
  read = function(value, info)
    return without_duplicates(type(value) == 'table' and vim.list_slice(value) or split_items(value), info)
  end,
  write = function(items, info)
    return table.concat(without_duplicates(items, info), ',')
  end,
  append = vim.list_extend,
  prepend = function(old, new)
    return vim.list_extend(new, old)
  end,
  remove = function(old, removed)
    removed = type(removed) == 'table' and removed or { removed }
    return vim.tbl_filter(function(item)
      return not vim.list_contains(removed, item)
    end, old)
  end,
}

kinds.flags = {
  accepts = { 'string', 'table' },
  read = function(value, info)
    local flags = {}
    for key, flag in pairs(type(value) == 'table' and value or vim.split(value, info.commalist and ',' or '')) do
      if type(key) == 'string' then
        flags[key] = flag
      elseif flag ~= '' then
        flags[flag] = true
      end
    end
    return flags
  end,
  write = function(flags, info)
    local set = vim.tbl_filter(function(flag)
      return flags[flag]
    end, sorted_keys(flags))
    return table.concat(set, info.commalist and ',' or '')
  end,
  append = merge,
  prepend = merge,
  remove = remove_keys,
}

kinds.map = {
  accepts = { 'string', 'table' },
  read = function(value)
    local map = {}
    for key, item in pairs(type(value) == 'table' and value or split_items(value)) do
      if type(key) ~= 'string' then
        key, item = item:match('^([^:]*):?(.*)$')
      end
      map[key] = item
    end
    return map
  end,
  write = function(map)
    local items = vim.tbl_map(function(key)
      return key .. ':' .. map[key]
    end, sorted_keys(map))
    return table.concat(items, ',')
  end,
  append = merge,
  prepend = merge,
  remove = remove_keys,
}

local function kind_of(info)
  if info.flaglist then
    return kinds.flags
  elseif info.commalist then
    return is_map[info.name] and kinds.map or kinds.list
  end
  return kinds[info.type]
end

local Option = {}
Option.__index = Option

local function new_option(info, scope, value)
  return setmetatable({ _name = info.name, _info = info, _scope = scope, _value = value }, Option)
end

local function unwrapped(info, value)
  if getmetatable(value) == Option then
    return value._value
  end
  local accepts = kind_of(info).accepts
  if not vim.list_contains(accepts, type(value)) then
    error(("Invalid option type '%s' for '%s', should be %s"):format(type(value), info.name, table.concat(accepts, ' or ')), 3)
  end
  return value
end

local function store(info, scope, value)
  local kind = kind_of(info)
  if type(value) == 'table' then
    value = kind.write(kind.read(value, info), info)
  end
  api.nvim_set_option_value(info.name, value, { scope = scope })
end

function Option:get()
  return kind_of(self._info).read(self._value, self._info)
end

for operation, metamethod in pairs({ append = '__add', prepend = '__pow', remove = '__sub' }) do
  local function combine(option, value)
    local info = option._info
    local kind = kind_of(info)
    if not kind[operation] then
      error(("Cannot %s to the option '%s'"):format(operation, info.name), 2)
    end
    value = unwrapped(info, value)
    return new_option(info, option._scope, kind[operation](option:get(), operation == 'remove' and value or kind.read(value, info)))
  end
  Option[metamethod] = combine
  Option[operation] = function(option, value)
    option._value = combine(option, value)._value
    store(option._info, option._scope, option._value)
  end
end

local function accessor(scope)
  return setmetatable({}, {
    __index = function(_, name)
      -- A global-local option without a local value reads as its global one, so that appending keeps that.
      local value = api.nvim_get_option_value(name, { scope = scope == 'global' and scope or nil })
      return new_option(api.nvim_get_option_info2(name, {}), scope, value)
    end,
    __newindex = function(_, name, value)
      local info = api.nvim_get_option_info2(name, {})
      if value == nil then
        value = info.default
      end
      store(info, scope, unwrapped(info, value))
    end,
  })
end

return { opt = accessor(nil), opt_local = accessor('local'), opt_global = accessor('global') }
