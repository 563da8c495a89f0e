// Options of Vim that remain only as names.
import { flag, number, text } from '../declaration.ts';

export const retiredOptions = {
  aleph: number(224, 'Cannot be changed.', { short: 'al', unsupported: true }),
  browsedir: text('', 'Cannot be changed.', { short: 'bsdir', unsupported: true }),
  compatible: flag(false, 'Cannot be changed.', { short: 'cp', unsupported: true }),
  edcompatible: flag(false, 'Cannot be changed.', { short: 'ed', unsupported: true }),
  guioptions: text('', 'Cannot be changed.', { short: 'go', list: 'flags', unsupported: true }),
  guitablabel: text('', 'Cannot be changed.', { short: 'gtl', unsupported: true }),
  guitabtooltip: text('', 'Cannot be changed.', { short: 'gtt', unsupported: true }),
  highlight: text(
    '8:SpecialKey,~:EndOfBuffer,z:TermCursor,@:NonText,d:Directory,e:ErrorMsg,i:IncSearch,l:Search,y:CurSearch,m:MoreMsg,M:ModeMsg,n:LineNr,a:LineNrAbove,b:LineNrBelow,N:CursorLineNr,G:CursorLineSign,O:CursorLineFold,r:Question,s:StatusLine,S:StatusLineNC,c:VertSplit,t:Title,v:Visual,V:VisualNOS,w:WarningMsg,W:WildMenu,f:Folded,F:FoldColumn,A:DiffAdd,C:DiffChange,D:DiffDelete,T:DiffText,E:DiffTextAdd,>:SignColumn,-:Conceal,B:SpellBad,P:SpellCap,R:SpellRare,L:SpellLocal,+:Pmenu,=:PmenuSel,k:PmenuMatch,<:PmenuMatchSel,[:PmenuKind,]:PmenuKindSel,{:PmenuExtra,}:PmenuExtraSel,x:PmenuSbar,X:PmenuThumb,*:TabLine,#:TabLineSel,_:TabLineFill,!:CursorColumn,.:CursorLine,o:ColorColumn,q:QuickFixLine,z:StatusLineTerm,Z:StatusLineTermNC,g:MsgArea,h:ComplMatchIns,0:Whitespace,I:PreInsert',
    'Cannot be changed.',
    { short: 'hl', list: 'commas', unique: true, unsupported: true },
  ),
  hkmap: flag(false, 'Cannot be changed.', { short: 'hk', unsupported: true }),
  hkmapp: flag(false, 'Cannot be changed.', { short: 'hkp', unsupported: true }),
  imcmdline: flag(false, 'Cannot be changed.', { short: 'imc', unsupported: true }),
  imdisable: flag(false, 'Cannot be changed.', { short: 'imd', unsupported: true }),
  insertmode: flag(false, 'Cannot be changed.', { short: 'im', unsupported: true }),
  mouseshape: text('', 'Cannot be changed.', { short: 'mouses', list: 'commas', unique: true, unsupported: true }),
  opendevice: flag(false, 'Cannot be changed.', { short: 'odev', unsupported: true }),
  pastetoggle: text('', 'Cannot be changed.', { short: 'pt', unsupported: true }),
  prompt: flag(true, 'Cannot be changed.', { unsupported: true }),
  remap: flag(true, 'Cannot be changed.', { unsupported: true }),
  secure: flag(false, 'Accepted, and changes nothing.', { secure: true, inert: 'As in Neovim.' }),
  shellslash: flag(true, 'Cannot be changed.', { short: 'ssl', unsupported: true }),
  termencoding: text('', 'Cannot be changed.', { short: 'tenc', unsupported: true }),
  terse: flag(false, 'Cannot be changed.', { unsupported: true }),
  ttyfast: flag(true, 'Accepted, and changes nothing.', { short: 'tf', inert: 'As in Neovim.' }),
};
