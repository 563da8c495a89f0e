-- Going to definitions, and listing references, symbols and calls.
local lsp = vim.lsp
local asking, positions, util = lsp._asking, lsp._positions, lsp.util
local M = {}

local function show_list(list, opts)
  if opts.on_list then
    opts.on_list(list)
  elseif opts.loclist then
    vim.fn.setloclist(0, {}, ' ', list)
    vim.cmd.lopen()
  else
    vim.fn.setqflist({}, ' ', list)
    vim.cmd('botright copen')
  end
end

--- `to_items(result, encoding, buffer)` converts one answer.
local function list_answers(title, answers, context, to_items, opts)
  local items = {}
  for _, answer in ipairs(answers) do
    vim.list_extend(items, to_items(answer.result, answer.client.offset_encoding, context.bufnr))
  end
  if #items == 0 then
    return vim.notify(('No %s found'):format(title:lower()), vim.log.levels.INFO)
  end
  show_list({ title = title, items = items, context = { bufnr = context.bufnr, method = context.method } }, opts)
end

local function location_items(result, encoding)
  return util.locations_to_items(vim.islist(result) and result or { result }, encoding)
end

local function symbol_items(result, encoding, buffer)
  return util.symbols_to_items(result, buffer, encoding)
end

for name, method in pairs({ declaration = 'declaration', definition = 'definition', type_definition = 'typeDefinition', implementation = 'implementation' }) do
  M[name] = function(opts)
    opts = opts or {}
    asking.ask_all('textDocument/' .. method, asking.at_cursor(), function(answers, context)
      local places = asking.items_of(answers)
      if #places == 1 and not opts.on_list then
        util.show_document(places[1].item, places[1].client.offset_encoding, { reuse_win = opts.reuse_win })
      else
        list_answers('Locations', answers, context, location_items, opts)
      end
    end)
  end
end

function M.references(wanted, opts)
  asking.ask_all('textDocument/references', asking.at_cursor({ context = wanted or { includeDeclaration = true } }), function(answers, context)
    list_answers('References', answers, context, location_items, opts or {})
  end)
end

function M.document_symbol(opts)
  asking.ask_all('textDocument/documentSymbol', { textDocument = util.make_text_document_params() }, function(answers, context)
    list_answers('Symbols', answers, context, symbol_items, vim.tbl_extend('keep', opts or {}, { loclist = true }))
  end)
end

function M.workspace_symbol(query, opts)
  query = query or vim.F.npcall(vim.fn.input, 'Query: ')
  return query and asking.ask_all('workspace/symbol', { query = query }, function(answers, context)
    list_answers('Symbols', answers, context, symbol_items, opts or {})
  end)
end

local function follow_hierarchy(preparation, method)
  asking.ask_all(preparation, asking.at_cursor(), function(answers)
    local entries = asking.items_of(answers)
    if #entries == 0 then
      return vim.notify('No item resolved', vim.log.levels.WARN)
    end
    asking.choose(entries, { prompt = 'Select an item:', format_item = function(entry) return entry.item.name end }, function(entry)
      entry.client:request(method, { item = entry.item }, nil, entry.context.bufnr)
    end)
  end)
end

function M.incoming_calls()
  follow_hierarchy('textDocument/prepareCallHierarchy', 'callHierarchy/incomingCalls')
end

function M.outgoing_calls()
  follow_hierarchy('textDocument/prepareCallHierarchy', 'callHierarchy/outgoingCalls')
end

function M.typehierarchy(kind)
  follow_hierarchy('textDocument/prepareTypeHierarchy', 'typeHierarchy/' .. kind)
end

function M.document_highlight()
  lsp.buf_request(0, 'textDocument/documentHighlight', asking.at_cursor())
end

function M.clear_references()
  util.buf_clear_references()
end

local function answers_now(method, params, timeout)
  local answers = {}
  for id, answer in vim.spairs(#lsp.get_clients({ bufnr = 0, method = method }) > 0 and lsp.buf_request_sync(0, method, params, timeout) or {}) do
    answers[#answers + 1] = answer.result and { client = lsp.get_client_by_id(id), result = lsp.protocol._without_nulls(answer.result) }
  end
  return asking.items_of(answers)
end

--- For `gx`.
function M._links_at_cursor()
  local targets = {}
  for _, entry in ipairs(answers_now('textDocument/documentLink', { textDocument = util.make_text_document_params() })) do
    local link, here = entry.item, util.make_position_params(0, entry.client.offset_encoding).position
    if not positions.is_before(here, link.range.start) and positions.is_before(here, link.range['end']) then
      local resolved = not link.target and entry.client:supports_method('documentLink/resolve', 0) and entry.client:request_sync('documentLink/resolve', link)
      local target = link.target or resolved and resolved.result and resolved.result.target
      targets[#targets + 1] = type(target) == 'string' and (vim.startswith(target, 'file:') and vim.uri_to_fname(target) or target) or nil
    end
  end
  return targets
end

function M.tagfunc(pattern, flags)
  if flags:find('i') then
    return vim.NIL
  end
  local entries = flags:find('c') and answers_now('textDocument/definition', asking.at_cursor()) or answers_now('workspace/symbol', { query = pattern })
  local tags = vim.tbl_map(function(entry)
    local item = entry.item
    local place = util.locations_to_items({ item.location or item }, entry.client.offset_encoding)[1]
    local command = ('/\\%%%dl\\%%%dc/'):format(place.lnum, place.col)
    return { name = item.name or pattern, filename = place.filename, cmd = command, kind = lsp.protocol.SymbolKind[item.kind] }
  end, entries)
  return #tags > 0 and tags or vim.NIL
end

--- The ranges around the place where the selection began, from the innermost, and which of them is selected.
local nesting = { ranges = {}, level = 0 }

function M.selection_range(direction, timeout)
  vim.validate('direction', direction, 'number')
  if not vim.deep_equal(asking.selection() or {}, nesting.ranges[nesting.level]) then
    local entry = answers_now('textDocument/selectionRange', function(client)
      local at = asking.at_cursor()(client)
      return { textDocument = at.textDocument, positions = { at.position } }
    end, timeout)[1]
    local node, decode = entry and entry.item, entry and positions.decoder(0, entry.client.offset_encoding)
    nesting = { ranges = {}, level = 0 }
    while node do
      local row, column = decode(node.range.start)
      local end_row, end_column = decode(node.range['end'])
      local last = end_column > 0 and { end_row + 1, end_column - 1 } or { end_row, math.max(#vim.fn.getline(end_row) - 1, 0) }
      nesting.ranges[#nesting.ranges + 1] = positions.is_before(node.range.start, node.range['end']) and { start = { row + 1, column }, ['end'] = last } or nil
      node = node.parent
    end
  end
  nesting.level = math.max(math.min(nesting.level + direction, #nesting.ranges), 1)
  local range = nesting.ranges[nesting.level]
  if range then
    vim.cmd('normal! \27')
    vim.api.nvim_win_set_cursor(0, range.start)
    vim.cmd('normal! v')
    vim.api.nvim_win_set_cursor(0, range['end'])
  end
end

return M
