-- Applies a server's edits to buffers and files.
local api, fn = vim.api, vim.fn
local positions = require('vim.lsp._positions')
local M = {}

local function is_confirmed(edits, annotations)
  local labels = {}
  for _, edit in ipairs(edits) do
    local annotation = edit.annotationId and (annotations or {})[edit.annotationId]
    labels[#labels + 1] = annotation and annotation.needsConfirmation and annotation.label or nil
  end
  return #labels == 0 or fn.confirm('Apply all changes?\n' .. table.concat(vim.list.unique(labels), '\n'), '&Yes\n&No', 1, 'Question') == 1
end

--- The last first, so that each leaves the places of the others alone.
local function in_order(edits)
  local ordered = {}
  for index, edit in ipairs(edits) do
    local from, to = edit.range.start, edit.range['end']
    if positions.is_before(to, from) then
      from, to = to, from
    end
    ordered[index] = { from = from, to = to, index = index, lines = vim.split(edit.newText:gsub('\r\n?', '\n'), '\n') }
  end
  table.sort(ordered, function(left, right)
    return positions.is_before(right.from, left.from) or not positions.is_before(left.from, right.from) and left.index > right.index
  end)
  return ordered
end

--- Tells whether the edit reached past the last line, whose break the buffer does not hold as text.
local function apply_edit(buffer, edit, decode)
  local line_count = api.nvim_buf_line_count(buffer)
  local row, column = decode(edit.from)
  local end_row, end_column = decode(edit.to)
  if row >= line_count then
    api.nvim_buf_set_lines(buffer, line_count, line_count, true, edit.lines)
    return true
  end
  local is_past_end = end_row >= line_count
  local last_line = positions.line_reader(buffer)(math.min(end_row, line_count - 1))
  if is_past_end then
    end_row, end_column = line_count - 1, #last_line
  elseif edit.to.character > #last_line and #edit.lines > 1 and edit.lines[#edit.lines] == '' then
    table.remove(edit.lines)
  end
  api.nvim_buf_set_text(buffer, row, column, end_row, end_column, edit.lines)
  return is_past_end
end

local function restore_marks(buffer, marks)
  for _, mark in ipairs(marks) do
    local name, line = mark.mark:match("^'(%l)$"), math.min(mark.pos[2], api.nvim_buf_line_count(buffer))
    if name then
      local length = #api.nvim_buf_get_lines(buffer, line - 1, line, true)[1]
      api.nvim_buf_set_mark(buffer, name, line, math.min(mark.pos[3] - 1, length), {})
    end
  end
end

function M.apply_text_edits(edits, buffer, encoding, annotations)
  vim.validate('text_edits', edits, 'table')
  vim.validate('bufnr', buffer, 'number')
  vim.validate('position_encoding', encoding, 'string')
  if #edits == 0 or not is_confirmed(edits, annotations) then
    return
  end
  buffer = vim._resolve_bufnr(buffer)
  fn.bufload(buffer)
  vim.bo[buffer].buflisted = true
  local marks, decode, has_reached_end = fn.getmarklist(buffer), positions.decoder(buffer, encoding), false
  for _, edit in ipairs(in_order(edits)) do
    has_reached_end = apply_edit(buffer, edit, decode) or has_reached_end
  end
  local options = vim.bo[buffer]
  local ends_in_break = options.endofline or options.fixendofline and not options.binary
  if has_reached_end and ends_in_break and api.nvim_buf_get_lines(buffer, -2, -1, true)[1] == '' then
    api.nvim_buf_set_lines(buffer, -2, -1, true, {})
  end
  restore_marks(buffer, marks)
end

--- Some servers send version 0 for a text whose version they do not know.
local function is_outdated(document)
  local version = tonumber(document.version) or 0
  return version > 0 and version < positions.versions[vim.uri_to_bufnr(document.uri)]
end

--- The URI of the first document that has changed since a workspace edit was made for it.
function M._outdated_in(edit)
  local seen = {}
  for _, change in ipairs(edit.documentChanges or {}) do
    local document = change.textDocument
    if document and not seen[document.uri] and is_outdated(document) then
      return document.uri
    end
    seen[document and document.uri or change.newUri or change.uri] = true
  end
end

--- Only the first edit of a series is checked for its age, since it changes the version.
function M.apply_text_document_edit(edit, index, encoding, annotations)
  local document = edit.textDocument
  if (index or 1) == 1 and is_outdated(document) then
    return print('Buffer ', document.uri, ' newer than edits.')
  end
  M.apply_text_edits(edit.edits, vim.uri_to_bufnr(document.uri), encoding or 'utf-16', annotations)
end

local function buffers_under(path)
  return vim.tbl_filter(function(buffer)
    local name = api.nvim_buf_get_name(buffer)
    return name == path or vim.startswith(name, path .. '/')
  end, api.nvim_list_bufs())
end

function M.rename(old, new, opts)
  local overwrites = opts and opts.overwrite
  local conflicts = buffers_under(new)
  if not overwrites and (vim.uv.fs_stat(new) or vim.iter(conflicts):any(api.nvim_buf_is_loaded)) then
    return vim.notify(new .. ' already exists. Skipping rename.', vim.log.levels.ERROR)
  end
  fn.mkdir(vim.fs.dirname(new), 'p')
  local moved = buffers_under(old)
  assert(vim.uv.fs_rename(old, new))
  if vim.uv.fs_stat(fn.undofile(old)) then
    fn.rename(fn.undofile(old), fn.undofile(new))
  end
  for _, buffer in ipairs(conflicts) do
    api.nvim_buf_delete(buffer, { force = true })
  end
  for _, buffer in ipairs(moved) do
    local name = api.nvim_buf_get_name(buffer)
    if api.nvim_buf_is_loaded(buffer) then
      vim._with({ buf = buffer, keepalt = true, silent = true }, function()
        vim.cmd('saveas! ' .. fn.fnameescape(new .. name:sub(#old + 1)))
      end)
    end
  end
  for _, buffer in ipairs(buffers_under(old)) do
    api.nvim_buf_delete(buffer, { force = true })
  end
end

local file_operations = {}

function file_operations.rename(change, opts)
  M.rename(vim.uri_to_fname(change.oldUri), vim.uri_to_fname(change.newUri), opts)
end

function file_operations.create(change, opts)
  local path = vim.uri_to_fname(change.uri)
  if opts.overwrite or not vim.uv.fs_stat(path) then
    fn.mkdir(vim.fs.dirname(path), 'p')
    if not vim.endswith(path, '/') then
      assert(io.open(path, 'w')):close()
    end
  end
  fn.bufadd(path)
end

function file_operations.delete(change, opts)
  local path = vim.uri_to_fname(change.uri)
  if vim.uv.fs_lstat(path) or not opts.ignoreIfNotExists then
    assert(fn.delete(path, opts.recursive and 'rf' or fn.isdirectory(path) == 1 and 'd' or '') == 0, 'Could not delete file: ' .. path)
    for _, buffer in ipairs(buffers_under(path)) do
      api.nvim_buf_delete(buffer, { force = true })
    end
  end
end

function M.apply_workspace_edit(edit, encoding)
  vim.validate('position_encoding', encoding, 'string')
  edit = vim.lsp.protocol._without_nulls(edit)
  local outdated = M._outdated_in(edit)
  if outdated then
    return print('Buffer ', outdated, ' newer than edits.')
  end
  local times_edited = vim.defaulttable(function() return 0 end)
  for _, change in ipairs(edit.documentChanges or {}) do
    if change.kind then
      assert(file_operations[change.kind], 'Unsupported change: ' .. change.kind)(change, change.options or {})
    else
      local uri = change.textDocument.uri
      times_edited[uri] = times_edited[uri] + 1
      M.apply_text_document_edit(change, times_edited[uri], encoding, edit.changeAnnotations)
    end
  end
  for uri, edits in pairs(not edit.documentChanges and edit.changes or {}) do
    M.apply_text_edits(edits, vim.uri_to_bufnr(uri), encoding, edit.changeAnnotations)
  end
end

return M
