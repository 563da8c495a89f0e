-- File types that depend on what is in the file. A detector takes the path and the buffer, which may be missing.
local known_clues = require('vim.filetype._clues')
local M = { extension = {}, filename = {} }

local function head_of(buffer, count)
  return buffer and buffer >= 0 and vim.api.nvim_buf_get_lines(buffer, 0, count, false) or {}
end

--- `clues` alternate between a Vim pattern and the type that a line with it shows. The first such line decides.
local function by_clues(lines, clues)
  for _, line in ipairs(lines) do
    for index = 1, #clues, 2 do
      if vim.regex([[\v]] .. clues[index]):match_str(line) then
        return clues[index + 1]
      end
    end
  end
end

local function by_rule(rule, buffer)
  local filetype = by_clues(head_of(buffer, 100), { unpack(rule, 2) }) or rule[1]
  return filetype ~= '' and filetype or nil
end

local function prepare_modula2(buffer)
  vim.b[buffer].modula2 = { dialect = vim.g.modula2_default_dialect or 'pim' }
end

local function near(path, pattern)
  return vim.fn.globpath(vim.fn.escape(vim.fs.dirname(path), ','), pattern) ~= ''
end

local function assembly_dialect(buffer)
  return table.concat(head_of(buffer, 5), ' '):match('%f[%w]asmsyntax=(%w+)')
end

--- What settings and neighbouring files make of the type that the clues gave.
local refinements = {
  ex = function() return vim.g.filetype_euphoria end,
  h = function(filetype) return vim.g.c_syntax_for_h and ({ cpp = 'c', objcpp = 'objc' })[filetype] end,
  inc = function(_, _, buffer) return assembly_dialect(buffer) end,
  m = function(filetype, _, buffer) return filetype == 'matlab' and (head_of(buffer, 1)[1] or ''):find('^%s*/%*') and 'objc' end,
  m4 = function(_, path) return near(path, '{.,..}/configure.ac') and 'config' end,
  tex = function(filetype) return filetype == 'plaintex' and ({ latex = 'tex', context = 'context' })[vim.g.tex_flavor] end,
}

for extension, rule in pairs(known_clues.by_extension) do
  local refine = refinements[extension] or function() end
  M.extension[extension] = function(path, buffer)
    local filetype = vim.g['filetype_' .. extension:lower()] or by_rule(rule, buffer)
    filetype = refine(filetype, path, buffer) or filetype
    return filetype, filetype == 'modula2' and prepare_modula2 or nil
  end
end

for extension in ('asm s S a A'):gmatch('%S+') do
  M.extension[extension] = function(_, buffer)
    return assembly_dialect(buffer) or vim.g.asmsyntax or 'asm'
  end
end

function M.extension.txt(path, buffer)
  local last = buffer and buffer >= 0 and vim.api.nvim_buf_get_lines(buffer, -2, -1, false)[1] or ''
  local settings = (' ' .. last):match('%svim:(.*)') or ''
  return path:find('/doc/[^/]*$') and (':' .. settings .. ':'):find('[:%s]ft=help[:%s]') and 'help' or 'text'
end

function M.filename.README(path)
  for depth = 1, vim.g.filetype_haredoc and (vim.g.haredoc_search_depth or 1) or 0 do
    if near(path, '*.ha') or near(path, ('*/'):rep(depth) .. '*.ha') then
      return 'haredoc'
    end
  end
  return 'text'
end

function M.by_path(path, buffer)
  for pattern, rule in pairs(known_clues.by_path) do
    local filetype = path:find(pattern .. '$') and not path:find('/series$') and by_rule(rule, buffer)
    if filetype then
      return filetype
    end
  end
  return path:find(',v$') and 'rcs' or nil
end

--- The program that a `#!` line names, without a version.
local function program_of(line)
  local words = vim.split((line:match('^#!%s*(.*)') or ''):gsub('%-%-split%-string=', ''), '%s+')
  local program = vim.fs.basename(words[1])
  if program == 'env' then
    program = vim.iter(words):skip(1):find(function(word)
      return not word:find('^%-') and not word:find('=')
    end)
  end
  return program and program:match('^(.-)[%d.]*$')
end

local dialects = { sh = 'is_sh', dash = 'is_dash', bash = 'is_bash', ksh = 'is_kornshell' }

--- The syntax file reads the dialect from a variable.
local function shell(dialect)
  return 'sh', function(buffer)
    if dialect then
      vim.b[buffer][dialects[dialect]] = 1
    end
  end
end

for names, dialect in pairs({
  ['sh .profile'] = false,
  ['bash bats ebuild .bashrc .bash_profile .bash_aliases .bash_logout bashrc PKGBUILD'] = 'bash',
  ['ksh .kshrc'] = 'ksh',
}) do
  for name in names:gmatch('%S+') do
    M[name:find('^[%u.]') and 'filename' or 'extension'][name] = function(_, buffer)
      local program = program_of(head_of(buffer, 1)[1] or '')
      if program == 'zsh' or program == 'csh' or program == 'tcsh' then
        return program
      end
      return shell(dialects[program] and program or dialect)
    end
  end
end

--- `by_program(name)` gives the type of a script for an interpreter.
function M.match(lines, by_program)
  local program = program_of(lines[1] or '') or ''
  if dialects[program] then
    return shell(program)
  elseif program ~= '' then
    return by_program(program)
  end
  local is_diff = (lines[1] or ''):find('^%-%-%- ') and (lines[2] or ''):find('^%+%+%+ ')
  return is_diff and 'diff' or by_clues({ lines[1] }, known_clues.openings) or by_clues(lines, { '^\\% *Virata', 'virata' })
end

return M
