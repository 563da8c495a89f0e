-- A server's documentation as lines of Markdown.
local M = {}

local entities = { lt = '<', gt = '>', amp = '&', quot = '"', apos = "'", ensp = ' ', emsp = ' ', nbsp = ' ' }

local function is_blank(line)
  return not line:find('%S')
end

function M.trim_empty_lines(lines)
  local first, last = 1, #lines
  while lines[first] == '' do
    first = first + 1
  end
  while last > first and lines[last] == '' do
    last = last - 1
  end
  return vim.list_slice(lines, first, last)
end

--- Some servers put many blank lines around `@param` and `@return`. One stays before each, and none inside.
local function tidy_tags(lines)
  local tidy, is_in_tag = {}, false
  for _, line in ipairs(lines) do
    if line:find('^%s*@%*?param') or line:find('^%s*@%*?return') then
      while tidy[#tidy] == '' do
        tidy[#tidy] = nil
      end
      tidy[#tidy + 1], is_in_tag = #tidy > 0 and '' or nil, true
    end
    tidy[#tidy + 1] = not (is_in_tag and line == '') and line or nil
  end
  return tidy
end

function M.convert_input_to_markdown_lines(input, lines)
  lines = lines or {}
  if type(input) == 'string' or input.kind then
    vim.list_extend(lines, tidy_tags(vim.split(input.value or type(input) == 'string' and input or '', '\r?\n', { trimempty = true })))
  elseif input.language then
    vim.list_extend(lines, vim.split(('```%s\n%s\n```'):format(input.language, input.value or ''), '\r?\n'))
  else
    for _, part in ipairs(input) do
      M.convert_input_to_markdown_lines(part, lines)
    end
  end
  return lines
end

--- The byte offsets of a parameter in its signature's label.
local function parameter_span(signature, index, triggers)
  local wanted = signature.parameters[index].label
  if type(wanted) == 'table' then
    return vim.str_byteindex(signature.label, 'utf-16', wanted[1], false), vim.str_byteindex(signature.label, 'utf-16', wanted[2], false)
  end
  local first, last = nil, 0
  for _, trigger in ipairs(triggers or {}) do
    local found = signature.label:find(trigger, 1, true)
    last = found and (last == 0 or found < last) and found or last
  end
  for each = 1, index do
    first, last = signature.label:find(tostring(signature.parameters[each].label), last + 1, true)
    if not first then
      return nil
    end
  end
  return first - 1, last
end

local function row_and_column(text, offset)
  local before = vim.split(text:sub(1, offset), '\n')
  return #before - 1, #before[#before]
end

function M.convert_signature_help_to_markdown_lines(help, filetype, triggers)
  help = vim.lsp.protocol._without_nulls(help)
  local signature = help.signatures and (help.signatures[(help.activeSignature or 0) + 1] or help.signatures[1])
  if not signature then
    return nil
  end
  local lines = M.convert_input_to_markdown_lines(filetype and { language = filetype, value = signature.label } or signature.label)
  if signature.documentation then
    M.convert_input_to_markdown_lines({ '---', signature.documentation }, lines)
  end
  local index = (signature.activeParameter or help.activeParameter or 0) + 1
  local parameter = (signature.parameters or {})[index]
  if not parameter then
    return lines
  end
  M.convert_input_to_markdown_lines(parameter.documentation or '', lines)
  local from, to = parameter_span(signature, index, triggers)
  if not from then
    return lines
  end
  local row, column = row_and_column(signature.label, from)
  local end_row, end_column = row_and_column(signature.label, to)
  local fence = filetype and 1 or 0
  return lines, { row + fence, column, end_row + fence, end_column }
end

--- Drops blank lines that say nothing, and draws rules across `opts.width`.
function M._normalize_markdown(lines, opts)
  local kept, rule = {}, ('─'):rep(opts and opts.width or 80)
  for _, line in ipairs(vim.split(table.concat(lines, '\n'):gsub('\r', ''), '\n', { trimempty = true })) do
    if line:find('^%s*%-%-%-+%s*$') or line:find('^%s*___+%s*$') then
      kept[#kept + (kept[#kept] == '' and 0 or 1)] = rule
    elseif not (is_blank(line) and (kept[#kept] == '' or kept[#kept] == rule)) then
      kept[#kept + 1] = is_blank(line) and '' or line
    end
  end
  return kept
end

--- Fills a buffer with the text, less its fences and entities.
function M.stylize_markdown(buffer, lines, opts)
  local plain, is_in_code = {}, false
  for index, line in ipairs(lines) do
    if not line:find('^%s*```') then
      plain[#plain + 1] = is_in_code and line or line:gsub('&(%a+);', entities)
    else
      plain[#plain + 1] = is_in_code and opts and opts.separator and index < #lines and '---' or nil
      is_in_code = not is_in_code
    end
  end
  plain = M._normalize_markdown(plain, { width = vim.lsp.util._make_floating_popup_size(plain, opts) })
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, plain)
  return plain
end

return M
