-- `:InspectTree`
local api, fn = vim.api, vim.fn
local Range = require('vim.treesitter._range')
local M = {}

local namespace = api.nvim_create_namespace('nvim.treesitter.dev_inspect')

--- The injected trees, by the id of the node that they lie in.
local function injections_of(parser)
  local by_node = vim.defaulttable(function() return {} end)
  parser:for_each_tree(function(tree, owner)
    local host = owner:parent() and owner:parent():named_node_for_range({ tree:root():range() })
    if host then
      table.insert(by_node[host:id()], { root = tree:root(), lang = owner:lang() })
      table.sort(by_node[host:id()], function(one, other) return one.root:byte_length() > other.root:byte_length() end)
    end
  end)
  return by_node
end

--- One row for each node that is shown: `{ node, lang, text }`.
local function rows_of(parser, shows_anonymous)
  local root = parser:parse(true)[1]:root()
  local rows, injections = {}, injections_of(parser)
  local function add(node, field, lang, depth)
    local name = node:named() and node:type() or ('%q'):format(node:type()):gsub('\n', 'n')
    local is_open = node:named() or node:missing()
    local text = (is_open and '(' or '') .. (node:missing() and 'MISSING ' or '') .. name
    table.insert(rows, { node = node, lang = lang, text = ('  '):rep(depth) .. (field and field .. ': ' or '') .. text })
    for _, injection in ipairs(injections[node:id()]) do
      add(injection.root, nil, injection.lang, depth + 1)
    end
    for child, child_field in node:iter_children() do
      if shows_anonymous or child:named() then
        add(child, child_field, lang, depth + 1)
      end
    end
    rows[#rows].text = rows[#rows].text .. (is_open and ')' or '')
  end
  add(root, nil, parser:lang(), 0)
  return rows
end

local function open_window(options, source)
  local previous = vim.b[source].dev_inspect
  if previous and api.nvim_win_is_valid(previous) then
    api.nvim_win_close(previous, true)
  end
  if not options.winid then
    vim.cmd(options.command or '60vnew')
  end
  local window = options.winid or api.nvim_get_current_win()
  if options.bufnr then
    api.nvim_win_set_buf(window, options.bufnr)
  end
  local buffer, title = api.nvim_win_get_buf(window), options.title
  vim.b[source].dev_inspect, vim.b[buffer].disable_query_linter = window, true
  vim._with({ win = window }, function()
    vim.cmd('setlocal nowrap foldmethod=indent shiftwidth=2 foldlevel=99 nofoldenable nobuflisted buftype=nofile bufhidden=wipe noswapfile filetype=query')
  end)
  title = type(title) == 'function' and title(source) or title or 'Syntax tree for ' .. fn.fnamemodify(api.nvim_buf_get_name(source), ':.')
  api.nvim_buf_set_name(buffer, title)
  return buffer
end

function M.inspect_tree(options)
  vim.validate('opts', options, 'table', true)
  options = options or {}
  local source = api.nvim_get_current_buf()
  local parser, problem = vim.treesitter.get_parser(source, options.lang)
  if not parser then
    return api.nvim_echo({ { problem, 'WarningMsg' } }, true, {})
  end
  local buffer, shows, rows = open_window(options, source), {}, nil

  local function draw()
    rows = rows_of(parser, shows.a)
    vim.bo[buffer].modifiable = true
    api.nvim_buf_set_lines(buffer, 0, -1, false, vim.tbl_map(function(row)
      return ('%s ; [%d, %d] - [%d, %d]'):format(row.text, row.node:range()) .. (shows.I and ' ' .. row.lang or '')
    end, rows))
    vim.bo[buffer].modifiable = false
  end
  local function clear_marks()
    for _, each in ipairs(vim.tbl_filter(api.nvim_buf_is_loaded, { source, buffer })) do
      api.nvim_buf_clear_namespace(each, namespace, 0, -1)
    end
  end
  local function mark(target, row, column, end_row, end_column)
    clear_marks()
    api.nvim_buf_set_extmark(target, namespace, row, column, { end_row = end_row, end_col = end_column, hl_group = 'Visual', strict = false })
    for _, window in ipairs(fn.win_findbuf(target)) do
      api.nvim_win_set_cursor(window, { math.min(row + 1, api.nvim_buf_line_count(target)), column })
    end
  end
  local function show_node()
    mark(source, rows[fn.line('.')].node:range())
  end
  local function show_row()
    local place = { fn.line('.') - 1, fn.col('.') - 1, fn.line('.') - 1, fn.col('.') }
    for index = #rows, 1, -1 do
      if Range.contains({ rows[index].node:range() }, place) then
        return mark(buffer, index - 1, #rows[index].text:match('^ *'), index - 1, #rows[index].text)
      end
    end
  end
  local function map(key, description, action)
    vim.keymap.set('n', key, action, { buffer = buffer, desc = description, nowait = true })
  end
  local function in_source(action)
    return function()
      local window = fn.win_findbuf(source)[1]
      if window then
        show_node()
        api.nvim_set_current_win(window)
        action()
      end
    end
  end
  for key, description in pairs({ a = 'Toggle anonymous nodes', I = 'Toggle language display' }) do
    map(key, description, function()
      shows[key] = not shows[key]
      draw()
    end)
  end
  map('<CR>', 'Jump to the node under the cursor in the source buffer', in_source(clear_marks))
  map('o', 'Toggle query editor', in_source(vim.treesitter.query.edit))
  map('q', 'Close language tree window', '<Cmd>wincmd q<CR>')
  draw()

  local group = api.nvim_create_augroup('nvim.treesitter.dev_inspect.' .. buffer, {})
  local function on(events, target, action)
    api.nvim_create_autocmd(events, { group = group, buffer = target, callback = function() action() end })
  end
  on('CursorMoved', buffer, show_node)
  on('CursorMoved', source, show_row)
  on({ 'TextChanged', 'InsertLeave' }, source, draw)
  on('BufLeave', buffer, clear_marks)
  on('BufLeave', source, clear_marks)
  on('BufUnload', buffer, function() api.nvim_del_augroup_by_id(group) end)
  on({ 'BufHidden', 'BufUnload', 'QuitPre' }, source, function()
    for _, window in ipairs(#fn.win_findbuf(source) <= 1 and fn.win_findbuf(buffer) or {}) do
      pcall(api.nvim_win_close, window, true)
    end
  end)
end

return M
