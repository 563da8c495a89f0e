-- `vim.treesitter.query`
local api = vim.api
local binding, language = require('vim.treesitter._binding'), require('vim.treesitter.language')
local handlers = require('vim.treesitter._predicates')
local M = {}

local Query = {}
Query.__index = Query

--- One way in which the nodes of a tree fit a pattern.
local Match = {}
Match.__index = Match

function Match:info()
  return self.id, self.pattern
end

function Match:captures()
  return self.nodes
end

local function handler_for(kind, name)
  return handlers[kind][name] or error(('No handler for %s'):format(name))
end

--- The metadata of a match, or false if a predicate rejects it.
local function judge(query, match, source)
  local steps, metadata = query._steps[match.pattern], {}
  if not steps then
    return metadata
  end
  for _, step in ipairs(steps.predicates) do
    if (not handler_for('predicates', step.name)(match.nodes, match.pattern, source, step.words)) ~= step.is_negated then
      return false
    end
  end
  for _, words in ipairs(steps.directives) do
    handler_for('directives', words[1])(match.nodes, match.pattern, source, words, metadata)
  end
  return metadata
end

local function search(query, node, first, last, options, wants_captures)
  options = options or {}
  local scope = { first or node:start(), options.start_col or 0, last or node:end_() + 1, options.end_col or 0 }
  scope.match_limit, scope.max_start_depth = options.match_limit, options.max_start_depth
  return query.query:_search(node, scope, wants_captures)
end

local function resolve(source)
  return source == 0 and api.nvim_get_current_buf() or source
end

function Query:iter_captures(node, source, first, last, options)
  local found, place, tree = search(self, node, first, last, options, true), 1, node:tree()
  source = resolve(source)
  return function(end_row, end_column)
    while found[place] do
      local match, id, captured = found[place], found[place + 1], found[place + 2]
      place = place + 3
      if match.metadata == nil then
        setmetatable(match, Match).metadata = judge(self, match, source)
      end
      if match.metadata then
        return id, captured, match.metadata, match, tree
      end
      -- A generic `for` passes its control variable as the second argument, but never a first one.
      local row, column = captured:start()
      if end_row and (row > end_row or row == end_row and column >= (end_column or 0)) then
        return nil, captured
      end
    end
  end
end

function Query:iter_matches(node, source, first, last, options)
  local found, place, tree = search(self, node, first, last, options, false), 0, node:tree()
  source = resolve(source)
  return function()
    while found[place + 1] do
      place = place + 1
      local metadata = judge(self, found[place], source)
      if metadata then
        return found[place].pattern, found[place].nodes, metadata, tree
      end
    end
  end
end

local function create(lang, text)
  local path, is_stand_in = language._grammar(lang)
  local compiled = binding.query(path or error(is_stand_in, 3), is_stand_in and '' or text)
  local info = compiled:inspect()
  local query = setmetatable({ lang = lang, query = compiled, info = info, captures = info.captures, _steps = {} }, Query)
  for pattern, list in pairs(info.patterns) do
    local steps = { predicates = {}, directives = {} }
    for _, words in ipairs(list) do
      if words[1]:find('!$') then
        table.insert(steps.directives, words)
        query.has_combined_injections = query.has_combined_injections or words[2] == 'injection.combined' or nil
        query.has_conceal_line = query.has_conceal_line or vim.list_contains(words, 'conceal_lines') or nil
      else
        local name, count = words[1]:gsub('^not%-', '')
        table.insert(steps.predicates, { name = name, is_negated = count > 0, words = words })
      end
    end
    query._steps[pattern] = steps
  end
  return query
end

--- A function of two strings that keeps its results until `:clear()` is called on it.
local function remembering(compute)
  local results = {}
  return setmetatable({
    clear = function(_, lang, key)
      if lang then
        results[lang .. '\0' .. key] = nil
      else
        results = {}
      end
    end,
  }, {
    __call = function(_, lang, key)
      vim.validate('lang', lang, 'string')
      local both = lang .. '\0' .. key
      if results[both] == nil then
        results[both] = compute(lang, key) or false
      end
      return results[both] or nil
    end,
  })
end

M.parse = remembering(create)

local function read(path)
  local file = assert(io.open(path))
  return file:read('*a'), (file:close())
end

--- Whether the comments at the top say `extends`. The languages that they inherit from are added to `bases`.
local function read_modelines(text, lang, is_included, bases)
  local extends = false
  for line in text:gmatch('([^\n]*)\n?') do
    if not line:find('^;') then
      break
    end
    for name in (line:match('^;+%s*inherits%s*:?%s*([%w_,()]+)%s*$') or ''):gmatch('[^,]+') do
      local bare = name:gsub('[()]', '')
      extends = extends or bare == lang
      bases[#bases + 1] = bare ~= lang and (bare == name or not is_included) and bare or nil
    end
    extends = extends or line:find('^;+%s*extends%s*$') ~= nil
  end
  return extends
end

function M.get_files(lang, name, is_included)
  local path = ('queries/%s/%s.scm'):format(lang, name)
  local candidates, own = api.nvim_get_runtime_file(path, true), binding.own_runtime .. '/' .. path
  candidates[#candidates + 1] = vim.uv.fs_stat(own) and own or nil
  local bases, extensions, main = {}, {}, nil
  for _, file in ipairs(vim.list.unique(candidates)) do
    local inherited = {}
    if read_modelines(read(file), lang, is_included, inherited) then
      vim.list_extend(bases, inherited)
      table.insert(extensions, file)
    elseif not main then
      vim.list_extend(bases, inherited)
      main = file
    end
  end
  local files = {}
  for _, base in ipairs(vim.list.unique(bases)) do
    vim.list_extend(files, M.get_files(base, name, true))
  end
  files[#files + 1] = main
  return vim.list_extend(files, extensions)
end

local explicit = vim.defaulttable(function() return {} end)

M.get = remembering(function(lang, name)
  local text, files = explicit[lang][name], {}
  if text then
    local bases = {}
    local extends = read_modelines(text, lang, false, bases)
    for _, base in ipairs(bases) do
      vim.list_extend(files, M.get_files(base, name, true))
    end
    vim.list_extend(files, extends and M.get_files(lang, name) or {})
  else
    files = M.get_files(lang, name)
  end
  text = table.concat(vim.tbl_map(read, files)) .. (text or '')
  return text ~= '' and M.parse(lang, text)
end)

api.nvim_create_autocmd('OptionSet', {
  pattern = 'runtimepath',
  group = api.nvim_create_augroup('nvim.treesitter.query_cache_reset', {}),
  callback = function() M.get:clear() end,
})

function M.set(lang, name, text)
  M.get:clear(lang, name)
  explicit[lang][name] = text
end

for kind, noun in pairs({ predicates = 'predicate', directives = 'directive' }) do
  M['add_' .. noun] = function(name, handler, options)
    if handlers[kind][name] and not (options == true or type(options) == 'table' and options.force) then
      error(('Overriding existing %s %s'):format(noun, name))
    end
    handlers[kind][name] = handler
  end
  M['list_' .. kind] = function()
    return vim.tbl_keys(handlers[kind])
  end
end

for _, name in ipairs({ 'edit', 'lint', 'omnifunc' }) do
  M[name] = function(...)
    return require('vim.treesitter._query_tools')[name](...)
  end
end

return M
