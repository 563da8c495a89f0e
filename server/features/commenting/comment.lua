-- Turning lines into comments and back, by 'commentstring'.
local api = vim.api
local M = {}

--- 'commentstring' at a place: what a highlight query says, or else that of the innermost language there that has one.
local function template_at(row, column)
  local parser = package.loaded['vim.treesitter'] and vim.treesitter.get_parser(0, '')
  if not parser then
    return vim.bo.commentstring
  end
  for capture in vim.iter(vim.treesitter.get_captures_at_pos(0, row, column)):rev() do
    local template = capture.metadata['bo.commentstring'] or vim.tbl_get(capture.metadata, capture.id, 'bo.commentstring')
    if template then
      return template
    end
  end
  local range = { row, column, row, column + 1 }
  if not parser:is_valid(false, range) then
    parser:parse(range, function() end)
  end
  local owner = parser:language_for_range(range)
  while owner:parent() do
    for _, filetype in ipairs(vim.treesitter.language.get_filetypes(owner:lang())) do
      if vim.filetype.get_option(filetype, 'commentstring') ~= '' then
        return vim.filetype.get_option(filetype, 'commentstring')
      end
    end
    owner = owner:parent()
  end
  return vim.bo.commentstring
end

--- The text before and after a comment at a line and column, and each of them without its blanks.
local function markers(place)
  local template = template_at(place[1] - 1, place[2])
  if template == '' then
    api.nvim_echo({ { "Option 'commentstring' is empty.", 'WarningMsg' } }, true, {})
    return
  end
  local left, right = template:match('^(.-)%%s(.*)$')
  if not left then
    error(vim.inspect(template) .. " is not a valid 'commentstring'.", 0)
  end
  return { left = left, right = right, bare_left = vim.trim(left), bare_right = vim.trim(right) }
end

local function is_blank(line)
  return not line:find('%S')
end

local function split_comment(line, left, right)
  return line:match('^(%s*)' .. vim.pesc(left) .. '(.*)' .. vim.pesc(right) .. '(%s-)$')
end

local function is_comment(line, marks)
  return split_comment(line, marks.bare_left, marks.bare_right) ~= nil
end

local function uncommented(line, marks)
  local indent, text, trail = split_comment(line, marks.left, marks.right)
  if not indent then
    indent, text, trail = split_comment(line, marks.bare_left, marks.bare_right)
  end
  return not indent and line or is_blank(text) and text or indent .. text .. trail
end

local function commented(line, marks, indent)
  if is_blank(line) then
    return indent .. marks.bare_left .. marks.bare_right
  end
  return indent .. marks.left .. line:sub(#indent + 1) .. marks.right
end

function M.toggle_lines(first, last, place)
  local marks = markers(place or { first, 0 })
  if not marks then
    return
  end
  local lines, are_comments, least_indent = api.nvim_buf_get_lines(0, first - 1, last, false), true, nil
  for _, line in ipairs(lines) do
    local indent = line:match('^(%s*)%S')
    if indent then
      are_comments = are_comments and is_comment(line, marks)
      least_indent = least_indent and #least_indent <= #indent and least_indent or indent
    end
  end
  for index, line in ipairs(lines) do
    lines[index] = are_comments and uncommented(line, marks) or commented(line, marks, least_indent)
  end
  vim._with({ lockmarks = true }, function()
    api.nvim_buf_set_lines(0, first - 1, last, false, lines)
  end)
end

--- The 'operatorfunc'. Without an argument, it installs itself and gives the key that calls it.
function M.operator(kind)
  if not kind then
    vim.o.operatorfunc = "v:lua.require'vim._comment'.operator"
    return 'g@'
  end
  local from, to = api.nvim_buf_get_mark(0, '['), api.nvim_buf_get_mark(0, ']')
  if from[1] < to[1] or from[1] == to[1] and from[2] <= to[2] then
    M.toggle_lines(from[1], to[1], api.nvim_win_get_cursor(0))
  end
  return ''
end

--- Selects the comment lines around the cursor.
function M.textobject()
  local marks, cursor = markers(api.nvim_win_get_cursor(0)), vim.fn.line('.')
  local function reach(step)
    local line = cursor
    while line + step >= 1 and line + step <= vim.fn.line('$') and is_comment(vim.fn.getline(line + step), marks) do
      line = line + step
    end
    return line
  end
  if marks and is_comment(vim.fn.getline(cursor), marks) then
    vim.cmd(('normal! %dGV%dG'):format(reach(-1), reach(1)))
  end
end

return M
