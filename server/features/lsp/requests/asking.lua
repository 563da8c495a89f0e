-- What the commands of `vim.lsp.buf` have in common.
local api, lsp = vim.api, vim.lsp
local M = {}

--- Gives the function that makes a client's parameters for the cursor's place, with `extra` among them.
function M.at_cursor(extra)
  local window = api.nvim_get_current_win()
  return function(client)
    return vim.tbl_extend('force', lsp.util.make_position_params(window, client.offset_encoding), extra or {})
  end
end

--- The Visual area as `start` and `end`, counted like marks; or nothing.
function M.selection()
  local mode = vim.fn.mode()
  if mode ~= 'v' and mode ~= 'V' then
    return nil
  end
  local from, to = { vim.fn.line('v'), vim.fn.col('v') - 1 }, { vim.fn.line('.'), vim.fn.col('.') - 1 }
  if to[1] < from[1] or to[1] == from[1] and to[2] < from[2] then
    from, to = to, from
  end
  if mode == 'V' then
    from[2], to[2] = 0, math.max(#vim.fn.getline(to[1]) - 1, 0)
  end
  return { start = from, ['end'] = to }
end

--- Asks the current buffer's servers. `use` gets the answers that have a result, each with its `client`, and the context.
function M.ask_all(method, params, use)
  lsp.buf_request_all(0, method, params, function(by_client, context)
    local answers = {}
    for id, answer in vim.spairs(by_client) do
      local client = lsp.get_client_by_id(id)
      if answer.err then
        lsp.log.error(method, answer.err)
      elseif client and answer.result then
        answers[#answers + 1] = { client = client, result = lsp.protocol._without_nulls(answer.result), context = answer.context }
      end
    end
    use(answers, context)
  end)
end

--- The items of all answers as one list, each as `item`, `client` and `context`.
function M.items_of(answers)
  local entries = {}
  for _, answer in ipairs(answers) do
    for _, item in ipairs(vim.islist(answer.result) and answer.result or { answer.result }) do
      entries[#entries + 1] = { item = item, client = answer.client, context = answer.context }
    end
  end
  return entries
end

--- Lets the user choose, if there is more than one entry.
function M.choose(entries, opts, use)
  if #entries == 1 then
    return use(entries[1])
  end
  vim.ui.select(entries, opts, function(entry)
    return entry and use(entry)
  end)
end

return M
