-- File types that depend on what is in the file. A detector takes the path and the buffer, which may be missing.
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

local objective_c = [[^\s*(#\s*import|\@(interface|implementation|protocol|class|end))>]]
local shared_extensions = {
  bas = { 'basic', [[\c^\s*(Attribute VB_|Begin VB\.)]], 'vb', [[\c^\s*#(define|include|lang)>]], 'freebasic' },
  cfg = { 'cfg' },
  cls = { 'st', [[^[%\\].*]], 'tex', [[^VERSION 1\.0 CLASS]], 'vb' },
  d = { 'd', [[^\s*(module|import)>]], 'd', [[^#!\S+dtrace|#pragma\s+D\s+option]], 'dtrace' },
  def = { 'def', [[^\s*DEFINITION MODULE>]], 'modula2' },
  f = { 'fortran', [[^[\\:]\s]], 'forth' },
  fs = { 'fsharp', [[^[\\:(]\s]], 'forth' },
  h = { 'cpp', objective_c, 'objcpp' },
  html = { 'html', [[<DTD\s+XHTML\s]], 'xhtml', [[\{\%\s*(extends|block|load|if|for|include)>]], 'htmldjango' },
  inc = { 'pov', [[\<\?]], 'php', [[\<\%]], 'aspvbs', [[^\s*(\{|\(\*)]], 'pascal' },
  m = { 'matlab', objective_c, 'objc', [[^\s*(//|#\s*include>)]], 'objc', [[^\s*(#|end(function|if|for)>)]], 'octave', [[^\s*\(\*]], 'mma' },
  md = { 'markdown' },
  patch = { 'diff', [[^From \x{40,} Mon Sep 17 00:00:00 2001$]], 'gitsendemail' },
  pl = { 'perl', [[^\s*(use|my|sub|#!)]], 'perl', [[:-|^\s*(\%|/\*)]], 'prolog' },
  pp = { 'puppet', [[\c^\s*(\{|(program|unit|library|uses)>)]], 'pascal' },
  r = { 'r', [[\c<rebol>]], 'rebol', [[^\s*/\*]], 'rexx' },
  sql = { 'sql' },
  tex = { 'plaintex', [[^\s*\\(documentclass|usepackage|begin\{|(re)?newcommand|(sub)*section|chapter)]], 'tex', [[^\s*\\(start|setup)\a]], 'context' },
  ts = { 'typescript', [[^\<\?xml]], 'xml' },
  typ = { 'typst', [[^(CASE\s*\=|TYPE\s)]], 'sql' },
  v = { 'v', [[^\s*(module\s+\w+\s*[#(;]|endmodule>)|;\s*(//.*)?$]], 'verilog', [[^\s*(Require|Theorem|Lemma|Definition)>]], 'coq' },
}
shared_extensions.htm = shared_extensions.html

for extension, rule in pairs(shared_extensions) do
  M.extension[extension] = function(_, buffer)
    return vim.g['filetype_' .. extension] or by_clues(head_of(buffer, 100), { unpack(rule, 2) }) or rule[1]
  end
end

local detect_header = M.extension.h
function M.extension.h(path, buffer)
  local filetype = detect_header(path, buffer)
  return vim.g.c_syntax_for_h and ({ cpp = 'c', objcpp = 'objc' })[filetype] or filetype
end

function M.extension.txt(path, buffer)
  local last = buffer and buffer >= 0 and vim.api.nvim_buf_get_lines(buffer, -2, -1, false)[1] or ''
  return path:find('/doc/[^/]*$') and last:find('%f[%w]vim:.*%f[%w]ft=help%f[%W]') and 'help' or 'text'
end

--- The program that a `#!` line names, without a version.
local function program_of(line)
  local words = vim.split(line:match('^#!%s*(.*)') or '', '%s+')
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

local openings = {
  [[^\<\?\s*xml.*\?\>]], 'xml',
  [[\c\<!DOCTYPE\s+html]], 'html',
  [[^\<\?php]], 'php',
  [[^(diff\s|Index:\s|Only in |\d+(,\d+)?[acd]\d+(,\d+)?$)]], 'diff',
  [[^(commit|tree|object) \x{40,}]], 'git',
  [[^From \S+ .* (19|20)\d\d$]], 'mail',
  [[^#compdef>]], 'zsh',
  [[^\%YAML]], 'yaml',
  [[^\%PDF-]], 'pdf',
  [[^\%!\s*PS]], 'postscr',
}

--- `by_program(name)` gives the type of a script for an interpreter.
function M.match(lines, by_program)
  local program = program_of(lines[1] or '') or ''
  if dialects[program] then
    return shell(program)
  elseif program ~= '' then
    return by_program(program)
  end
  local is_diff = (lines[1] or ''):find('^%-%-%- ') and (lines[2] or ''):find('^%+%+%+ ')
  return is_diff and 'diff' or by_clues({ lines[1] }, openings)
end

return M
