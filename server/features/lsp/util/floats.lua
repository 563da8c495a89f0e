-- The floating windows that show hover text, signatures and diagnostics.
local api, fn = vim.api, vim.fn
local M = {}

local function border_size(opts)
  local border = opts.border or vim.o.winborder
  return (border == '' or border == 'none') and 0 or border == 'shadow' and 1 or 2
end

local function width_of(text)
  return fn.strdisplaywidth((tostring(text):gsub('%z', '\n')))
end

local function title_width(title)
  return type(title) ~= 'table' and width_of(title or '') or vim.iter(title):fold(0, function(sum, chunk)
    return sum + width_of(chunk[1])
  end)
end

function M._make_floating_popup_size(lines, opts)
  opts = opts or {}
  local widths = vim.tbl_map(width_of, lines)
  local width = math.max(opts.width or vim.iter(widths):fold(1, math.max), title_width(opts.title))
  width = math.max(math.min(width, api.nvim_win_get_width(0) - border_size(opts), opts.max_width or width), 1)
  local wrap_at = opts.wrap_at and math.min(opts.wrap_at, width)
  local height = opts.height or vim.iter(widths):fold(0, function(sum, line_width)
    return sum + (wrap_at and math.max(math.ceil(line_width / wrap_at), 1) or 1)
  end)
  return width, math.min(height, opts.max_height or height)
end

function M.make_floating_popup_options(width, height, opts)
  vim.validate('opts', opts, 'table', true)
  opts = opts or {}
  local mouse = opts.relative == 'mouse' and fn.getmousepos()
  local above = (mouse and mouse.winrow or fn.winline()) - 1
  local below = fn.winheight(0) - above - 1
  local is_below = below > above
  if opts.anchor_bias == 'below' then
    is_below = is_below or below >= height
  elseif opts.anchor_bias == 'above' then
    is_below = is_below and above < height
  end
  local fits_right = (mouse and mouse.wincol or fn.wincol()) + width + (opts.offset_x or 0) <= vim.o.columns
  local title = border_size(opts) > 0 and opts.title or nil
  return {
    relative = opts.relative or 'cursor',
    anchor = (is_below and 'N' or 'S') .. (fits_right and 'W' or 'E'),
    row = (is_below and 1 or 0) + (opts.offset_y or 0),
    col = (fits_right and 0 or 1) + (opts.offset_x or 0),
    width = width,
    height = math.max(math.min(height, (is_below and below or above) - border_size(opts)), 1),
    style = 'minimal',
    border = opts.border,
    focusable = opts.focusable,
    zindex = opts.zindex or (api.nvim_win_get_config(0).zindex or 49) + 1,
    title = title,
    title_pos = title and (opts.title_pos or 'center'),
  }
end

--- A second request for the same float enters it, and a third leaves it. Gives the window that is then current.
local function toggle_focus(focus_id, buffer)
  if vim.w[focus_id] then
    vim.cmd.wincmd('p')
    return api.nvim_get_current_win()
  end
  local window = vim.b[buffer].lsp_floating_preview
  if window and api.nvim_win_is_valid(window) and vim.w[window][focus_id] and fn.pumvisible() == 0 then
    api.nvim_set_current_win(window)
    vim.cmd.stopinsert()
    return window
  end
end

local function close_with(window, source, events)
  local group, float_buffer = api.nvim_create_augroup('nvim.preview_window_' .. window, {}), api.nvim_win_get_buf(window)
  local function close()
    if api.nvim_get_current_buf() ~= float_buffer then
      vim.schedule(function() pcall(api.nvim_win_close, window, true) end)
    end
  end
  api.nvim_create_autocmd('WinClosed', {
    group = group,
    pattern = tostring(window),
    callback = function()
      if api.nvim_buf_is_valid(source) and vim.b[source].lsp_floating_preview == window then
        vim.b[source].lsp_floating_preview = nil
      end
      api.nvim_del_augroup_by_id(group)
    end,
  })
  api.nvim_create_autocmd('BufEnter', { group = group, callback = function(event) return event.buf ~= source and close() end })
  if #events > 0 then
    api.nvim_create_autocmd(events, { group = group, buffer = source, callback = close })
  end
end

function M.open_floating_preview(lines, syntax, given)
  vim.validate('contents', lines, 'table')
  vim.validate('syntax', syntax, 'string', true)
  local opts = vim.tbl_extend('keep', given or {}, { wrap = true, close_events = { 'CursorMoved', 'CursorMovedI', 'InsertCharPre' } })
  local source = api.nvim_get_current_buf()
  local focused = opts.focus_id and opts.focus ~= false and opts.focusable ~= false and toggle_focus(opts.focus_id, source)
  if focused then
    return api.nvim_win_get_buf(focused), focused
  end
  if vim.b.lsp_floating_preview then
    pcall(api.nvim_win_close, vim.b.lsp_floating_preview, true)
  end
  lines = vim.split(table.concat(lines, '\n'), '\n', { trimempty = true })
  if syntax == 'markdown' then
    lines = vim.lsp.util._normalize_markdown(lines, { width = M._make_floating_popup_size(lines, opts) })
  end
  opts.wrap_at = opts.wrap and (opts.wrap_at or api.nvim_win_get_width(0)) or nil
  local buffer = api.nvim_create_buf(false, true)
  api.nvim_buf_set_lines(buffer, 0, -1, true, lines)
  local width, height = M._make_floating_popup_size(lines, opts)
  local window = api.nvim_open_win(buffer, false, M.make_floating_popup_options(width, height, opts))
  vim.wo[window].wrap, vim.wo[window].foldenable, vim.wo[window].conceallevel = opts.wrap, false, syntax == 'markdown' and 2 or 0
  vim.wo[window].linebreak, vim.wo[window].breakindent, vim.wo[window].smoothscroll = true, true, true
  vim.wo[window].winfixbuf, vim.bo[buffer].filetype = true, syntax == 'markdown' and syntax or ''
  vim.bo[buffer].syntax, vim.bo[buffer].modifiable, vim.bo[buffer].bufhidden = syntax or '', false, 'wipe'
  if syntax == 'markdown' and vim.g.syntax_on ~= nil and pcall(vim.treesitter.start, buffer) and not opts.height then
    -- The fences of code blocks are concealed lines.
    vim.treesitter.highlighter.active[buffer]:_conceal_all()
    api.nvim_win_set_height(window, math.min(api.nvim_win_get_height(window), api.nvim_win_text_height(window, {}).all))
  end
  vim.keymap.set('n', 'q', '<Cmd>bdelete<CR>', { buffer = buffer, silent = true, nowait = true })
  vim.b[source].lsp_floating_preview = window
  if opts.focus_id then
    vim.w[window][opts.focus_id] = source
  end
  close_with(window, source, opts.close_events)
  return buffer, window
end

return M
