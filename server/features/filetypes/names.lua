-- File types by name. Each entry is a type, a colon and its keys; a type that is alone is its own extension.
local function table_of(entries)
  local types = {}
  for entry in entries:gmatch('%S+') do
    local filetype, keys = entry:match('^([^:]+):?(.*)')
    for key in (keys == '' and filetype or keys):gmatch('[^,]+') do
      types[key] = filetype
    end
  end
  return types
end

local extension = table_of([[
  ada:ada,adb,ads applescript:scpt,applescript arduino:ino,pde asciidoc:adoc,asciidoc asm:asm,s,S astro autohotkey:ahk
  awk:awk,gawk bib bicep bzl:bzl,bazel c cabal cairo clojure:clj,cljs,cljc,edn cmake cobol:cob,cbl coffee conf
  cpp:cpp,cc,cxx,c++,hh,hpp,hxx,ipp,tcc,inl,cppm,ixx,C,H crystal:cr cs:cs,csx csh:csh,tcsh css csv cuda:cu,cuh cue dart
  desktop:desktop,directory dhall diff:diff,rej dockerfile:dockerfile,Dockerfile dosbatch:bat,cmd dosini:ini,INI
  dot:dot,gv dtd dts:dts,dtsi eelixir:eex,leex elixir:ex,exs elm elvish:elv erlang:erl,hrl eruby:erb,rhtml fennel:fnl fish
  forth:4th,fth fortran:F,for,f77,f90,F90,f95,f03,f08 fsharp:fsi,fsx gdscript:gd gleam
  glsl:glsl,vert,frag,geom,comp,tesc,tese gn:gn,gni gnuplot:gpi,gnuplot go graphql:graphql,graphqls,gql
  groovy:groovy,gradle haml handlebars:hbs hare:ha haskell:hs,hsc,hs-boot haxe:hx hcl heex hjson http idris2:idr janet java:java,jav
  javascript:js,mjs,cjs,jsm,es javascriptreact:jsx jinja jproperties:properties jq json:json,jsonp,webmanifest,ipynb,geojson
  json5 jsonc jsonl jsonnet:jsonnet,libsonnet jsp julia:jl just kdl kotlin:kt,kts,ktm ld lean less lex:l,lex,lxx lhaskell:lhs
  liquid lisp:lisp,lsp,el,cl,asd llvm:ll lua:lua,rockspec luau m4 mail:eml make:mk,mak markdown:markdown,mdown,mkd,mkdn
  mermaid:mmd,mermaid mojo mustache nasm nginx nim:nim,nims,nimble ninja nix nroff:nr,roff,tmac,mom,man nu objcpp:mm
  ocaml:ml,mli,mll,mly odin org pascal:pas,dpr pdf pem:pem,cer,crt perl:pm,plx,psgi,t php:php,phtml,phpt po:po,pot pod
  postscr:ps,eps prisma proto ps1:ps1,psm1,psd1 pug purescript:purs pyrex:pyx,pxd python:py,pyw,pyi qml quarto:qmd
  r:R racket:rkt raku:raku,rakumod,p6 rego rescript:res,resi rmd:rmd,Rmd robot ron rst rtf ruby:rb,rbw,gemspec,rake,ru rust:rs
  sass sbt scala:scala,sc scheme:scm,ss,sld scss sed slim sml solidity:sol spec starlark:star stylus:styl svelte svg swift
  systemverilog:sv,svh tcl:tcl,tk teal:tl templ terraform:tf terraform-vars:tfvars tex:latex,sty,dtx,ltx
  texinfo:texi,texinfo text:text thrift toml tsv tutor twig typescript:mts,cts typescriptreact:tsx vala
  vb:vb,vbs vhdl:vhd,vhdl vim vue wat:wat,wast wgsl xhtml xml:xml,csproj,fsproj,plist,rss,atom,wsdl,xaml,xlf,ui
  xsd xslt:xsl,xslt yacc:y,yy,yxx yaml:yaml,yml zig:zig,zon zsh
]])

local filename = table_of([[
  automake:Makefile.am bzl:BUILD,WORKSPACE cmake:CMakeLists.txt config:configure.ac,configure.in crontab:crontab
  csh:.cshrc,.tcshrc,.login dockerfile:Dockerfile,Containerfile,dockerfile dosini:.npmrc,setup.cfg dune:dune,dune-project
  editorconfig:.editorconfig fstab:fstab gdb:.gdbinit gitattributes:.gitattributes
  gitcommit:COMMIT_EDITMSG,MERGE_MSG,TAG_EDITMSG,NOTES_EDITMSG gitconfig:.gitconfig,.gitmodules gitignore:.gitignore
  gitrebase:git-rebase-todo gomod:go.mod gosum:go.sum,go.work.sum gowork:go.work groovy:Jenkinsfile
  json:.prettierrc,Pipfile.lock,flake.lock,composer.lock jsonc:.babelrc,.eslintrc,.jshintrc,.luaurc,tsconfig.json,jsconfig.json
  just:justfile,Justfile kconfig:Kconfig lisp:.emacs lua:.luacheckrc,.busted make:Makefile,makefile,GNUmakefile
  meson:meson.build,meson.options,meson_options.txt muttrc:.muttrc nginx:nginx.conf python:SConstruct,.pythonrc
  readline:.inputrc,inputrc requirements:requirements.txt,constraints.txt ruby:Gemfile,Rakefile,Vagrantfile,Brewfile,.irbrc
  sshconfig:ssh_config sshdconfig:sshd_config sudoers:sudoers tags:tags text:README,LICENSE,COPYING,AUTHORS
  tmux:.tmux.conf,tmux.conf toml:Cargo.lock,Pipfile,uv.lock vim:.vimrc,_vimrc,.exrc,.gvimrc,vimrc,.nvimrc
  xdefaults:.Xdefaults,.Xresources yaml:.clang-format,.clang-tidy,.clangd zsh:.zshrc,.zshenv,.zprofile,.zlogin,.zlogout
]])

local pattern = {
  ['.*%.git/config'] = 'gitconfig',
  ['.*/%.config/git/config'] = 'gitconfig',
  ['.*%.git/info/exclude'] = 'gitignore',
  ['.*/%.config/git/ignore'] = 'gitignore',
  ['.*/%.ssh/config'] = 'sshconfig',
  ['.*/systemd/.*%.service'] = 'systemd',
  ['.*/systemd/.*%.socket'] = 'systemd',
  ['.*/systemd/.*%.timer'] = 'systemd',
  ['.*/nginx/.*%.conf'] = 'nginx',
  ['.*/debian/changelog'] = 'debchangelog',
  ['.*/debian/control'] = 'debcontrol',
  ['.*/queries/.*%.scm'] = 'query',
  ['.*/etc/passwd'] = 'passwd',
  ['.*/etc/group'] = 'group',
}

--- These only apply when the extension says nothing.
for start, filetype in pairs({
  ['[Mm]akefile'] = 'make',
  ['Dockerfile%.'] = 'dockerfile',
  ['[Cc]hange[Ll]og'] = 'changelog',
  ['.*vimrc'] = 'vim',
  ['%.env'] = 'env',
}) do
  pattern[start .. '.*'] = { filetype, { priority = -1 } }
end

local interpreter = table_of([[
  awk:awk,gawk,mawk csh expect fish javascript:node,nodejs,js lua:lua,luajit make perl php python:python,pypy ruby
  scheme:guile sed tcl:tclsh,wish tcsh typescript:deno,ts-node,bun zsh r:Rscript haskell:runghc,runhaskell erlang:escript
]])

return { extension = extension, filename = filename, pattern = pattern, interpreter = interpreter }
