// The names of all of Neovim's commands, so that an abbreviation means the same whether or not its command is built.

/** Commands that `|` ends. */
export const separableCommands = `
  # & < = > @ ~
  N[ext] ab[breviate] abc[lear] al[l] am[enu] an[oremenu] a[ppend] arga[dd] argded[upe] argd[elete] arge[dit]
  argg[lobal] argl[ocal] ar[gs] argu[ment] as[cii] aug[roup] aun[menu] bN[ext] bad[d] ba[ll] balt bd[elete] bf[irst]
  bl[ast] bm[odified] bn[ext] bp[revious] brea[k] breaka[dd] breakd[el] breakl[ist] br[ewind] b[uffer] buffers
  bun[load] bw[ipeout] cN[ext] cNf[ile] ca[bbrev] cabc[lear] cabo[ve] cad[dbuffer] caddf[ile] caf[ter] cbe[fore]
  cbel[ow] cbo[ttom] cb[uffer] cc ccl[ose] cd ce[nter] cf[ile] cfir[st] cgetb[uffer] cg[etfile] c[hange] changes
  chd[ir] che[ckhealth] checkp[ath] checkt[ime] chi[story] cla[st] cle[arjumps] cl[ist] clo[se] cm[ap] cmapc[lear]
  cme[nu] cnew[er] cn[ext] cnf[ile] cnorea[bbrev] cno[remap] cnoreme[nu] col[der] colo[rscheme] comc[lear]
  comp[iler] con[tinue] cope[n] co[py] cpf[ile] cp[revious] cq[uit] cr[ewind] cuna[bbrev] cu[nmap] cunme[nu]
  cw[indow] debugg[reedy] delc[ommand] d[elete] delm[arks] det[ach] diffg[et] diffo[ff] diffp[atch] diffpu[t]
  diffs[plit] difft[his] dif[fupdate] dig[raphs] di[splay] doautoa[ll] do[autocmd] dr[op] ea[rlier] echoh[l] e[dit]
  el[se] em[enu] endfo[r] endf[unction] en[dif] endt[ry] endw[hile] ene[w] ex exi[t] exu[sage] fc[lose] f[ile] files
  filet[ype] fina[lly] fin[d] fini[sh] fir[st] fo[ld] foldc[lose] foldo[pen] go[to] gr[ep] grepa[dd] gu[i] gv[im]
  helpc[lose] helpt[ags] hid[e] hi[ghlight] his[tory] ia[bbrev] iabc[lear] im[ap] imapc[lear] ime[nu] inorea[bbrev]
  ino[remap] inoreme[nu] i[nsert] int[ro] ip[ut] iuna[bbrev] iu[nmap] iunme[nu] j[oin] ju[mps] k lN[ext] lNf[ile]
  lab[ove] laddb[uffer] laddf[ile] laf[ter] lan[guage] la[st] lat[er] lbe[fore] lbel[ow] lbo[ttom] lb[uffer] lc[d]
  lch[dir] lcl[ose] le[ft] lf[ile] lfir[st] lgetb[uffer] lg[etfile] lgr[ep] lgrepa[dd] lhi[story] l[ist] ll lla[st]
  lli[st] lmak[e] lm[ap] lmapc[lear] lnew[er] lne[xt] lnf[ile] ln[oremap] lo[adview] lol[der] lop[en] lpf[ile]
  lp[revious] lr[ewind] ls lt[ag] lu[nmap] lv[imgrep] lvimgrepa[dd] lw[indow] mak[e] map mapc[lear] ma[rk] marks
  me[nu] menut[ranslate] mes[sages] mk[exrc] mks[ession] mksp[ell] mkvie[w] mkv[imrc] mod[e] m[ove] new n[ext]
  nm[ap] nmapc[lear] nme[nu] nn[oremap] nnoreme[nu] noh[lsearch] norea[bbrev] no[remap] noreme[nu] nu[mber] nun[map]
  nunme[nu] o[ldfiles] om[ap] omapc[lear] ome[nu] on[ly] ono[remap] onoreme[nu] op[tions] ou[nmap] ounme[nu]
  pa[ckadd] packl[oadall] pb[uffer] pc[lose] ped[it] po[p] popu[p] pp[op] pre[serve] prev[ious] p[rint] profd[el]
  prof[ile] ptN[ext] pt[ag] ptf[irst] ptj[ump] ptl[ast] ptn[ext] ptp[revious] ptr[ewind] pts[elect] pu[t] pw[d]
  qa[ll] q[uit] quita[ll] r[ead] rec[over] redi[r] red[o] redr[aw] redraws[tatus] redrawt[abline] reg[isters]
  res[ize] ret[ab] rew[ind] ri[ght] rs[hada] ru[ntime] rv[iminfo] sN[ext] sal[l] sa[rgument] sav[eas] sbN[ext]
  sba[ll] sbf[irst] sbl[ast] sbm[odified] sbn[ext] sbp[revious] sbr[ewind] sb[uffer] scripte[ncoding] scr[iptnames]
  se[t] setf[iletype] setg[lobal] setl[ocal] sf[ind] sfir[st] sim[alt] sla[st] sl[eep] smap smapc[lear] sme[nu]
  sn[ext] snor[emap] snoreme[nu] so[urce] spelld[ump] spe[llgood] spelli[nfo] spellra[re] spellr[epall] spellu[ndo]
  spellw[rong] sp[lit] spr[evious] sre[wind] sta[g] startg[replace] star[tinsert] startr[eplace] stj[ump] st[op]
  stopi[nsert] sts[elect] sun[hide] sunm[ap] sunme[nu] sus[pend] sv[iew] sw[apname] sync[bind] synti[me] t tN[ext]
  tabN[ext] tabc[lose] tabe[dit] tabf[ind] tabfir[st] tabl[ast] tabm[ove] tabnew tabn[ext] tabo[nly] tabp[revious]
  tabr[ewind] tabs ta[g] tags tc[d] tch[dir] tf[irst] tj[ump] tl[ast] tlm[enu] tln[oremenu] tlu[nmenu] tma[p]
  tmapc[lear] tm[enu] tn[ext] tno[remap] tp[revious] tr[ewind] tru[st] try ts[elect] tunma[p] tu[nmenu]
  una[bbreviate] u[ndo] undoj[oin] undol[ist] unh[ide] unm[ap] unme[nu] up[date] ve[rsion] vie[w] vim[grep]
  vimgrepa[dd] vi[sual] viu[sage] vm[ap] vmapc[lear] vme[nu] vne[w] vn[oremap] vnoreme[nu] vs[plit] vu[nmap]
  vunme[nu] wN[ext] wa[ll] winp[os] wi[nsize] wn[ext] wp[revious] wq wqa[ll] w[rite] ws[hada] wv[iminfo] xa[ll]
  x[it] xm[ap] xmapc[lear] xme[nu] xn[oremap] xnoreme[nu] xu[nmap] xunme[nu] y[ank] z`;

/** Commands that see `|` as part of their argument, or that look for it themselves. */
export const otherCommands = `
  !
  abo[veleft] argdo au[tocmd] be[lowright] bo[tright] bro[wse] bufd[o] cadde[xpr] cal[l] cat[ch] cdo cex[pr] cfd[o]
  cgete[xpr] com[mand] conf[irm] conn[ect] cons[t] deb[ug] defe[r] delf[unction] dj[ump] dli[st] ds[earch] dsp[lit]
  ec[ho] echoe[rr] echom[sg] echon elsei[f] ev[al] exe[cute] filt[er] folddoc[losed] foldd[oopen] for fu[nction]
  g[lobal] h[elp] helpg[rep] ho[rizontal] if ij[ump] il[ist] is[earch] isp[lit] keepa[lt] keepj[umps] kee[pmarks]
  keepp[atterns] lad[dexpr] ld[o] lefta[bove] let lex[pr] lfd[o] lgete[xpr] lh[elpgrep] loadk[eymap] loc[kmarks]
  lockv[ar] lsp lua luad[o] luaf[ile] mat[ch] mzf[ile] mz[scheme] noa[utocmd] norm[al] nos[wapfile] ow[nsyntax]
  pe[rl] perld[o] perlf[ile] ps[earch] py3 py3d[o] py3f[ile] pyd[o] pyf[ile] py[thon] python3 pythonx pyx pyxd[o]
  pyxf[ile] rest[art] retu[rn] rightb[elow] rub[y] rubyd[o] rubyf[ile] rund[o] san[dbox] sig[n] sil[ent] sm[agic]
  sno[magic] sor[t] s[ubstitute] sy[ntax] tab tabd[o] tcl tcld[o] tclf[ile] te[rminal] th[row] to[pleft] uni[q]
  unl[et] unlo[ckvar] uns[ilent] verb[ose] vert[ical] v[global] wh[ile] winc[md] wind[o] wu[ndo]`;
