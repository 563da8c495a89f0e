import { textCases, valueCases } from '../../../support/key-cases.ts';

// prettier-ignore
textCases("mappings", [
  ["a mapping is mapped again", "‸abc", ":nmap a b|nmap b x<CR>a", "‸bc"],
  [":noremap is not", "‸ab cd", ":nnoremap a w|nmap w x<CR>a", "ab ‸cd"],
  ["<Plug> is, even so", "‸abc", ":nnoremap a <lt>Plug>X|nnoremap <lt>Plug>X x<CR>a", "‸bc"],
  ["a result may start with its own keys", "‸", ":imap a ab<CR>ia<Esc>", "a‸b"],
  ["the longest wins", "‸", ":imap a 1|imap ab 2<CR>iabac<Esc>", "21‸c"],
  ["a buffer mapping wins", "‸", ":imap <lt>buffer> a 1|imap a 2<CR>ia<Esc>", "‸1"],
  ["an error drops the rest", "‸abc", ":nmap a fzx<CR>a", "‸abc"],
  ["0 in a count is not mapped", "‸abcdefghijklm", ":nmap 0 x<CR>10l", "abcdefghij‸klm"],
  ["<expr>", "‸", ":inoremap <lt>expr> a 6 * 7<CR>ia<Esc>", "4‸2"],
  ["<Cmd> stays in Insert mode", "‸", ":inoremap a <lt>Cmd>call setline(1, mode())<lt>CR><CR>ia<Esc>", "‸i"],
  ["CTRL-I and Tab differ", "‸", ":imap <lt>C-I> i|imap <lt>Tab> t<CR>i<C-I><Tab><Esc>", "i‸t"],
  ["an Alt chord is Escape and a key", "‸ab", "a<M-x>", "‸b"],
  ["an operator takes a mapped command", "‸ab cd ef gh", ":onoremap q :normal! w<lt>CR><CR>dq.", "‸ef gh"],
  ["<Leader>", "‸abc", ":let mapleader = \",\"|nmap <lt>Leader>a x<CR>,a", "‸bc"],
  ["'langmap' translates commands only", "‸", ":set langmap=zi<CR>zz<Esc>", "‸z"],
  [":lmap", "‸", ":lnoremap a b|set iminsert=1<CR>ia<Esc>", "‸b"],
  ["a Visual mapping in Select mode", "‸abc", ":vnoremap q U<CR>gh<Right>q<Esc>", "A‸Bc"],
]);

// prettier-ignore
textCases("abbreviations, digraphs and macros", [
  ["a whole word is expanded", "‸", ":iab ab long<CR>iab cab ab<Esc>", "long cab lon‸g"],
  ["CTRL-] adds nothing", "‸", ":iab #i include<CR>i#i<C-]>x<Esc>", "include‸x"],
  ["CTRL-V prevents it", "‸", ":iab ab long<CR>iab<C-V> <Esc>", "ab‸ "],
  ["digraphs in either order", "‸", "i<C-K>a:<C-K>:o<Esc>", "ä‸ö"],
  ["'digraph' with a backspace", "‸", ":set dg<CR>ie<BS>:<Esc>", "‸ë"],
  ["characters by number", "‸", "i<C-V>65x<C-V>u20ac<C-V><Left><Esc>", "A€<Left‸>"],
  ["a macro with a count", "‸a\nb\nc\nd", "qqA!<Esc>jq2@q", "a!\nb!\nc!\n‸d"],
  ["a capital appends", "‸abcdef", "qaxqqAlq@a", "bd‸ef"],
  ["Q plays the last recording", "‸abc", "qzxqQ", "‸c"],
  ["@: repeats a command", "‸aaa", ":s/a/b<CR>@:", "‸bba"],
]);

// prettier-ignore
valueCases("looking at mappings", [
  ["listings", "‸", ":nnoremap <lt>buffer> <lt>Space>a <lt>C-W>b<CR>", "execute('nmap <Space>')", "\n\nn  <Space>a    *@<C-W>b"],
  ["maparg() and mapcheck()", "‸", ":imap ab <lt>Esc>x<CR>", "[maparg('ab', 'i'), maparg('a', 'i'), mapcheck('a', 'i'), hasmapto('<Esc>x', 'i')]", ["<Esc>x", "", "<Esc>x", 1]],
  ["a mapping that never ends", "‸", ":nmap a b|nmap b a<CR>a", "v:errmsg", "E223: Recursive mapping"],
  ["recording keeps the typed keys", "‸", ":nmap a l<CR>qqa<Left>q", "keytrans(@q)", "a<Left>"],
  ["keytrans()", "‸", "", "keytrans(\"\\<C-S-Left> \\<lt>\\<M-x>\\<2-LeftMouse>\\x01\")", "<C-S-Left><Space><lt><M-x><2-LeftMouse><C-A>"],
  ["getchar() takes the typeahead", "‸", ":let x = [getchar(), keytrans(getcharstr())]<CR>a<F2>", "x", [97, "<F2>"]],
]);
