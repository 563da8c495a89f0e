-- `vim.keymap`
local api, validate = vim.api, vim.validate
local M = {}

--- The buffer that `opts` names, under the key's present or its former name.
local function buffer_of(opts)
  validate('buf', opts.buf, 'number', true)
  if opts.buf and opts.buffer ~= nil then
    error('Conflict: `buf` and `buffer` cannot both be given', 3)
  end
  return opts.buf or opts.buffer == true and 0 or opts.buffer
end

local function list_of(modes)
  return type(modes) == 'table' and modes or { modes }
end

function M.set(modes, lhs, rhs, opts)
  validate('modes', modes, { 'string', 'table' })
  validate('lhs', lhs, 'string')
  validate('rhs', rhs, { 'string', 'function' })
  validate('opts', opts, 'table', true)
  local options = vim.tbl_extend('force', {}, opts or {})
  local buffer = buffer_of(options)
  options.noremap = not options.remap
  options.buf, options.buffer, options.remap = nil, nil, nil
  if options.expr and options.replace_keycodes ~= false then
    options.replace_keycodes = true
  end
  if type(rhs) == 'function' then
    options.callback, rhs = rhs, ''
  end
  for _, mode in ipairs(list_of(modes)) do
    if buffer then
      api.nvim_buf_set_keymap(buffer, mode, lhs, rhs, options)
    else
      api.nvim_set_keymap(mode, lhs, rhs, options)
    end
  end
end

function M.del(modes, lhs, opts)
  validate('mode', modes, { 'string', 'table' })
  validate('lhs', lhs, 'string')
  validate('opts', opts, 'table', true)
  local buffer = buffer_of(opts or {})
  for _, mode in ipairs(list_of(modes)) do
    if buffer then
      api.nvim_buf_del_keymap(buffer, mode, lhs)
    else
      api.nvim_del_keymap(mode, lhs)
    end
  end
end

return M
