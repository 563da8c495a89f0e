// The colour scheme `vim`: Vim's traditional colours. Entries have the form of those in `default-groups.ts`.
import type { Context } from '../editor/context.ts';
import { resetHighlights } from '../editor/highlights/color-scheme.ts';
import { fitTerminalColor } from '../editor/highlights/colors.ts';
import { emptyDefinition, parseSetting, readSettings } from '../editor/highlights/definition.ts';
import { groupTableOf, readEntries } from '../editor/highlights/group-table.ts';
import { colorCountOf } from '../screen/ui/ui.ts';

const onAnyBackground = `
NonText ctermfg=12 gui=bold guifg=Blue; ErrorMsg ctermfg=15 ctermbg=1 guifg=White guibg=Red;
IncSearch cterm=reverse gui=reverse; CurSearch>Search; ModeMsg cterm=bold gui=bold;
StatusLine cterm=bold,reverse gui=bold,reverse; StatusLineNC cterm=reverse gui=reverse; WinSeparator>VertSplit;
VertSplit>Normal; WildMenu ctermfg=0 ctermbg=11 guifg=Black guibg=Yellow;
DiffText cterm=bold ctermbg=9 gui=bold guibg=Red; Conceal ctermfg=7 ctermbg=242 guifg=LightGrey guibg=DarkGrey;
PmenuMatch>Pmenu; PmenuMatchSel>PmenuSel; PmenuSbar ctermbg=248 guibg=Grey; TabLineSel cterm=bold gui=bold;
TabLineFill cterm=reverse gui=reverse; QuickFixLine>Search; NormalFloat>Pmenu; FloatBorder>WinSeparator;
WinBar cterm=bold gui=bold; WinBarNC>WinBar; Cursor; FloatFooter>Title; lCursor; FloatShadow guibg=Black blend=80;
FloatShadowThrough guibg=Black blend=100; Normal; DiagnosticError ctermfg=1 guifg=Red;
DiagnosticWarn ctermfg=3 guifg=Orange; DiagnosticInfo ctermfg=4 guifg=LightBlue;
DiagnosticHint ctermfg=7 guifg=LightGrey; DiagnosticOk ctermfg=10 guifg=LightGreen; @variable>Identifier;
@variable.parameter>Identifier; @module>Identifier; String>Constant; @string.escape>SpecialChar; Function>Identifier;
Operator>Statement; Delimiter>Special; Todo ctermfg=0 ctermbg=11 guifg=Blue guibg=Yellow;
@markup.underline>Underlined; @markup.link>Identifier; Removed ctermfg=9 guifg=Red;
Changed ctermfg=12 guifg=DodgerBlue; @lsp.type.class>Structure; @lsp.type.comment>Comment;
@lsp.type.decorator>Function; @lsp.type.enum>Structure; @lsp.type.enumMember>Constant; @lsp.type.function>Function;
@lsp.type.interface>Structure; @lsp.type.macro>Macro; @constant.macro>Define; @lsp.type.method>Function;
@function.method>Function; @lsp.type.namespace>Structure; @lsp.type.parameter>Identifier;
@lsp.type.property>Identifier; @lsp.type.struct>Structure; @lsp.type.type>Type; @lsp.type.typeParameter>Typedef;
@type.definition>Typedef; @lsp.type.variable>Identifier;
DiagnosticDeprecated cterm=strikethrough gui=strikethrough guisp=Red; RedrawDebugClear ctermbg=11 guibg=Yellow;
RedrawDebugComposed ctermbg=10 guibg=Green; RedrawDebugRecompose ctermbg=9 guibg=Red;
Error ctermfg=15 ctermbg=9 guifg=White guibg=Red; DiagnosticUnderlineError cterm=underline gui=underline guisp=Red;
DiagnosticUnderlineWarn cterm=underline gui=underline guisp=Orange;
DiagnosticUnderlineInfo cterm=underline gui=underline guisp=LightBlue;
DiagnosticUnderlineHint cterm=underline gui=underline guisp=LightGrey;
DiagnosticUnderlineOk cterm=underline gui=underline guisp=LightGreen; @markup.raw>Comment;
@markup.link.url>Underlined; @keyword.directive>PreProc; @function.macro>Macro; @variable.member>Identifier;
@keyword.conditional>Conditional; @keyword.repeat>Repeat; @keyword.type>Structure; @keyword.exception>Exception;
@keyword.import>Include; @keyword.debug>Debug;`;

const onDark = `
SpecialKey ctermfg=81 guifg=Cyan; Directory ctermfg=159 guifg=Cyan;
Search ctermfg=0 ctermbg=11 guifg=Black guibg=Yellow; MoreMsg ctermfg=121 gui=bold guifg=SeaGreen;
LineNr ctermfg=11 guifg=Yellow; CursorLineNr cterm=underline ctermfg=11 gui=bold guifg=Yellow;
Question ctermfg=121 gui=bold guifg=Green; Title ctermfg=225 gui=bold guifg=Magenta;
Visual ctermfg=0 ctermbg=248 guifg=LightGrey guibg=#575757; WarningMsg ctermfg=224 guifg=Red;
Folded ctermfg=14 ctermbg=242 guifg=Cyan guibg=DarkGrey; FoldColumn ctermfg=14 ctermbg=242 guifg=Cyan guibg=Grey;
DiffAdd ctermbg=4 guibg=DarkBlue; DiffChange ctermbg=5 guibg=DarkMagenta;
DiffDelete ctermfg=12 ctermbg=6 gui=bold guifg=Blue guibg=DarkCyan;
SignColumn ctermfg=14 ctermbg=242 guifg=Cyan guibg=Grey; SpellBad ctermbg=9 gui=undercurl guisp=Red;
SpellCap ctermbg=12 gui=undercurl guisp=Blue; SpellRare ctermbg=13 gui=undercurl guisp=Magenta;
SpellLocal ctermbg=14 gui=undercurl guisp=Cyan; Pmenu ctermfg=0 ctermbg=13 guibg=Magenta;
PmenuSel ctermfg=242 ctermbg=0 guibg=DarkGrey; PmenuThumb ctermbg=15 guibg=White;
TabLine cterm=underline ctermfg=15 ctermbg=242 gui=underline guibg=DarkGrey; CursorColumn ctermbg=242 guibg=Grey40;
CursorLine cterm=underline guibg=Grey40; ColorColumn ctermbg=1 guibg=DarkRed;
StatusLineTerm cterm=bold ctermfg=0 ctermbg=121 gui=bold guifg=Black guibg=LightGreen;
StatusLineTermNC ctermfg=0 ctermbg=121 guifg=Black guibg=LightGreen;
Underlined cterm=underline ctermfg=81 gui=underline guifg=#80a0ff; Added ctermfg=10 guifg=LimeGreen;
Constant ctermfg=13 guifg=#ffa0a0; Statement ctermfg=11 gui=bold guifg=#ffff60; PreProc ctermfg=81 guifg=#ff80ff;
Type ctermfg=121 gui=bold guifg=#60ff60; Special ctermfg=224 guifg=Orange; Ignore ctermfg=0;
Comment ctermfg=14 guifg=#80a0ff; Identifier cterm=bold ctermfg=14 guifg=#40ffff; MatchParen ctermbg=6 guibg=DarkCyan;`;

const onLight = `
SpecialKey ctermfg=4 guifg=Blue; Directory ctermfg=4 guifg=Blue; Search ctermbg=11 guibg=Yellow;
MoreMsg ctermfg=2 gui=bold guifg=SeaGreen; LineNr ctermfg=130 guifg=Brown;
CursorLineNr cterm=underline ctermfg=130 gui=bold guifg=Brown; Question ctermfg=2 gui=bold guifg=SeaGreen;
Title ctermfg=5 gui=bold guifg=Magenta; Visual ctermfg=0 ctermbg=248 guifg=Black guibg=LightGrey;
WarningMsg ctermfg=1 guifg=Red; Folded ctermfg=4 ctermbg=248 guifg=DarkBlue guibg=LightGrey;
FoldColumn ctermfg=4 ctermbg=248 guifg=DarkBlue guibg=Grey; DiffAdd ctermbg=81 guibg=LightBlue;
DiffChange ctermbg=225 guibg=LightMagenta; DiffDelete ctermfg=12 ctermbg=159 gui=bold guifg=Blue guibg=LightCyan;
SignColumn ctermfg=4 ctermbg=248 guifg=DarkBlue guibg=Grey; SpellBad ctermbg=224 gui=undercurl guisp=Red;
SpellCap ctermbg=81 gui=undercurl guisp=Blue; SpellRare ctermbg=225 gui=undercurl guisp=Magenta;
SpellLocal ctermbg=14 gui=undercurl guisp=DarkCyan; Pmenu ctermfg=0 ctermbg=225 guibg=LightMagenta;
PmenuSel ctermfg=0 ctermbg=7 guibg=Grey; PmenuThumb ctermbg=0 guibg=Black;
TabLine cterm=underline ctermfg=0 ctermbg=7 gui=underline guibg=LightGrey; CursorColumn ctermbg=7 guibg=Grey90;
CursorLine cterm=underline guibg=Grey90; ColorColumn ctermbg=224 guibg=LightRed;
StatusLineTerm cterm=bold ctermfg=15 ctermbg=2 gui=bold guifg=White guibg=DarkGreen;
StatusLineTermNC ctermfg=15 ctermbg=2 guifg=White guibg=DarkGreen;
Underlined cterm=underline ctermfg=5 gui=underline guifg=SlateBlue; Added ctermfg=2 guifg=SeaGreen;
Constant ctermfg=1 guifg=Magenta; Statement ctermfg=130 gui=bold guifg=Brown; PreProc ctermfg=5 guifg=#6a0dad;
Type ctermfg=2 gui=bold guifg=SeaGreen; Special ctermfg=5 guifg=#6a5acd; Ignore ctermfg=15;
Comment ctermfg=4 guifg=Blue; Identifier ctermfg=6 guifg=DarkCyan; MatchParen ctermbg=14 guibg=Cyan;`;

export function loadVimColors(ctx: Context): void {
  const table = groupTableOf(ctx.editor);
  resetHighlights(ctx);
  for (const entry of readEntries(onAnyBackground + (ctx.options.background === 'dark' ? onDark : onLight))) {
    const definition = { isBoldWithColor: true, ...emptyDefinition, link: entry.link ? table.ensure(entry.link) : 0 };
    for (const setting of readSettings(entry.settings)) Object.assign(definition, parseSetting(setting, table.normal));
    for (const part of ['terminalForeground', 'terminalBackground'] as const)
      definition[part] = fitTerminalColor(definition[part], colorCountOf(ctx.seat));
    table.define(table.get(table.ensure(entry.name)), definition);
  }
  ctx.editor.variables.set('colors_name', 'vim');
}
