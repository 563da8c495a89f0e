-- What tells apart the languages that share an extension. A rule starts with the type that is taken without any clue.
-- Then very magic patterns alternate with the type that a line with one shows. The first such line decides.
local objective_c = [[^\s*(#\s*import|\@(interface|implementation|protocol|class|end))>]]
local forth = [[^([\\(:{]\s|OPTIONAL\s)]]
local rapid = [[\c^\s*(\%\%\%|module\s+[^ \t(;.]+\s*(\(|$))]]
local modula2 = [[^\s*(\(\*|((IMPLEMENTATION|DEFINITION)\s+)?MODULE\s+\w+\s*(\[.*\])?;)]]
local routine = [[^ROUTINE\s]]
local pascal = [[\c^\s*(\{|\(\*|(program|unit|library|uses|procedure|function|const|type|var)>)]]
local prolog = [[:-|^\s*(\%(\s|$)|/\*)|^\l\w*\(.*\)\.$]]
local assembly = [[^\s*;]]
local visual_basic = [[\c^\s*(Attribute VB_|Begin VB\.|VERSION \d+\.\d+|Option Explicit)]]
local xml = [[^\s*\<\?\s*xml]]
local php = [[\<\?php]]
local manual = { '', [=[^[.'](\\"|\s*(TH|SH|Dd|Dt|so|de|ds|if|ie)>)]=], 'nroff' }

local by_extension = {
  app = { '', [[^\s*(\{\s*)?application\s*,]], 'erlang' },
  asa = { 'aspvbs' },
  asp = { 'aspvbs', [[\cperlscript]], 'aspperl' },
  bas = {
    'basic',
    visual_basic, 'vb',
    [[\c^\s*(/'|#\s*\a|option\s+(byval|dynamic|escape|nokeyword|static)>|(extern|namespace|scope|union)>)]], 'freebasic',
    [[\c^\s*(\$\a|option\s+_|_\a)]], 'qb64',
  },
  cfg = { 'cfg', [[\c^(EIO|MMC|MOC|PROC|SIO|SYS):CFG]], 'rapid' },
  ch = { 'chill', [[^\@]], 'change', [[\cMODULE]], 'chill', [[^\s*#\s*include|main\s*\(|//]], 'ch' },
  cl = { 'lisp', [[^\s*(/[*/]|#|(__)?kernel>)]], 'opencl' },
  cls = {
    'st',
    [=[^[%\\]]=], 'tex',
    visual_basic, 'vb',
    [[\c^\s*(Class|Import|Include|IncludeGenerator)\s+[%A-Z][0-9A-Z.]*(\s+(Extends|\[)|\s*$)]], 'objectscript',
    [[^#!.*<(rexx|regina)>|^\s*(/\*|::\a)]], 'rexx',
  },
  cmd = { 'dosbatch', [[^\s*(--?\a\w*|MEMORY|SECTIONS)>]], 'lnk', [[^/\*]], 'rexx' },
  com = { 'dcl', [[^\$(ORIGIN|TTL)>|<IN\s+SOA>]], 'bindzone' },
  d = { 'd', [[^\s*(module|import)>]], 'd', [[^#!\S+dtrace|#pragma\s+D\s+option|:\S{-}:\S{-}:]], 'dtrace' },
  dat = { '', [[\c^\s*(\&\w+|defdat>)]], 'krl' },
  def = { 'def', modula2, 'modula2' },
  dsl = { 'structurizr', [[^\s*\<!]], 'dsl' },
  dsp = { 'faust', [[^# Microsoft Developer Studio]], 'make' },
  e = { 'eiffel', [[^\s*(\<'|'\>)\s*$]], 'specman' },
  ent = { 'dtd', [=[^\s*[#{}]]=], 'cl', [[\S]], 'dtd' },
  ex = { 'elixir', [[^(--|(ifdef|include)>)]], 'euphoria3' },
  f = { 'fortran', forth, 'forth' },
  frm = { 'form', visual_basic, 'vb' },
  fs = { 'fsharp', forth, 'forth' },
  grc = { 'yaml', xml, 'xml' },
  h = { 'cpp', objective_c, 'objcpp' },
  hook = { '', [[^\[Trigger\]$]], 'confini' },
  html = {
    'html',
    [[\@(if|for|defer|switch)\s*[({]|\*ng(If|For)|\<ng-(template|content)]], 'htmlangular',
    [[<DTD\s+XHTML\s]], 'xhtml',
    [[\{\%\s*(extends|block|load|if|for|include|comment|csrf_token|url|with)>|\{#\s]], 'htmldjango',
    [[\<(extend\s|super\>)]], 'superhtml',
  },
  hw = { 'virata', php, 'php' },
  i = { 'progress', [[^\s*\%(module|\{)]], 'swig', assembly, 'asm' },
  idl = { 'idl', [[\c^\s*import\s+"(unknwn|objidl)\.idl"]], 'msidl' },
  inc = {
    'pov',
    routine, 'objectscript_routine',
    [[\cperlscript]], 'aspperl',
    [[\<\%]], 'aspvbs',
    [[\<\?]], 'php',
    pascal, 'pascal',
    [[^\s*((require|inherit)\s|\u[[:alnum:]_:${}/-]*\s+(\?{1,2}\=|[:+.]?\=|\=[+.])\s+")]], 'bitbake',
  },
  install = { 'sh', php, 'php' },
  int = { 'hex', routine, 'objectscript_routine' },
  ll = { 'lifelines', [[^\s*(;|(target|source_filename|define|declare)>)]], 'llvm', [[^\%[{%]|^\%option]], 'lex' },
  lsl = { 'lsl', [[^\s*\%|:\s*trait\s*$]], 'larch' },
  m = {
    'matlab',
    objective_c, 'objc',
    [[^\s*(//|#\s*(include|define|if|ifn?def|pragma)>)]], 'objc',
    [[^\s*(#|\%!|unwind_protect>)|<end(function|if|for|while|_try_catch)>]], 'octave',
    [[^\s*\%]], 'matlab',
    [[^\s*\(\*]], 'mma',
    [[\c^\s*(--|(type|var)>)]], 'murphi',
  },
  m4 = { 'm4', [[^\s*A[CMS]_]], 'config' },
  mac = { 'asm', routine, 'objectscript_routine' },
  map = { 'map', [[^\*{20,}$]], 'lnkmap' },
  mc = { 'm4', [[^\s*(#|dnl)]], 'm4', assembly, 'msmessages' },
  md = { 'markdown' },
  mm = { 'nroff', [[^\s*(#\s*(include|import)>|\@import>|/\*)]], 'objcpp' },
  mms = { 'mmix', [[^\s*(\%|//)|^\*]], 'mmix', [[^\s*#]], 'make' },
  mod = { 'modsim3', [[^\s*module\s+\w+\s*\.\s*(\%|$)]], 'lprolog', modula2, 'modula2', rapid, 'rapid' },
  ms = { 'xmath', [[^\.]], 'nroff' },
  p = { 'progress', pascal, 'pascal' },
  patch = { 'diff', [[^From \x{40,} Mon Sep 17 00:00:00 2001$]], 'gitsendemail' },
  pl = { 'perl', [[^\s*((use|my|sub|package)>|#)]], 'perl', prolog, 'prolog' },
  pp = { 'puppet', pascal, 'pascal' },
  prg = { 'clipper', rapid, 'rapid' },
  pro = { 'idlang', prolog, 'prolog' },
  r = { 'r', [[\c<rebol>]], 'rebol', [[^\s*#]], 'r', [[^\s*/\*]], 'rexx' },
  rul = { 'diva', [[\cInstallShield]], 'ishd' },
  rules = { 'hog', [[^\s*(ACTION|SUBSYSTEMS?|KERNEL)[=!]\=]], 'udevrules', [[polkit\.add]], 'javascript' },
  sa = { 'sather', assembly, 'tiasm' },
  sc = { 'scala', [[^\s*(\+\s*\u\w*\s*\{|\*\l\w*\s*\{|classvar\s|var\s*\<)|\^this>]], 'supercollider' },
  scd = { 'supercollider', [[^\S+\(\d\w*\)(\s+".*")?$]], 'scdoc' },
  sgml = { 'sgml', [[linuxdoc]], 'sgmllnx', [[\<!DOCTYPE.*DocBook]], 'docbk' },
  sig = { '', [[^\s*(/\*|\%|sig\s+\a)]], 'lprolog', [[^\s*(\(\*|(signature|structure)\s+\a)]], 'sml' },
  sil = { 'sil', [=[^\s*[\\%]]=], 'sile', [[\S]], 'sil' },
  smi = { 'mib', [[\c<smil>]], 'smil' },
  smil = { 'smil', xml, 'xml' },
  sql = { 'sql' },
  src = { '', [[\c^\s*(\&\w+|(global\s+)?def(fct)?>)]], 'krl' },
  sys = { 'bat', rapid, 'rapid' },
  t = { 'tads', [[^\s*use\s+\k|^#!.*perl]], 'perl', [[^\.\a]], 'nroff' },
  tex = {
    'plaintex',
    [[^\%\&\s*plain]], 'plaintex',
    [[^\%\&\s*\a*latex|^\s*\\(documentclass|usepackage|begin\{|(re)?newcommand|(sub)*section|chapter)]], 'tex',
    [[^\%\&\s*context|^\s*\\(start|setup|usemodule|enablemode|unprotect)]], 'context',
  },
  tf = { 'tf', [=[^\s*(;|/\a)]=], 'tf', [[\S]], 'terraform' },
  ts = { 'typescript', xml, 'xml' },
  ttl = { 'teraterm', [[\c^\@?(prefix|base)\s]], 'turtle' },
  typ = { 'typst', [[^(CASE\s*\=|TYPE\s)]], 'sql' },
  v = {
    'v',
    [[^\s*(module\s+\w+\s*[#(;]|endmodule>)|;\s*(//.*)?$]], 'verilog',
    [[^\s*(Require|Theorem|Lemma|Definition)>]], 'coq',
  },
  vba = { 'vb', [[^(" Vimball|UseVimball)]], 'vim' },
  w = { 'cweb', [[^\&(ANALYZE|GLOBAL-DEFINE)]], 'progress' },
  web = { 'winbatch', [[^\%]], 'web' },
  xml = { 'xml', [[\<!DOCTYPE.*DocBook]], 'docbk' },
  xpm = { 'xpm', 'XPM2', 'xpm2' },
}
local aliases = [[
  htm:html shtml:html Cfg:cfg CFG:cfg Dat:dat DAT:dat Src:src SRC:src Mod:mod MOD:mod Prg:prg PRG:prg
  E:e PL:pl SYS:sys Sys:sys module:hw pkg:hw sgm:sgml
]]
for alias, extension in aliases:gmatch('(%w+):(%w+)') do
  by_extension[alias] = by_extension[extension]
end
for section in ('1 2 3 4 5 6 7 8 9 0p 1p 3p 3pm 3ssl'):gmatch('%S+') do
  by_extension[section] = manual
end

local foam = { '', '^FoamFile', 'foam' }

--- By a Lua pattern for the end of the path.
local by_path = {
  ['%.git/.*'] = { '', [[^(\x{40,}>|ref: )]], 'git' },
  ['/debian/patches/.*'] = { '', '^---', '', [[^(Description|Subject|Origin|Bug|Forwarded|Author|From):]], 'dep3patch' },
  ['/etc/config/.*'] = { '', [[^\s*(config|package)\s+\S]], 'uci' },
  ['/%w*Dict[^/]*'] = foam,
  ['/%w*Properties[^/]*'] = foam,
  ['/0/[^/]*'] = foam,
  ['/0%.orig/[^/]*'] = foam,
}

--- For a file whose name says nothing, by its first line.
local openings = {
  [[^\<\?\s*xml.*\?\>]], 'xml',
  [[\c\<!DOCTYPE\s+html]], 'html',
  [[^\<\?php]], 'php',
  [[^(diff\s|Index:\s|Only in |\d+(,\d+)?[acd]\d+(,\d+)?$)]], 'diff',
  [[^(commit|tree|object) \x{40,}]], 'git',
  [[\c^(From \S+ .* (19|20)\d\d$|Return-Path:\s)]], 'mail',
  [[^#(compdef|autoload)>]], 'zsh',
  [[^#n(\s|$)]], 'sed',
  [[^(comment_char|escape_char) ]], 'fdcc',
  [[^\%YAML]], 'yaml',
  [[^\%PDF-]], 'pdf',
  [[^\%!\s*PS]], 'postscr',
  [[-\*-\s*C\+\+\s*-\*-]], 'cpp',
  [[^([0-9:.]+ +)?execve\(|^__libc_start_main]], 'strace',
  [[^File: .*\.info.*Node:]], 'info',
  [[^#\s+Reconstructed via infocmp]], 'terminfo',
  [[^/\* XPM \*/]], 'xpm',
  [[^\$(ORIGIN|TTL)>|^; \<\<\>\> DiG]], 'bindzone',
}

return { by_extension = by_extension, by_path = by_path, openings = openings }
