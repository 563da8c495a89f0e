-- Turning lines into comments and back, by 'commentstring'.
local api = vim.api
local M = {}

--- The text before and after a comment, with a pattern for each that leaves out the blanks.
local function markers()
  local template = vim.bo.commentstring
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

function M.toggle_lines(first, last)
  local marks = markers()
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
    M.toggle_lines(from[1], to[1])
  end
  return ''
end

--- Selects the comment lines around the cursor.
function M.textobject()
  local marks, cursor = markers(), vim.fn.line('.')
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
