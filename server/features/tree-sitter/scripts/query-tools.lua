-- Help with writing queries: checking, completion and `:EditQuery`.
local api, fn, treesitter = vim.api, vim.fn, vim.treesitter
local M = {}

local lint_namespace = api.nvim_create_namespace('nvim.treesitter.query_linter')
local edit_namespace = api.nvim_create_namespace('nvim.treesitter.dev_edit')

--- A query file lies in a folder that has the name of its language.
local function language_of(buffer)
  return api.nvim_buf_get_name(buffer):match('([^/]+)/[^/]*$')
end

local function problem_in(node, buffer, lang)
  local is_valid, message = pcall(treesitter.query.parse, lang, treesitter.get_node_text(node, buffer))
  local row, column, text = (is_valid and '' or message):match('Query error at (%d+):(%d+)%. ([^\n]*):\n')
  local top, left = node:start()
  return row and { lnum = top + row - 1, col = column - 1 + (row == '1' and left or 0), message = text, source = lang }
end

function M.lint(buffer, options)
  buffer, options = vim._resolve_bufnr(buffer), options or {}
  if options.clear then
    return vim.diagnostic.reset(lint_namespace, buffer)
  end
  local langs = type(options.langs) == 'table' and options.langs or { options.langs or language_of(buffer) }
  local root, problems = assert(treesitter.get_parser(buffer, 'query')):parse()[1]:root(), {}
  for _, node in ipairs(root:named_children()) do
    if node:type() == 'ERROR' then
      local row, column, end_row, end_column = node:range()
      table.insert(problems, { lnum = row, col = column, end_lnum = end_row, end_col = end_column, message = 'Syntax error' })
    elseif node:type() ~= 'comment' then
      for _, lang in ipairs(langs) do
        problems[#problems + 1] = treesitter.language.add(lang) and problem_in(node, buffer, lang)
      end
    end
  end
  vim.diagnostic.set(lint_namespace, buffer, problems)
end

function M.omnifunc(finds_start, base)
  if finds_start == 1 then
    return api.nvim_get_current_line():sub(1, fn.col('.') - 1):find('["#%w_-]*$') - 1
  end
  local lang = language_of(0)
  if not (lang and treesitter.language.add(lang)) then
    return -2
  end
  local grammar, words = treesitter.language.inspect(lang), {}
  for format, names in pairs({
    ['%s:'] = grammar.fields,
    ['%s'] = vim.tbl_keys(grammar.symbols),
    ['#%s'] = vim.list_extend(treesitter.query.list_predicates(), treesitter.query.list_directives()),
    ['#not-%s'] = treesitter.query.list_predicates(),
  }) do
    for _, name in ipairs(names) do
      words[#words + 1] = format:format(name):find(base, 1, true) and format:format(name) or nil
    end
  end
  table.sort(words)
  return { words = words, refresh = 'always' }
end

--- Labels what the capture under the cursor matches in the source.
local function show_capture(source, lang)
  api.nvim_buf_clear_namespace(source, edit_namespace, 0, -1)
  local name = fn.expand('<cWORD>'):match('@([%w_.-]+)')
  local is_valid, query = pcall(treesitter.query.parse, lang, table.concat(fn.getline(1, '$'), '\n'))
  if name and is_valid then
    for id, node in query:iter_captures(treesitter.get_parser(source, lang):parse()[1]:root(), source) do
      local row, column, end_row, end_column = node:range()
      if query.captures[id] == name then
        local label = { { name, 'DiagnosticVirtualTextHint' } }
        api.nvim_buf_set_extmark(source, edit_namespace, row, column, { end_row = end_row, end_col = end_column, hl_group = 'Visual', virt_text = label, strict = false })
      end
    end
  end
end

function M.edit(lang)
  local source = api.nvim_get_current_buf()
  lang = assert(treesitter.get_parser(source, lang)):lang()
  vim.cmd('60vnew | setlocal buftype=nofile bufhidden=wipe nobuflisted noswapfile filetype=query')
  local buffer = api.nvim_get_current_buf()
  api.nvim_buf_set_name(buffer, ('%s/query_editor_%d.scm'):format(lang, buffer))
  fn.setline(1, { ';; Write a query here, and put the cursor on a capture to see what it matches.', '' })
  fn.cursor(2, 1)
  api.nvim_create_autocmd({ 'TextChanged', 'InsertLeave', 'CursorMoved', 'BufLeave' }, {
    buffer = buffer,
    callback = function(event)
      if not api.nvim_buf_is_loaded(source) then
        return true
      elseif event.event == 'BufLeave' then
        return api.nvim_buf_clear_namespace(source, edit_namespace, 0, -1)
      end
      M.lint(buffer, { langs = lang })
      show_capture(source, lang)
    end,
  })
  return true
end

return M
