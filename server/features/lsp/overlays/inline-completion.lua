-- `vim.lsp.inline_completion`: text that a server proposes, shown in place until it is accepted.
local api, lsp = vim.api, vim.lsp

local namespace = api.nvim_create_namespace('nvim.lsp.inline_completion')
--- By buffer: the `items` on offer, and the `index` of the one that is shown.
local offers = {}

local function text_of(item)
  return type(item.insert_text) == 'string' and item.insert_text or tostring(lsp._snippet_grammar.parse(item.insert_text.value))
end

local function withdraw(buffer)
  offers[buffer] = nil
  api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
end

--- Shows what the item has beyond the text that is already there.
local function show(buffer, note)
  local item = offers[buffer].items[offers[buffer].index]
  local row, column = unpack(item.range or { vim.fn.line('.') - 1, vim.fn.col('.') - 1 })
  local lines, present = vim.split(text_of(item), '\n'), vim.fn.getbufoneline(buffer, row + 1):sub(column + 1)
  local same = 0
  while same < #present and present:byte(same + 1) == lines[1]:byte(same + 1) do
    same = same + 1
  end
  lines[1] = lines[1]:sub(same + 1)
  local rows = vim.tbl_map(function(line) return { { line, 'ComplHint' } } end, lines)
  table.insert(rows[#rows], { note or '', 'ComplHintMore' })
  local replaces = item.range and item.range[4] > column + same
  api.nvim_buf_set_extmark(buffer, namespace, row, column + same, {
    id = 1,
    virt_text = table.remove(rows, 1),
    virt_text_pos = replaces and 'overlay' or 'inline',
    virt_lines = rows,
    hl_mode = 'combine',
    strict = false,
  })
end

local function offer(client, buffer, result)
  local items, decode = {}, lsp._positions.decoder(buffer, client.offset_encoding)
  for index, item in ipairs(result.items or result) do
    local from, to = item.range and { decode(item.range.start) }, item.range and { decode(item.range['end']) }
    local range = from and vim.range(buffer, from[1], from[2], to[1], to[2])
    items[index] = { _index = index, client_id = client.id, command = item.command, insert_text = item.insertText, range = range }
  end
  withdraw(buffer)
  if #items > 0 then
    offers[buffer] = { items = items, index = 1 }
    show(buffer)
  end
end

local function is_typing_in(buffer)
  return api.nvim_get_current_buf() == buffer and vim.fn.mode() == 'i'
end

local method = 'textDocument/inlineCompletion'
local overlay, M = lsp._overlay.define({
  name = 'inline_completion',
  method = method,
  request = function(client, buffer)
    local params = lsp._asking.at_cursor({ context = { triggerKind = lsp.protocol.InlineCompletionTriggerKind.Automatic } })
    return is_typing_in(buffer) and client:request(method, params(client), function(_, result, context)
      if result and is_typing_in(buffer) and context.version == lsp.util.buf_versions[buffer] then
        offer(client, buffer, lsp.protocol._without_nulls(result))
      end
    end, buffer)
  end,
})

local pause = vim.uv.new_timer()
api.nvim_create_autocmd({ 'InsertEnter', 'CursorMovedI', 'InsertLeave' }, {
  group = api.nvim_create_augroup('nvim.lsp.inline_completion', {}),
  callback = function(event)
    withdraw(event.buf)
    pause:start(200, 0, vim.schedule_wrap(function() overlay:refresh_all({ bufnr = 0 }) end))
  end,
})

function M.select(opts)
  opts = opts or {}
  local buffer = vim._resolve_bufnr(opts.bufnr)
  local current = offers[buffer]
  if current then
    local index, count = current.index + (opts.count or vim.v.count1), #current.items
    current.index = opts.wrap == false and math.max(math.min(index, count), 1) or (index - 1) % count + 1
    show(buffer, (' (%d/%d)'):format(current.index, count))
  end
end

local function accept(item, buffer)
  local row, column, end_row, end_column = unpack(item.range or { vim.fn.line('.') - 1, vim.fn.col('.') - 1 })
  local is_plain = type(item.insert_text) == 'string'
  local lines = vim.split(is_plain and item.insert_text or '', '\n')
  api.nvim_buf_set_text(buffer, row, column, end_row or row, end_column or column, lines)
  api.nvim_win_set_cursor(0, { row + #lines, #lines[#lines] + (#lines == 1 and column or 0) })
  if not is_plain then
    vim.snippet.expand(item.insert_text.value)
  end
  if item.command then
    lsp.get_client_by_id(item.client_id):exec_cmd(item.command, { bufnr = buffer })
  end
end

--- It may be called from an expression mapping, so the text is changed later.
function M.get(opts)
  local buffer = vim._resolve_bufnr(opts and opts.bufnr)
  local item = offers[buffer] and offers[buffer].items[offers[buffer].index]
  if item then
    vim.schedule(function()
      withdraw(buffer)
      local accepted = not (opts and opts.on_accept) and item or opts.on_accept(item)
      return accepted and accept(accepted, buffer)
    end)
  end
  return item ~= nil
end

return M
