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
  8th a65 aap abap abc abel:abl abnf acedb:wrm ada:ada,adb,ads,gpr ahdl:tdf aidl aml ampl:run antlr4:g4
  applescript:scpt,applescript arduino:ino,pde art asciidoc:adoc,asciidoc asm:asm,s,S,a,A,lst asn:asn,asn1 astro asy
  atlas:atl,as authzed:zed autohotkey:ahk autoit:au3 ave awk:awk,gawk b:mch,ref,imp basic:bas,bi,bm bass bc bdf
  beancount bib bicep bicep-params:bicepparam bindzone:zone bitbake:bb,bbappend,bbclass blank:bl blueprint:blp bp
  bpftrace:bt brighterscript:bs brightscript:brs bsdl:bsd,bsdl bst btm bzl:bzl,bazel,bxl,BUILD c:c,qc,mdh,epro
  c3:c3,c3i,c3t cabal cairo cangjie:cj capnp cdc cdl cdrtoc:toc cedar cel cf:cfm,cfi,cfc cfg:hgrc ch:chf chaiscript:chai
  chaskell:chs chatito chordpro:chopro,crd,cho,crdpro,chordpro chuck:ck cl:eni clean:dcl,icl
  clojure:clj,cljs,cljc,edn,cljx cmake cmod cobol:cob,cbl,cpy coco:atg coffee conaryrecipe:recipe concerto:cto
  conf:conf,ctags config:at confini:nmconnection context:mkii,mkiv,mkvi,mkxl,mklx cook corn cpon
  cpp:cpp,cc,cxx,c++,hh,hpp,hxx,ipp,tcc,inl,cppm,ixx,C,H,moc,tlh,ccm,cxxm,c++m,mpp cqlang:cql crm crystal:cr
  cs:cs,csx,cake csc csdl csh csp:csp,fdr css csv cterm:con cucumber:feature cuda:cu,cuh cue cupl:pld cuplsim:si
  cynpp:cyn cypher d dafny:dfy dart:dart,drt datascript:ds dax dcd def desc desktop:desktop,directory dhall
  diff:diff,rej djot:dj,djot dockerfile:dockerfile,Dockerfile dosbatch:bat,cmd dosini:ini,INI,vbp,wrap dot:dot,gv
  dracula:drac,drc,lvs,lpe dtd dts:dts,dtsi,dtso,its,keymap,overlay dylan dylanintr:intr dylanlid:lid ecd
  edif:edf,edif,edo eelixir:eex,leex elf:am elixir:ex,exs elm elsa:lc elvish:elv env epuppet:epp erlang:erl,hrl,yaws
  eruby:erb,rhtml esdl esqlc:ec,EC esterel:strl euphoria3:EU,EW,EX,EXU,EXW,eu,ew,exu,exw expect:exp factor falcon:fal
  fan:fan,fwt faust:dsp,lib fennel:fnl,fnlm fga fgl:4gl,4gh,m4gl firrtl:fir fish flix fluent:ftl focexec:fex,focexec
  form:frm forth:4th,fth,ft fortran:F,for,f77,f90,F90,f95,f03,f08,f,fortran,fpp,ftn,F03,F08,F77,F95,FOR,FPP,FTN
  fpcmake:fpc framescript:fsl freebasic:fb fsh fsharp:fsi,fsx,fs func:fc fusion gdb gdmo:mo,gdmo gdresource:tscn,tres
  gdscript:gd gdshader:gdshader,shader gedcom:ged gel gemtext:gmi,gemini gift gitignore:prettierignore gleam
  glsl:glsl,vert,frag,geom,comp,tesc,tese,rgen,rmiss,rchit,rahit,rint,rcall gn:gn,gni gnuplot:gpi,gnuplot go gp grads:gs
  graphql:graphql,graphqls,gql gretl groff:mom,groff groovy:groovy,gradle gsp gyp:gyp,gypi hack:hack,hackpartial haml
  hamster:hsm handlebars:hbs hare:ha haskell:hs,hsc,hs-boot,hsig haskellpersistent:persistentmodels haste:ht
  hastepreproc:htpp haxe:hx hb hcl heex hercules:vc,ev,sum,errsum hex:hex,ihex,ihe,ihx,int,mcs,h32,h80,h86,a43,a90 hjson
  hlsplaylist:m3u,m3u8 hog hollywood:hws hoon html:html,htm,cpt,dtml,pt,stm httest:htt,htb http hurl hy hylo
  ibasic:iba,ibi icon:icn idris2:idr inform:inf,INF initng:ii inko ipkg iss ist:ist,mst j:ijs jal:jal,JAL jam:jpl,jpr
  janet java:java,jav,jsh javacc:jj,jjt javascript:js,mjs,cjs,jsm,es,javascript javascript.glimmer:gjs
  javascriptreact:jsx jess:clp jgraph:jgr jinja jjdescription jovial:jov,j73,jovial
  jproperties:properties,properties_xx,properties_xx_xx jq
  json:json,jsonp,webmanifest,ipynb,geojson,json-patch,jupyterlab-settings,cps,slnf,sublime-project,sublime-settings,sublime-workspace,bd,bda,xci,mcmeta
  json5 jsonc jsonl jsonnet:jsonnet,libsonnet jsp julia:jl just:just,JUST,Just karel:kl,KL kdl kerml kivy:kv kix koka:kk
  kos kotlin:kt,kts,ktm krl:sub,Sub,SUB kscript:ks kwt:k lace:ace,ACE lalrpop latte:latte,lte ld ldif lean
  ledger:ldg,ledger,journal leex:xrl leo less lex:l,lex,lxx,l++ lhaskell:lhs lidris2:lidr lifelines:ll lilypond:ly,ily
  liquid liquidsoap:liq lisp:lisp,lsp,el,cl,asd,L lite:lite,lt livebook:livemd log:log,LOG logtalk:lgt lotos:lot,lotos
  lout:lou,lout lpc:lpc,ulpc lsl lss lua:lua,rockspec,tlu,nse luau lyrics:lrc m3quake:quake m4 mail:eml make:mk,mak
  mallard:page maple:mv,mpl,mws markdown:markdown,mdown,mkd,mkdn,mdwn,md masm mason:mason,mhtml master:mas,master
  matlab:m maxima:demo,dmt,dm1,dm2,dm3,wxm mbsync:mbsyncrc mediawiki:mw,wiki mel mermaid:mmd,mermaid,mmdc mf mgl mgp
  mib:mib,my mix:mix,mixal mlir mma:nb,wl mmp modula2:DEF modula3:m3,mg,i3,ig,lm3 mojo:mojo,🔥 monk:isc,monk,ssc,tsc moo
  moonscript:moon move mp:mp,mpxl,mpiv,mpvi msidl:odl,mof msql mss mupad:mu mush mustache mysql n1ql:n1ql,nql nanorc
  nasm natural:NSA,NSC,NSG,NSL,NSM,NSN,NSP,NSS ncf neon netlinx:axs,axi nginx nickel:ncl nim:nim,nims,nimble ninja nix
  norg nq nqc nroff:nr,roff,tmac,tr,man,me nsis:nsi,nsh ntriples:nt nu numbat:nbt obj objcpp:mm
  objdump:objdump,cppobjdump obse:obl,obse,oblivion,obscript ocaml:ml,mli,mll,mly,mlt,mlp,mlip occam:occ odin
  omnimark:xom,xin opam openroad:or openscad:scad openvpn:ovpn opl:OPL,OPl,OpL,Opl,oPL,oPl,opL,opl ora
  org:org,org_archive pandoc:pandoc,pdk,pd,pdc papp:papp,pxml,pxsl pascal:pas,dpr,lpr
  pbtxt:txtpb,textproto,textpb,pbtxt,aconfig pccts:g pcmk pdf pem:pem,cer,crt,csr perl:pm,plx,psgi,t,al
  php:php,phtml,phpt,php9,ctp,theme,php0,php1,php2,php3,php4,php5,php6,php7,php8 pike:pike,pmod pilrc:rcp pkl:pkl,pcf
  pli:pli,pl1 plm:plm,p36,pac plp plsql:pls,plsql po:po,pot pod poefilter:filter poke:pk pony
  postscr:ps,eps,pfa,afm,epsf,epsi,ai pov ppd ppwiz:it,ih pq prisma privoxy:action proc:pc prolog:pdb promela:pml proto
  prql ps1:ps1,psm1,psd1,pssc ps1xml psf psl ptx pug puppet:pp purescript:purs pyret:arr pyrex:pyx,pxd,pxi,pyx+
  python:py,pyw,pyi,ptl,ipy ql:ql,qll qml:qml,qbs quarto:qmd quickbms:bms r:R,r racket:rkt,rktd,rktl radiance:rad,mat
  raku:raku,rakumod,p6,pm6,t6,pod6,rakudoc,rakutest raml
  rapid:sysx,Sysx,SysX,SYSx,SYSX,modx,Modx,ModX,MODx,MODX,modX,sysX rasi:rasi,rasinc razor:cshtml,razor rbs rc:rc,rch
  rego remind:remind,rem requirements:pip rescript:res,resi reva:frt
  rexx:rex,orx,rxo,rxj,jrexx,rexxj,rexx,testGroup,testUnit rhelp:rd,Rd rib rmd:rmd,Rmd,smd,Smd rnc rng
  rnoweb:rnw,snw,Rnw,Snw robot:robot,resource roc ron routeros:rsc rpcgen:x rpgle:rpgle,rpgleinc rpl
  rrst:rrst,srst,Rrst,Srst rst rtf ruby:rb,rbw,gemspec,rake,ru,rbi,builder,rxml,rjs,rant rust:rs sage salt:sls sas sass
  sbt scala:scala,sc,mill scheme:scm,ss,sld,stsg scilab:sci,sce scss sd sdc sdl:sdl,pr sed sexplib:sexp
  sh:bash,bats,mdd,cygport,envrc,lo,la,lai,eclass shaderslang:slang sieve:siv,sieve sil simula:sim sinda:sin,s85
  sisu:sst,ssm,ssi,-sst,_sst skill:il,ils,cdf slang:sl slice:ice slim slint slrnsc:score smali smarty:tpl
  smcl:hlp,ihlp,smcl smith:smt,smith smithy sml snakemake:smk snobol4:sno,spt solidity:sol solution:sln soy
  sparql:rq,sparql spec spice:sp,spice spup:speedup,spdata,spd spyce:spy,spi sql:tyb,tyc,pkb,pks,zsql sqlj sqr:sqr,sqi
  squirrel:nut srec:s19,s28,s37,mot,srec srt ssa:ass,ssa st starlark:star,ipd,sky,starlark stata:ado,do,imata,mata,class
  stp stylus:styl,stylus supercollider:quark surface:sface svelte svg sway:sw swift:swift,swiftinterface swig:swg,swig
  sysml systemverilog:sv,svh tablegen:td tak tal taskedit:task tcl:tcl,tk,tm,itcl,itk,jacl tcsh teal:tl templ
  template:tmpl tera teraterm:ttl terminfo:ti terraform-vars:tfvars
  tex:latex,sty,dtx,ltx,bbl,pgf,nlo,nls,thm,eps_tex,pygtex,pygstyle,clo,aux,brf,ind,lof,loe,nav,vrb,ins,tikz,bbx,cbx,beamer,pdf_tex
  texinfo:texi,texinfo,txi text:text,txt tf thrift tiger:tig tiltfile:Tiltfile,tiltfile tla tli toml tpp
  trace32:cmm,cmmt,t32 treetop trig tsalt:slt tsscl tssgm tssop tsv tutor twig typescript:mts,cts typescript.glimmer:gts
  typescriptreact:tsx typespec:tsp uc uil:uit,uil ungrammar:ungram unison:u,uu urlshortcut:url usd:usda,usd v:vsh,vv
  vala vb:vb,vbs,sba,dsm,ctl,dob,dsr,pag vdf vdmpp:vpp,vdmpp vdmrt vdmsl:vdm,vdmsl vento:vto vera:vr,vri,vrh
  verilogams:va,vams vhdl:vhd,vhdl,hdl,vbe,vst,vhdl_123,vho vhs:tape vim vmasm:mar voscm:cm vrml:wrl vroom vue
  wat:wat,wast wdl webmacro:wm wgsl winbatch:wbt wit wks wml wsh:wsf,wsc wsml xdefaults:ad xhtml:xhtml,xht xmath:msc,msf
  xml:xml,csproj,fsproj,plist,rss,atom,wsdl,xaml,xlf,ui,xmi,vbproj,tpm,xliff,xul,wpl,cdxml,psc1,mpd,xcu,xlb,xlc,xba,xpr,xpfm,spfm,bxml,mmi,slnx
  xpm xpm2 xquery:xq,xql,xqm,xquery,xqy xs xsd xslt:xsl,xslt yacc:y,yy,yxx,y++ yaml:yaml,yml,eyaml,kyaml,kyml,mplstyle
  yang yara:yara,yar yuck z8a zig:zig,zon ziggy ziggy_schema:ziggy-schema zimbu:zu zimbutempl:zut zserio:zs
  zsh:zsh,zsh-theme,zunit
]])

local filename = table_of([[
  a2ps:a2psrc,.a2psrc alsaconf:.asoundrc ant:build.xml
  apache:.htaccess,access.conf,apache.conf,apache2.conf,httpd.conf,srm.conf,proxy-html.conf apachestyle:proftpd.conf
  apkbuild:APKBUILD aptconf:apt.conf arch:.arch-inventory,=tagging-method
  automake:GNUmakefile.am,makefile.am,Makefile.am bindzone:named.root bzl:BUILD,WORKSPACE,WORKSPACE.bzlmod,BUCK
  bzr:bzr_log.any cabalconfig:cabal.config cabalproject:cabal.project,cabal.project.local calendar
  catalog:catalog,sgml.catalogfile,sgml.catalog cdrdaoconf:.cdrdao cfengine:cfengine.conf cfg:hgrc cgdbrc
  clojure:init.trans,.trans cmake:CMakeLists.txt cmakecache:CMakeCache.txt codeowners:CODEOWNERS
  conf:auto.master,texdoc.cnf,.x11vncrc,.chktexrc,.ripgreprc,ripgreprc config:configure.ac,configure.in,aclocal.m4
  confini:pacman.conf,paru.conf,mpv.conf cpp:.cling_history crontab
  csh:.cshrc,.login,.alias,csh.cshrc,csh.login,csh.logout cvsrc:.cvsrc
  debchangelog:changelog.Debian,NEWS.Debian,changelog.dch,NEWS.dch denyhosts:denyhosts.conf desktop:.directory
  dictconf:dict.conf,.dictrc dictdconf:dictd.conf dircolors:.dir_colors,.dircolors
  dockerfile:Dockerfile,Containerfile,dockerfile
  dosini:.npmrc,setup.cfg,npmrc,php-fpm.conf,www.conf,mimeapps.list,pip.conf,pudb.cfg,.coveragerc,.pypirc,.gitlint,.oelint.cfg,pylintrc,.pylintrc,.wakatime.cfg,.replyrc,psprint.conf,sofficerc,.alsoftrc,alsoft.conf,alsoftrc.sample,.notmuch-config,nfs.conf,nfsmount.conf
  dune:dune,dune-project,jbuild,dune-workspace,dune-file earthfile:Earthfile editorconfig:.editorconfig
  elinks:elinks.conf elixir:mix.lock elmfilt:filter-rules env:.env erlang:rebar.config esmtprc exim:exim.conf exports
  fennel:.fennelrc,fennelrc fetchmail:.fetchmailrc fstab:fstab,mtab fvwm:.fvwmrc,.fvwm2rc fvwm2m4:.fvwm2rc.m4
  gdb:gdbearlyinit,.gdbinit,gdbinit,.cuda-gdbinit,cuda-gdbinit,.gdbearlyinit gitattributes:.gitattributes
  gitcommit:COMMIT_EDITMSG,MERGE_MSG,TAG_EDITMSG,NOTES_EDITMSG,EDIT_DESCRIPTION gitconfig:.gitconfig,.gitmodules
  gitignore:.gitignore,.prettierignore,.fdignore,.ignore,.rgignore,.dockerignore,.containerignore,.npmignore,.vscodeignore
  gitolite:gitolite.conf gitrebase:git-rebase-todo gkrellmrc gnash:gnashrc,.gnashrc,gnashpluginrc,.gnashpluginrc
  gnuplot:.gnuplot,.gnuplot_history goaccess:goaccess.conf gomod:go.mod gosum:go.sum,go.work.sum gowork:go.work gp:.gprc
  groovy:Jenkinsfile gtkrc:.gtkrc,gtkrc hog:snort.conf,vision.conf hy:.hy-history
  hyprlang:hyprlock.conf,hyprland.conf,hypridle.conf,hyprpaper.conf indent:.indent.pro,indentrc,indent.pro inittab
  ipfilter:ipf.conf,ipf6.conf,ipf.rules javascript:.node_repl_history,.bun_repl_history,deno_history.txt
  json:.prettierrc,Pipfile.lock,flake.lock,composer.lock,.firebaserc,.stylelintrc,.lintstagedrc,pack.mcmeta,deno.lock,.swcrc,symfony.lock
  jsonc:.babelrc,.eslintrc,.jshintrc,.luaurc,tsconfig.json,jsconfig.json,.jsfmtrc,.jscsrc,.vsconfig,.hintrc,.swrc,bun.lock
  just:justfile,Justfile,.justfile,JUSTFILE,.JUSTFILE,.Justfile kconfig:Kconfig,Config.in kitty:kitty.conf
  ldapconf:ldap.conf,.ldaprc,ldaprc lf:lfrc lftp:lftp.conf,.lftprc libao:.libao lilo:lilo.conf
  lisp:.emacs,.sawfishrc,sbclrc,.sbclrc lua:.luacheckrc,.busted,.lua_history,rock_manifest,config.ld lynx:lynx.cfg
  m3build:m3makefile,m3overrides m3quake:cm3.cfg m4:.m4_history mail:.letter,.followup,.article mailcap:.mailcap,mailcap
  make:Makefile,makefile,GNUmakefile,Kbuild manconf:man.config maxima:maxima-init.mac mbsync:.mbsyncrc,isyncrc
  meson:meson.build,meson.options,meson_options.txt mplayerconf:mplayer.conf mrxvtrc:mrxvtrc,.mrxvtrc msmtp:.msmtprc
  muttrc:.muttrc,Muttngrc,Muttrc,.muttngrc,muttngrc,muttrc mysql:.mysql_history named:named.conf,rndc.conf,rndc.key
  neomuttrc:Neomuttrc,.neomuttrc,neomuttrc netrc:.netrc nginx:nginx.conf ocaml:.ocamlinit
  octave:octaverc,.octaverc,octave.conf ondir:.ondirrc opam:opam,opam.locked pamenv:.pam_environment,pam_env.conf
  perl:gitolite.rc,.gitolite.rc,.latexmkrc,latexmkrc pf:pf.conf pfmain:main.cf,main.cf.proto
  pine:.pinerc,pinerc,.pinercex,pinercex pinfo:.pinforc povini:.povrayrc procmail:.procmail,.procmailrc
  ptcap:printcap,termcap pymanifest:MANIFEST.in
  python:SConstruct,.pythonrc,.pythonstartup,.python_history,.jline-jython.history qmldir
  r:Rprofile.site,.Rhistory,.Rprofile,Rprofile ratpoison:.ratpoisonrc,ratpoisonrc readline:.inputrc,inputrc
  remind:.reminders requirements:requirements.in,requirements.txt,constraints.txt resolv:resolv.conf robots:robots.txt
  ruby:Gemfile,Rakefile,Vagrantfile,Brewfile,.irbrc,irbrc,.irb_history,irb_history,rakefile,rantfile,Rantfile,Puppetfile
  samba:smb.conf scheme:.lips_repl_history,.guile screen:.screenrc,screenrc
  sh:.bashrc,.bash_profile,.bash-profile,.bash_logout,.bash-logout,.bash_aliases,.bash-aliases,.bash_history,.bash-history,PKGBUILD,.ash_history,.xprofile,user-dirs.defaults,user-dirs.dirs,makepkg.conf,.makepkg.conf,.envrc,devscripts.conf,.devscripts,/etc/profile,bashrc
  skhd:.skhdrc,skhdrc slrnrc:.slrnrc sm:sendmail.cf snakemake:Snakefile sql:.sqlite_history squid:squid.conf
  sshconfig:ssh_config sshdconfig:sshd_config sudoers:sudoers,sudoers.tmp svn:svn-commit.tmp tags
  taskdata:pending.data,completed.data,undo.data
  tcl:.tclshrc,tclsh.rc,.wishrc,.tclsh-history,.xsctcmdhistory,.xsdbcmdhistory,vivado.jou,vivado.log
  tcsh:.tcshrc,tcsh.login,tcsh.tcshrc texmf:texmf.cnf text:README,LICENSE,COPYING,AUTHORS tf:.tfrc,tfrc
  tidy:.tidyrc,tidyrc,tidy.conf tiltfile:Tiltfile,tiltfile tmux:.tmux.conf,tmux.conf
  toml:Cargo.lock,Pipfile,uv.lock,Gopkg.lock,.black trustees:trustees.conf typescript:.ts_node_repl_history vgrindefs
  vim:.vimrc,_vimrc,.exrc,.gvimrc,vimrc,.nvimrc,_exrc,.netrwhist viminfo:.viminfo,_viminfo wget:.wgetrc,wgetrc
  wget2:.wget2rc,wget2rc wvdial:wvdial.conf,.wvdialrc xcompose:.XCompose,Compose
  xdefaults:.Xdefaults,.Xresources,.Xpdefaults,xdm-config,Xresources xf86conf:xorg.conf,XF86Config
  xml:fglrxrc,fonts.conf,Directory.Packages.props,Directory.Build.targets,Directory.Build.props xmodmap:Xmodmap,xmodmap
  yaml:.clang-format,.clang-tidy,.clangd,matplotlibrc,yarn.lock,.condarc,condarc,.mambarc,mambarc,pixi.lock zathurarc
  zsh:.zshrc,.zshenv,.zprofile,.zlogin,.zlogout,.zfbfmarks,.zcompdump,.zsh_history,.zlog,.zsh,zlog,zsh
]])

local interpreter = table_of([[
  awk:awk,gawk,mawk,nawk bc bpftrace cfengine clojure crystal csh dart erlang:escript execline:execlineb expect fennel
  fish forth:gforth gnuplot groovy haskell:haskell,runghc,runhaskell icon janet javascript:node,nodejs,js,rhino just
  lua:lua,luajit,texlua make:make,gmake nix:nix-shell ocaml:ocaml,ocamlrun pascal:instantfpc perl php pike
  python:python,pypy r:Rscript raku rexx:rexx,regina routeros:rsc ruby:ruby,jruby scala scheme:scheme,guile sed:sed,gsed
  tcl:tclsh,wish,expectk,itclsh,itkwish tcsh typescript:deno,ts-node,bun vim wml zsh
]])

return { extension = extension, filename = filename, interpreter = interpreter }
