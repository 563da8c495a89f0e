-- Colours buffers by the `highlights` queries of their languages.
local api = vim.api
local query, Range = require('vim.treesitter.query'), require('vim.treesitter._range')

local namespace = api.nvim_create_namespace('nvim.treesitter.highlighter')
--- Captures are looked for, and kept, in blocks of this many rows.
local block_rows = 32
--- In bytes. A tree takes about 30 times the memory of its text.
local largest_by_default = 10e6

local Highlighter = { active = {} }
Highlighter.__index = Highlighter

local function redraw(buffer)
  if api.nvim_buf_is_loaded(buffer) then
    api.nvim__redraw({ buf = buffer, valid = false, flush = false })
  end
end

function Highlighter.new(tree, options)
  local buffer = tree:source()
  if type(buffer) ~= 'number' then
    error('TSHighlighter can not be used with a string parser source.')
  end
  local self = setmetatable({ tree = tree, bufnr = buffer, _queries = {}, _blocks = {} }, Highlighter)
  for lang, text in pairs(options and options.queries or {}) do
    self._queries[lang] = query.parse(lang, text)
  end
  self:get_query(tree:lang())
  if Highlighter.active[buffer] then
    Highlighter.active[buffer]:destroy()
  end
  local function forget()
    self._blocks = {}
  end
  tree:register_cbs({ on_bytes = forget, on_changedtree = forget, on_child_removed = forget }, true)
  tree:register_cbs({ on_detach = function() self:destroy() end })
  self._spelloptions = vim.bo[buffer].spelloptions
  Highlighter.active[buffer] = self
  self._is_syntax = options and options._is_syntax
  if not self._is_syntax then
    vim.b[buffer].ts_highlight = true
    vim.bo[buffer].syntax = ''
  end
  vim._with({ buf = buffer }, function()
    vim.opt_local.spelloptions:append('noplainbuffer')
  end)
  redraw(buffer)
  return self
end

function Highlighter:destroy()
  local buffer = self.bufnr
  if Highlighter.active[buffer] ~= self then
    return
  end
  Highlighter.active[buffer] = nil
  if api.nvim_buf_is_loaded(buffer) then
    vim.bo[buffer].spelloptions = self._spelloptions
    vim.b[buffer].ts_highlight, vim.b[buffer].ts_syntax = nil, nil
    api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
    if vim.g.syntax_on == 1 and not self._is_syntax then
      vim._with({ buf = buffer }, function()
        vim.cmd('silent! doautocmd <nomodeline> syntaxset FileType ' .. vim.bo.filetype)
      end)
    end
    redraw(buffer)
  end
end

--- What our own syntax scripts do. It lasts until 'syntax' changes or syntax is switched off.
function Highlighter._start_as_syntax(filetype)
  local buffer = api.nvim_get_current_buf()
  if Highlighter.active[buffer] or vim.fn.line2byte(vim.fn.line('$')) > largest_by_default then
    return
  end
  Highlighter.new(assert(vim.treesitter.get_parser(buffer, vim.treesitter.language.get_lang(filetype))), { _is_syntax = true })
  vim.b.current_syntax, vim.b.ts_syntax = filetype, true
end

function Highlighter:_query_for(lang)
  if self._queries[lang] == nil then
    self._queries[lang] = query.get(lang, 'highlights') or false
  end
  return self._queries[lang] or nil
end

function Highlighter:get_query(lang)
  local found = self:_query_for(lang)
  return { _query = found, query = function() return found end }
end

--- Calls `visit` with the name, range and metadata of each capture in some rows, outer languages first.
function Highlighter:_each_capture(first, stop, visit)
  self.tree:for_each_tree(function(tree, owner)
    local root, lang = tree:root(), owner:lang()
    local found = root:start() < stop and root:end_() >= first and self:_query_for(lang)
    if not found then
      return
    end
    local limits = owner:parent() and tree:included_ranges(true)
    for id, node, metadata, match in found:iter_captures(root, self.bufnr, first, stop) do
      local range = Range.of_node(node, self.bufnr, metadata[id])
      for _, limit in ipairs(limits or { range }) do
        local part = limits and Range.intersection(range, limit) or not limits and range
        if part then
          visit({ capture = found.captures[id], id = id, lang = lang, metadata = metadata, pattern_id = match.pattern }, part, match)
        end
      end
    end
  end)
end

local function setting(capture, name)
  local own = capture.metadata[capture.id]
  return capture.metadata[name] or own and own[name]
end

function Highlighter:_url_of(capture, match)
  local url = setting(capture, 'url')
  if type(url) == 'number' then
    return match.nodes[url] and vim.treesitter.get_node_text(match.nodes[url][1], self.bufnr, { metadata = capture.metadata[url] })
  end
  return url
end

local spelling = { spell = true, nospell = false }
local groups = vim.defaulttable(api.nvim_get_hl_id_by_name)

--- The marks of a row, each as its column and its options.
function Highlighter:_marks_in(row)
  local first = row - row % block_rows
  if not self._blocks[first] then
    local rows, stop, concealed = {}, first + block_rows, {}
    self:_each_capture(first, stop, function(capture, range, match)
      local name = capture.capture
      local group = not name:find('^_') and groups[('@%s.%s'):format(name, capture.lang)] or nil
      local priority = (tonumber(setting(capture, 'priority')) or vim.hl.priorities.treesitter) + (name == 'nospell' and 1 or 0)
      local conceal, url = setting(capture, 'conceal'), self:_url_of(capture, match)
      for each = math.max(first, range[1]), math.min(stop - 1, range[4]) do
        local is_last = each == range[4]
        rows[each] = rows[each] or {}
        table.insert(rows[each], {
          each == range[1] and range[2] or 0,
          { end_row = is_last and each or each + 1, end_col = is_last and range[5] or 0, hl_group = group, priority = priority,
            conceal = conceal, url = url, spell = spelling[name], ephemeral = true, strict = false },
        })
        concealed[each] = concealed[each] or setting(capture, 'conceal_lines') ~= nil
      end
    end)
    self._blocks[first] = rows
    self:_conceal_rows(first, stop, concealed)
  end
  return self._blocks[first][row] or {}
end

--- Hidden lines change the layout, so they need marks that last.
function Highlighter:_conceal_rows(first, stop, concealed)
  local marks = api.nvim_buf_get_extmarks(self.bufnr, namespace, { first, 0 }, { stop - 1, -1 }, {})
  for _, mark in ipairs(marks) do
    if concealed[mark[2]] then
      concealed[mark[2]] = false
    else
      api.nvim_buf_del_extmark(self.bufnr, namespace, mark[1])
    end
  end
  for row, is_concealed in pairs(concealed) do
    if is_concealed and row < api.nvim_buf_line_count(self.bufnr) then
      api.nvim_buf_set_extmark(self.bufnr, namespace, row, 0, { conceal_lines = '' })
    end
  end
end

local function whole_blocks(first, last)
  return { first - first % block_rows, last - last % block_rows + block_rows - 1 }
end

--- Parses what the buffer's windows show. Until a long parse is done, the tree from before is drawn.
function Highlighter:_prepare(first, last)
  local ranges = { whole_blocks(first, last) }
  for _, window in ipairs(vim.fn.win_findbuf(self.bufnr)) do
    local top = vim.fn.line('w0', window) - 1
    table.insert(ranges, whole_blocks(top, top + api.nvim_win_get_height(window)))
  end
  if self._is_parsing then
    return
  end
  local is_late = false
  self._is_parsing = true
  self.tree:parse(ranges, function(problem)
    self._is_parsing = false
    if problem then
      self:destroy()
      api.nvim_echo({ { "'redrawtime' exceeded, tree-sitter highlighting disabled" } }, true, {})
    elseif is_late then
      redraw(self.bufnr)
    end
  end)
  is_late = true
end

--- Hides now the lines that drawing would hide, for a caller that sizes a window to its text.
function Highlighter:_conceal_all()
  self.tree:parse(true)
  for row = 0, api.nvim_buf_line_count(self.bufnr) - 1, block_rows do
    self:_marks_in(row)
  end
end

--- For the spell checker: start, end, priority and 1 or 0, of each stretch of a row that is or is not to be checked.
function Highlighter._spell_spans(buffer, row)
  local self, spans = Highlighter.active[buffer], {}
  if self then
    self.tree:parse(whole_blocks(row, row))
    for _, mark in ipairs(self:_marks_in(row)) do
      local options = mark[2]
      if options.spell ~= nil then
        table.insert(spans, { mark[1], options.end_row > row and vim.v.maxcol or options.end_col, options.priority, options.spell and 1 or 0 })
      end
    end
  end
  return spans
end

api.nvim_set_decoration_provider(namespace, {
  on_win = function(_, _, buffer, first, last)
    if Highlighter.active[buffer] then
      Highlighter.active[buffer]:_prepare(first, last)
    end
    return Highlighter.active[buffer] ~= nil
  end,
  on_line = function(_, _, buffer, row)
    for _, mark in ipairs(Highlighter.active[buffer] and Highlighter.active[buffer]:_marks_in(row) or {}) do
      api.nvim_buf_set_extmark(buffer, namespace, row, mark[1], mark[2])
    end
  end,
})

return Highlighter
