-- `vim.treesitter.language`
local binding = require('vim.treesitter._binding')
local M = {}

--- The file of each language that has been loaded.
local paths = {}
local languages = { help = 'vimdoc', checkhealth = 'vimdoc' }
--- These give way to a parser that has the name of the filetype.
local usual_languages = { sh = 'bash', javascriptreact = 'javascript', typescriptreact = 'tsx', jsonc = 'json' }
--- Neovim always has these, so scripts do not ask first. Without a grammar, their trees are empty and match nothing.
local presumed = { vim = true, vimdoc = true }

local function find(lang)
  local own = ('%s/parser/%s.wasm'):format(binding.own_runtime, lang)
  return lang:find('^[%w_]+$') and (vim.api.nvim_get_runtime_file('parser/' .. lang .. '.wasm', false)[1] or vim.uv.fs_stat(own) and own)
end

function M.add(lang, options)
  options = options or {}
  vim.validate('lang', lang, 'string')
  vim.validate('path', options.path, 'string', true)
  vim.validate('symbol_name', options.symbol_name, 'string', true)
  lang = lang:lower()
  if paths[lang] then
    return true
  end
  if not options.path and not lang:find('^[%w_]+$') then
    return nil, ('Invalid language name "%s"'):format(lang)
  end
  local path = options.path or find(lang)
  if not path then
    return nil, ('No parser for language "%s"'):format(lang)
  end
  local is_loaded, name = pcall(binding.load, path)
  if not is_loaded then
    error(("Failed to load parser for language '%s': %s"):format(lang, path:find('%.wasm$') and name or 'only .wasm parsers can be loaded'))
  elseif name and options.symbol_name and name ~= options.symbol_name then
    error(('Failed to load parser: %s does not define tree_sitter_%s'):format(path, options.symbol_name))
  end
  paths[lang] = path
  return true
end

--- The file of a language's grammar, and whether it only stands in for one. Else nothing, and why.
function M._grammar(lang)
  local is_loaded, problem = M.add(lang)
  if is_loaded then
    return paths[lang:lower()], false
  elseif presumed[lang] then
    return find('json'), true
  end
  return nil, problem
end

function M.get_lang(filetype)
  if filetype == '' then
    return nil
  end
  local main = filetype:match('^[^.]*')
  return languages[filetype] or languages[main] or usual_languages[main] and not find(main) and usual_languages[main] or main
end

function M.get_filetypes(lang)
  local filetypes = { lang }
  for filetype in vim.spairs(vim.tbl_extend('force', usual_languages, languages)) do
    filetypes[#filetypes + 1] = filetype ~= lang and M.get_lang(filetype) == lang and filetype or nil
  end
  return filetypes
end

function M.register(lang, filetypes)
  vim.validate('lang', lang, 'string')
  vim.validate('filetype', filetypes, { 'string', 'table' })
  for _, filetype in ipairs(type(filetypes) == 'table' and filetypes or { filetypes }) do
    languages[filetype] = filetype ~= '' and lang or nil
  end
end

function M.inspect(lang)
  assert(M.add(lang))
  return binding.describe(paths[lang:lower()])
end

function M._complete()
  local files = vim.list_extend(vim.api.nvim_get_runtime_file('parser/*.wasm', true), vim.fn.glob(binding.own_runtime .. '/parser/*.wasm', true, true))
  return vim.list.unique(vim.tbl_map(function(path) return path:match('([^/]*)%.wasm$') end, files))
end

return M
