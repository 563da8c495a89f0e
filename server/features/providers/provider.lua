-- `vim.provider`: each field is the module of that name.
return setmetatable({}, {
  __index = function(_, name)
    return require('vim.provider.' .. name)
  end,
})
