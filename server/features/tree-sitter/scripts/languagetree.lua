-- `LanguageTree`: the trees of one language in a source, and the languages inside them.
local api = vim.api
local binding, language = require('vim.treesitter._binding'), require('vim.treesitter.language')
local query, Range = require('vim.treesitter.query'), require('vim.treesitter._range')
local find_injections = require('vim.treesitter._injections')

--- How long a parse in the background goes on before other events get their turn.
local slice_ms = 3
--- A source of up to this many bytes is parsed at once, since waiting would only make it flicker.
local small_source = 20000
local deepest_nesting = 16
local everything = { { 0, 2 ^ 31 - 1 } }

local LanguageTree = {}
LanguageTree.__index = LanguageTree

function LanguageTree.new(source, lang, options)
  options = options or {}
  local path, is_stand_in = language._grammar(lang)
  local injections = (options.injections or {})[lang]
  return setmetatable({
    _parse = binding.parser(path or error(is_stand_in, 2)),
    _is_stand_in = is_stand_in,
    _source = source == 0 and api.nvim_get_current_buf() or source,
    _lang = lang,
    _opts = options,
    _injection_query = injections and query.parse(lang, injections) or query.get(lang, 'injections'),
    _depth = 0,
    _children = {},
    _regions = { {} },
    -- By the number of the region: its tree, and whether that is up to date.
    _trees = {},
    _fresh = {},
    _listeners = {},
    -- By the rows that they have asked for, the callbacks that wait for a parse in the background.
    _waiting = {},
  }, LanguageTree)
end

for name, field in pairs({ children = '_children', included_regions = '_regions', lang = '_lang', parent = '_parent', source = '_source', trees = '_trees' }) do
  LanguageTree[name] = function(self)
    return self[field]
  end
end

function LanguageTree:register_cbs(callbacks, is_recursive)
  table.insert(self._listeners, { callbacks = callbacks or {}, is_recursive = is_recursive })
  for _, child in pairs(is_recursive and self._children or {}) do
    child:register_cbs(callbacks, true)
  end
end

function LanguageTree:_emit(event, ...)
  for _, listener in ipairs(self._listeners) do
    if listener.callbacks[event] then
      listener.callbacks[event](...)
    end
  end
end

function LanguageTree:invalidate(reloads)
  self._fresh, self._scanned, self._paused = {}, nil, nil
  if reloads then
    for _, tree in pairs(self._trees) do
      self:_emit('on_changedtree', tree:included_ranges(true), tree)
    end
    self._trees = {}
  end
  for _, child in pairs(self._children) do
    child:invalidate(reloads)
  end
end

--- What `parse` accepts, as a list of pairs of rows.
local function spans_of(range)
  if type(range) ~= 'table' then
    return range and everything or {}
  end
  return vim.tbl_map(function(each)
    local first, _, last = Range.unpack4(each)
    return { first, last < 0 and everything[1][2] or last + 1 }
  end, type(range[1]) == 'number' and { range } or range)
end

local function is_wanted(region, spans)
  for _, span in ipairs(spans) do
    if region[1] and region[1][1] < span[2] and region[#region][4] >= span[1] then
      return true
    end
  end
  return not region[1]
end

--- Whether the children are those of the trees as they are now, at least in `spans`.
function LanguageTree:_has_scanned(spans)
  return not self._injection_query or vim.iter(spans):all(function(span)
    return vim.iter(self._scanned or {}):any(function(done) return done[1] <= span[1] and done[2] >= span[2] end)
  end)
end

function LanguageTree:is_valid(excludes_children, range)
  local spans = spans_of(range or true)
  for index, region in pairs(self._regions) do
    if not self._fresh[index] and is_wanted(region, spans) then
      return false
    end
  end
  return excludes_children or self:_has_scanned(spans) and vim.iter(self._children):all(function(_, child)
    return child:is_valid(false, range)
  end)
end

local function key_of(region)
  return table.concat(vim.tbl_map(function(range) return range[3] .. '-' .. range[6] end, region), ' ')
end

--- A region that was there before keeps its tree.
function LanguageTree:set_included_regions(regions)
  local places, trees, fresh, has_changed = {}, {}, {}, #regions ~= #self._regions
  for index, region in ipairs(self._regions) do
    places[key_of(region)] = index
  end
  for index, region in ipairs(regions) do
    for place, range in ipairs(region) do
      region[place] = type(range) == 'userdata' and { range:range(true) } or Range.add_bytes(self._source, range)
    end
    local before = places[key_of(region)]
    has_changed = has_changed or before ~= index
    if before then
      trees[index], fresh[index], self._trees[before] = self._trees[before], self._fresh[before], nil
    end
  end
  local dropped, keeps_places = self._trees, #regions == #self._regions
  self._regions, self._trees, self._fresh = regions, trees, fresh
  for index, tree in pairs(dropped) do
    if keeps_places and not trees[index] then
      trees[index], fresh[index] = tree, nil
    else
      self:_emit('on_changedtree', tree:included_ranges(true), tree)
    end
  end
  if has_changed then
    self._scanned, self._paused = nil, nil
  end
end

function LanguageTree:add_child(lang)
  self:remove_child(lang)
  local child = LanguageTree.new(self._source, lang, self._opts)
  child._parent, child._depth, child._regions = self, self._depth + 1, {}
  child._listeners = vim.tbl_filter(function(listener) return listener.is_recursive end, self._listeners)
  self._children[lang] = child
  self:_emit('on_child_added', child)
  return child
end

function LanguageTree:remove_child(lang)
  local child = self._children[lang]
  if child then
    self._children[lang] = nil
    child:destroy()
    self:_emit('on_child_removed', child)
  end
end

function LanguageTree:destroy()
  for _, child in pairs(self._children) do
    child:destroy()
  end
  self._waiting = {}
end

function LanguageTree:_scan(spans)
  spans = self._injection_query.has_combined_injections and everything or spans
  local found = self._depth < deepest_nesting and find_injections(self, spans) or {}
  for lang in pairs(self._children) do
    if not found[lang] then
      self:remove_child(lang)
    end
  end
  for lang, regions in pairs(found) do
    (self._children[lang] or self:add_child(lang)):set_included_regions(regions)
  end
  self._scanned = spans
end

local function now_ms()
  return vim.uv.hrtime() / 1e6
end

--- Parses until all is done, which gives true, or until `deadline`. A later call goes on from there.
function LanguageTree:_advance(spans, deadline)
  for index, region in ipairs(self._regions) do
    if not self._fresh[index] and is_wanted(region, spans) then
      local resumes = self._paused == index
      self._paused = nil
      local tree, changes = self._parse(self._is_stand_in and '' or self._source, region, self._trees[index], deadline and deadline - now_ms(), resumes)
      if not tree then
        self._paused = index
        return false
      end
      self._trees[index], self._fresh[index], self._scanned = tree, true, nil
      self:_emit('on_changedtree', changes, tree)
    end
  end
  if not self:_has_scanned(spans) then
    self:_scan(spans)
  end
  for _, child in pairs(self._children) do
    if not child:_advance(spans, deadline) then
      return false
    end
  end
  return true
end

local function size_of(source)
  return type(source) == 'string' and #source or api.nvim_buf_get_offset(source, api.nvim_buf_line_count(source))
end

function LanguageTree:parse(range, on_parse)
  local spans, source = spans_of(range), self._source
  if not on_parse then
    self:_advance(spans)
    return self._trees
  end
  local key = table.concat(vim.iter(spans):flatten():totable(), ' ')
  if self._waiting[key] then
    table.insert(self._waiting[key], on_parse)
    return nil
  end
  local callbacks, spent = { on_parse }, 0
  self._waiting[key] = callbacks
  local function step()
    if self._waiting[key] ~= callbacks or type(source) == 'number' and not api.nvim_buf_is_loaded(source) then
      return nil
    end
    local started = now_ms()
    self._waiting[key] = nil
    local is_done = self:_advance(spans, not vim.g._ts_force_sync_parsing and size_of(source) > small_source and started + slice_ms or nil)
    spent = spent + now_ms() - started
    if not is_done and spent <= vim.o.redrawtime then
      self._waiting[key] = callbacks
      vim.defer_fn(step, 0)
      return nil
    end
    for _, callback in ipairs(callbacks) do
      callback(not is_done and 'TIMEOUT' or nil, is_done and self._trees or nil)
    end
    return is_done and self._trees or nil
  end
  return step()
end

--- Takes what `TSTree:edit` does.
function LanguageTree:_edit(start, old_end, ...)
  self._scanned, self._paused = nil, nil
  for index, region in ipairs(self._regions) do
    local tree = self._trees[index]
    if not region[1] or region[#region][6] >= start then
      self._fresh[index] = region[1] and region[1][3] > old_end and self._fresh[index] or nil
      self._trees[index] = tree and tree:edit(start, old_end, ...)
      self._regions[index] = tree and region[1] and self._trees[index]:included_ranges(true) or region
    end
  end
  for _, child in pairs(self._children) do
    child:_edit(start, old_end, ...)
  end
end

function LanguageTree:_on_bytes(buffer, tick, row, column, start, old_rows, old_columns, old_bytes, rows, columns, bytes)
  local old_end_column, end_column = old_columns + (old_rows == 0 and column or 0), columns + (rows == 0 and column or 0)
  self:_edit(start, start + old_bytes, start + bytes, row, column, row + old_rows, old_end_column, row + rows, end_column)
  self:_emit('on_bytes', buffer, tick, row, column, start, old_rows, old_columns, old_bytes, rows, columns, bytes)
end

function LanguageTree:for_each_tree(visit)
  for _, tree in vim.spairs(self._trees) do
    visit(tree, self)
  end
  for _, child in vim.spairs(self._children) do
    child:for_each_tree(visit)
  end
end

local function tree_containing(owner, range)
  for _, tree in vim.spairs(owner._trees) do
    if vim.iter(tree:included_ranges()):any(function(each) return Range.contains(each, range) end) then
      return tree
    end
  end
end

function LanguageTree:contains(range)
  return tree_containing(self, range) ~= nil
end

function LanguageTree:language_for_range(range)
  for _, child in vim.spairs(self._children) do
    if child:contains(range) then
      return child:language_for_range(range)
    end
  end
  return self
end

function LanguageTree:tree_for_range(range, options)
  return tree_containing(options and options.ignore_injections == false and self:language_for_range(range) or self, range)
end

for name, method in pairs({ node_for_range = 'descendant_for_range', named_node_for_range = 'named_descendant_for_range' }) do
  LanguageTree[name] = function(self, range, options)
    local tree = self:tree_for_range(range, options)
    local root = tree and tree:root()
    return root and root[method](root, Range.unpack4(range))
  end
end

return LanguageTree
