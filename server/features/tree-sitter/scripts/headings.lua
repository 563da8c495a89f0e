-- The outline of help and Markdown buffers, for `gO`, `]]` and `[[`.
local api, fn = vim.api, vim.fn
local M = {}

local function in_markdown(buffer)
  local headings = {}
  local query = vim.treesitter.query.parse('markdown', '[(atx_heading) (setext_heading)] @heading')
  for _, node in query:iter_captures(vim.treesitter.get_parser(buffer, 'markdown'):parse()[1]:root(), buffer) do
    local content = node:field('heading_content')[1]
    local text = content and vim.trim(vim.treesitter.get_node_text(content, buffer)) or ''
    table.insert(headings, { lnum = node:start() + 1, level = tonumber(node:sexpr():match('_h(%d)_')), text = text })
  end
  return headings
end

local function in_help(buffer)
  local headings, before = {}, ''
  for number, line in ipairs(api.nvim_buf_get_lines(buffer, 0, -1, false)) do
    local text = vim.trim(line:gsub('%s*%*[^*%s]+%*', ''):gsub('%s+~$', ''), nil)
    local level = before:find('^============+$') and 1 or before:find('^%-%-%-%-%-%-%-%-%-%-%-%-+$') and 2
      or line:find('^%u') and text:find('^%u[%u%d .()_-]+$') and 3 or line:find('^%S.* ~$') and 4
    headings[#headings + 1] = level and text ~= '' and { lnum = number, level = level, text = text } or nil
    before = line
  end
  return headings
end

local function headings_of(buffer)
  return (vim.treesitter.language.get_lang(vim.bo[buffer].filetype) == 'markdown' and in_markdown or in_help)(buffer)
end

function M.show_toc(height)
  local buffer = api.nvim_get_current_buf()
  local items = vim.tbl_map(function(heading)
    return { bufnr = buffer, lnum = heading.lnum, text = ('\194\160\194\160'):rep(heading.level - 1) .. heading.text }
  end, headings_of(buffer))
  if items[1] then
    fn.setloclist(0, {}, ' ', { items = items, title = 'Table of contents' })
    vim.cmd('lopen ' .. (height or ''))
    vim.w.qf_toc = api.nvim_buf_get_name(buffer)
    vim.bo.filetype = 'qf'
  end
end

--- Goes `count` headings down, or up, passing over those deeper than `level`.
function M.jump(options)
  local count, here = options.count * vim.v.count1, fn.line('.')
  local ahead = vim.tbl_filter(function(heading)
    return (heading.lnum - here) * count > 0 and heading.level <= (options.level or 6)
  end, headings_of(api.nvim_get_current_buf()))
  local target = ahead[count > 0 and count or #ahead + 1 + count]
  if target then
    vim.cmd("normal! m'")
    api.nvim_win_set_cursor(0, { target.lnum, 0 })
  end
end

return M
