-- `vim.lsp.buf`: hover, signatures and workspace folders, with the commands of the other files here.
local api, lsp = vim.api, vim.lsp
local asking, util, levels = lsp._asking, lsp.util, vim.log.levels
local M = vim.tbl_extend('error', lsp._navigation, lsp._changes, lsp._former_buf)

local hover_marks = api.nvim_create_namespace('nvim.lsp.hover_range')
local signature_marks = api.nvim_create_namespace('nvim.lsp.signature_help')

--- As `ask_all` for the cursor's place, but an answer is dropped if the user has gone to another buffer.
local function ask_for_float(method, use)
  asking.ask_all(method, asking.at_cursor(), function(answers, context)
    return context.bufnr == api.nvim_get_current_buf() and use(answers)
  end)
end

local function tell(config, text)
  return not config.silent and vim.notify(text, levels.INFO)
end

--- Marks the text that the answers are about, for as long as `window` is open.
local function mark_targets(answers, window)
  local buffer = answers[1].context.bufnr
  for _, answer in ipairs(answers) do
    local range, decode = answer.result.range, lsp._positions.decoder(buffer, answer.client.offset_encoding)
    if range then
      vim.hl.range(buffer, hover_marks, 'LspReferenceTarget', { decode(range.start) }, { decode(range['end']) }, { priority = vim.hl.priorities.user })
    end
  end
  api.nvim_create_autocmd('WinClosed', {
    pattern = tostring(window),
    once = true,
    callback = function() pcall(api.nvim_buf_clear_namespace, buffer, hover_marks, 0, -1) end,
  })
end

function M._show_hover(answers, config)
  config = vim.tbl_extend('keep', config or {}, { focus_id = 'textDocument/hover' })
  local lines, syntax = {}, 'markdown'
  for _, answer in ipairs(answers) do
    local contents = answer.result.contents or ''
    local own = util.convert_input_to_markdown_lines(contents)
    if #own > 0 then
      vim.list_extend(lines, #answers > 1 and { #lines > 0 and '---' or '', '# ' .. answer.client.name } or {})
      vim.list_extend(lines, own)
    end
    syntax = #answers == 1 and contents.kind == 'plaintext' and 'plaintext' or syntax
  end
  if #lines == 0 then
    return tell(config, #answers > 0 and 'Empty hover response' or 'No information available')
  end
  local buffer, window = util.open_floating_preview(lines, syntax, config)
  mark_targets(answers, window)
  return buffer, window
end

function M.hover(config)
  ask_for_float('textDocument/hover', function(answers) M._show_hover(answers, config) end)
end

local function show_signature(answer, index, config)
  local help = vim.tbl_extend('force', answer.result, { activeSignature = index })
  local count, triggers = #help.signatures, vim.tbl_get(answer.client.server_capabilities, 'signatureHelpProvider', 'triggerCharacters')
  local lines, active = util.convert_signature_help_to_markdown_lines(help, vim.bo.filetype, triggers)
  local title = count > 1 and ('Signature Help (%d/%d)'):format(index + 1, count) or nil
  local buffer, window = util.open_floating_preview(lines, 'markdown', vim.tbl_extend('keep', config, { title = title }))
  if active then
    vim.hl.range(buffer, signature_marks, 'LspSignatureActiveParameter', { active[1], active[2] }, { active[3], active[4] })
  end
  vim.keymap.set('n', '<Plug>(nvim.lsp.ctrl-s)', function()
    vim.cmd.wincmd('p')
    show_signature(answer, (index + 1) % count, vim.tbl_extend('force', config, { focus = false }))
    api.nvim_set_current_win(vim.b.lsp_floating_preview)
  end, { buffer = buffer, desc = 'Cycle next signature' })
  vim.keymap.set('n', '<C-S>', '<Plug>(nvim.lsp.ctrl-s)', { buffer = buffer, desc = 'Cycle next signature' })
  return buffer, window
end

function M._show_signatures(answers, config)
  config = vim.tbl_extend('keep', config or {}, { focus_id = 'textDocument/signatureHelp' })
  local answer = vim.iter(answers):find(function(each) return #(each.result.signatures or {}) > 0 end)
  if not answer then
    return tell(config, 'No signature help available')
  end
  return show_signature(answer, math.max(answer.result.activeSignature or 0, 0), config)
end

function M.signature_help(config)
  ask_for_float('textDocument/signatureHelp', function(answers) M._show_signatures(answers, config) end)
end

function M.list_workspace_folders()
  local names = {}
  for _, client in ipairs(lsp.get_clients({ bufnr = 0 })) do
    vim.list_extend(names, vim.tbl_map(function(folder) return folder.name end, client.workspace_folders or {}))
  end
  return names
end

local function change_workspace(path, is_added)
  path = path or vim.F.npcall(vim.fn.input, 'Workspace Folder: ', vim.fn.expand('%:p:h'), 'dir') or ''
  if is_added and vim.fn.isdirectory(path) == 0 then
    return vim.notify(path .. ' is not a valid directory')
  end
  local folder = { uri = vim.uri_from_fname(path), name = path }
  for _, client in ipairs(lsp.get_clients({ bufnr = 0 })) do
    local folders = client.workspace_folders or {}
    local others = vim.tbl_filter(function(each) return each.name ~= path end, folders)
    if is_added == (#others == #folders) then
      client.workspace_folders = vim.list_extend(others, { is_added and folder or nil })
      client:notify('workspace/didChangeWorkspaceFolders', util.make_workspace_params(is_added and { folder } or {}, is_added and {} or { folder }))
    end
  end
end

function M.add_workspace_folder(path)
  change_workspace(path, true)
end

function M.remove_workspace_folder(path)
  change_workspace(path, false)
end

function M.workspace_diagnostics(opts)
  for _, client in ipairs(lsp.get_clients({ id = opts and opts.client_id })) do
    lsp.diagnostic._pull_workspace(client)
  end
end

return M
