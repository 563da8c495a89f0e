-- File types by the shape of a path. Each entry is a type, a colon and its globs, and the first that fits decides.
-- A glob with a slash fits the end of the path, and any other the whole name. `(a|b)` is a choice, and `#` a number.

--- These go before the extension.
local strong = [[
  toml:/.cargo/credentials
  a2ps:/etc/a2ps.cfg,/etc/a2ps/*.cfg alsaconf:/alsa/alsa.conf,/etc/asound.conf
  apache:/etc/(httpd|apache2)/*.conf,/etc/apache2/sites-*/*.com,(httpd|proxy-html)*.conf apachestyle:/etc/proftpd/*.conf
  aptconf:/.aptitude/config asterisk:asterisk/*.conf autopkgtest:/debian/tests/control
  bitbake:/(build|meta|meta-*)/conf/*.conf,/project-spec/configs/*.conf blade:*.blade.php c:enlightenment/*.cfg
  cabalconfig:/cabal/config cdrdaoconf:/etc/cdrdao.conf,/etc/default(|s)/cdrdao chill:*..ch clojure:/etc/translate-shell
  cmusrc:/(|.)cmus/(autosave|command-history|*.theme|rc)
  confini:/.aws/(config|credentials|cli/alias),/(|.)gnuradio/*.conf cvs:cvs#
  deb822sources:/etc/apt/sources.list.d/*.sources debchangelog:/debian/changelog debcontrol:/(debian|DEBIAN)/control
  debcopyright:/debian/copyright debsources:/etc/apt/sources.list(|.d/*.list) dictdconf:dictd*.conf
  dircolors:/etc/DIR_COLORS dnsmasq:/etc/dnsmasq.conf
  dosini:/etc/(yum|nfs|nfsmount|wireguard/*).conf,/(bpython|mypy|flatpak/repo|notmuch/*)/config,/(lxqt|screengrab)/*.conf
  dtrace:/dtrace/*.d erlang:*.app.src eterm:Eterm/*.cfg fvwm2m4:*fvwm2rc*.m4 fvwm:*fvwm95*.hook gedcom:lltx*.txt
  gitattributes:.git/(|*/)info/attributes,/git/attributes,/etc/gitattributes
  gitconfig:.git/(|modules/|modules/*/|worktrees/*/)config(|.worktree),/git/config,/etc/gitconfig
  gitignore:.git/(|*/)info/exclude,/(git|fd)/ignore gitsendemail:.gitsendemail.msg.* gkrellmrc:gkrellmrc_*
  gpg:/.gnupg/(options|gpg.conf),/gnupg/options.skel group:/(etc|var/backups)/(group|gshadow)(|-|.edit|.bak)
  grub:/boot/grub/(menu.lst|grub.conf),/etc/grub.conf hgcommit:hg-editor-*.txt hostconf:/etc/host.conf
  hostsaccess:/etc/hosts.(allow|deny) htmlm4:*.html.m4 hyprlang:/hypr/*.conf i3config:/(|.)i3/config icemenu:/.icewm/menu
  initng:/etc/initng/*.i jproperties:org.eclipse.*.prefs jsonc:(j|t)sconfig*.json,/waybar/config,/User/settings.json kitty:/kitty/*.conf
  ld:/ldscripts/* lftp:lftp/rc libao:/etc/libao.conf limits:/etc/limits,/etc/*limits(|.d/*).conf litestep:/LiteStep/*.rc
  loginaccess:/etc/login.access logindefs:/etc/login.defs m17ndb:/(m17n|.m17n.d|m17n-db)/*.(ali|cs|dir|flt|fst|lnm|mic|mim|tbl)
  mail:(snd|pico|.letter|.article).#,(mutt|muttng|neomutt)-*-*,ae#.txt mailaliases:/etc/(|mail/)aliases
  manconf:/etc/man.conf modconf:/etc/(modules|modules.conf|conf.modules)
  messages:/log/(auth|cron|daemon|debug|kern|lpr|mail|messages|news/news|syslog|user)(|.log|.err|.info|.warn|.crit|.notice)
  mplayerconf:/.mplayer/config muttrc:/etc/Muttrc.d/*.rc named:(named|rndc)*.conf,rndc*.key nanorc:*.nanorc,/etc/nanorc
  neomuttlog:.neomuttdebug* nginx:nginx*.conf,*nginx.conf,/nginx/*.conf ocaml:*.(ml|mli).cppo octave:/octave/history
  opam:*.opam.(template|locked) openvpn:/openvpn/*.conf pacmanlog:pacman.log* pamconf:/etc/pam.conf
  passwd:/(etc|var/backups)/(passwd|shadow)(|-|.edit|.bak) perl:*.gitolite.rc pinfo:/etc/pinforc protocols:/etc/protocols
  quake:(baseq2|baseq3|id1|quake1|quake2|quake3)/*.cfg query:/queries/*.scm
  requirements:(*-requirements|requirements-*).txt,/(requirements|requires)/*.txt scheme:/supertux2/config
  sensors:/etc/sensors(|3).conf services:/etc/services setserial:/etc/serial.conf
  sh:bash-fc(-|.)*,/etc/udev/cdsymlinks.conf,/neofetch/config.conf sisu:*.(|-|_)sst.meta slpconf:/etc/slp.conf
  slpreg:/etc/slp.reg slpspi:/etc/slp.spi spajson:/(pipewire|wireplumber)/*.conf
  sshconfig:/.ssh/(config|*.conf),/ssh_config.d/*.conf sshdconfig:/sshd_config.d/*.conf sudoers:/etc/sudoers
  svn:svn-commit*.tmp swayconfig:/(|.)sway/config,/sway/config.d/* swiftgyb:*.swift.gyb sysctl:/etc/sysctl(|.d/*).conf
  systemd:/systemd/*.(automount|dnssd|link|mount|netdev|network|nspawn|path|service|slice|socket|swap|target|timer)
  systemd:/systemd/*.d/*.conf,/systemd/(|*/).\#*,/containers/systemd/*.(artifact|build|container|image|kube|pod|volume)
  tex:/tex/latex/*.cfg context:tex/context/*.tex tilde:*.t.html tmux:(|.)tmux*.conf
  toml:/.cargo/config,/containers/(containers|registries|storage).conf(|.d/*.conf|.modules/*.conf)
  udevconf:/etc/udev/udev.conf udevperm:/udev/permissions.d/*.permissions udevrules:/udev/*.rules
  updatedb:/etc/updatedb.conf upstart:/(upstart|etc/init|.init)/*.(conf|override)
  upstreamdat:(|*.)upstream(|.*).dat,(|*.)UPSTREAM(|.*).DAT
  upstreaminstalllog:(|*.)upstreaminstall(|.*).log,(|*.)UPSTREAMINSTALL(|.*).LOG
  upstreamlog:(|*.|fdr)upstream(|.*).log,(|*.)UPSTREAM(|.*|-*).(log|LOG)
  usserverlog:(|*.)usserver(|.*).log,(|*.)USSERVER(|.*).LOG usw2kagtlog:(|*.)usw2kagt(|.*).log,(|*.)USW2KAGT(|.*).LOG
  wks:*.wks.(in|inc) xinetd:/etc/xinetd.conf xml:/etc/blkid.tab(|.old),*.(cs|fs|vb)proj.user,/xdg/menus/*.menu
  yaml:/.bundle/config,/.kube/(config|kuberc) zsh:/etc/zprofile
]]

--- These only apply when the extension says nothing.
local weak = [[
  apache:/etc/(httpd|apache2)/(*.conf*|conf.*/*|mods-*/*|sites-*/*),(access|apache|apache2|httpd*|srm|proxy-html).conf*
  apachestyle:/etc/proftpd/(*.conf*|conf.*/*),proftpd.conf* aptconf:/etc/apt/apt.conf.d/* asterisk:asterisk/*.conf*
  bindzone:/(bind|named)/db.* bzr:bzr_log.* calendar:/.calendar/*,/share/calendar/(|*/)calendar.* catalog:sgml.catalog*
  cfg:*hgrc changelog:(C|c)hange(L|l)og* config:/etc/hostname.* crontab:crontab.*,/etc/cron.d/* dnsmasq:/etc/dnsmasq.d/*
  dockerfile:(Docker|Container)file.* dosini:php.ini-*,(php-fpm|www).conf*,/etc/yum.repos.d/*,.notmuch-config.*
  dracula:drac.* env:.env.* esmtprc:*esmtprc execline:/s6-rc/(|*/)(run|up|down|finish),s6-*
  fvwm:/.fvwm/*,*fvwm(|2)rc* gedcom:/tmp/lltmp* gitconfig:/(etc/|.)gitconfig.d/* gitolite:/gitolite-admin/conf/*
  gtkrc:(|.)gtkrc* jam:(JAM|Prl)*.* jproperties:*.properties_* kconfig:Kconfig.*,Config.in.*
  lilo:lilo.conf* log:*_(log|LOG) logcheck:/etc/logcheck/*.d*/* mail:reportbug-* make:*(m|M)akefile*
  modconf:/etc/modprobe.* neomuttrc:(n|N|.n)eomuttrc* muttrc:(m|M|.m)utt(|ng)rc*,/etc/Muttrc.d/*
  nginx:/etc/nginx/*,/nginx/conf/* nroff:tmac.* pamconf:/etc/pam.d/* remind:.reminders* ruby:(r|R)akefile*
  sensors:/etc/sensors.d/* sh:.envrc.* sudoers:/etc/sudoers.d/* tiltfile:Tiltfile.* tmux:(|.)tmux*.conf*
  vhdl:*.vhdl_#* vim:*vimrc* xdefaults:/(Xresources|app-defaults)/*,Xresources* xf86conf:xorg.conf-* xinetd:/etc/xinetd.d/*
  xkb:/(|.)xkb/(compat|geometry|keycodes|symbols|types)/* xmodmap:*(x|X)modmap* zsh:(|.)(zsh|zlog|zcompdump)*
]]

local function spell_out(glob, globs)
  local before, choices, after = glob:match('^(.-)%((.-)%)(.*)')
  if not before then
    globs[#globs + 1] = glob
  end
  for choice in (choices and choices .. '|' or ''):gmatch('(.-)|') do
    spell_out(before .. choice .. after, globs)
  end
  return globs
end

local function fits(glob, path)
  local is_name = not glob:find('/')
  local wildcards = { ['*'] = is_name and '[^/]*' or '.*', ['#'] = '%d+', ['\\#'] = '#' }
  local pattern = glob:gsub('\\?%p', function(mark)
    return wildcards[mark] or '%' .. mark
  end)
  return path:find((is_name and '/' or '') .. pattern .. '$')
end

--- Spelling out a glob is slow, so that waits until the path holds `word`, the longest outside its choices.
local function rules_of(entries)
  local rules = {}
  for filetype, globs in entries:gmatch('(%w+):(%S+)') do
    for glob in globs:gmatch('[^,]+') do
      local longest = ''
      for word in glob:gsub('%b()', ' '):gmatch('%w+') do
        longest = #word > #longest and word or longest
      end
      rules[#rules + 1] = { filetype = filetype, glob = glob, word = longest }
    end
  end
  return rules
end

local function finder(entries)
  local rules
  return function(path)
    rules = rules or rules_of(entries)
    for _, rule in ipairs(rules) do
      if path:find(rule.word, 1, true) then
        for _, plain in ipairs(spell_out(rule.glob, {})) do
          if fits(plain, path) then
            return rule.filetype
          end
        end
      end
    end
  end
end

return { strong = finder(strong), weak = finder(weak) }
