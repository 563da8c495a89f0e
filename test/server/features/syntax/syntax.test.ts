import { valueCases } from '../../../support/key-cases.ts';

/** The first letter of each character's group in the cursor's line. */
const initials =
  "map(range(1, len(getline('.'))), {_, c -> synIDattr(synID(line('.'), c, 1), 'name')[0]})->map({_, n -> n == '' ? '.' : n})->join('')";

// prettier-ignore
valueCases("the group of each character", [
  ["a keyword is a whole word", "‸if iffy if", ":syn keyword K if<CR>", initials, "KK......KK"],
  ["a keyword may have an optional tail", "‸ab abc abcd abx", ":syn keyword K ab[cd]<CR>", initials, "KK.KKK.KKKK...."],
  ["a keyword goes before a match", "‸if x", ":syn keyword K if<CR>:syn match M /\\w\\+/<CR>", initials, "KK.M"],
  ["the later match wins in one place", "‸abc", ":syn match A /ab/<CR>:syn match B /a/<CR>", initials, "B.."],
  ["a region skips an escaped end", "‸x \"a\\\"b\" y", ":syn region R start=/\"/ skip=/\\\\\"/ end=/\"/<CR>", initials, "..RRRRRR.."],
  ["a region goes on in the next line", "(a\n‸b) c", ":syn region R start=/(/ end=/)/<CR>", initials, "RR.."],
  ["a oneline region needs its end", "‸(a\nb)", ":syn region R start=/(/ end=/)/ oneline<CR>", initials, ".."],
  ["matchgroup colours the ends", "‸(a) b", ":syn region R matchgroup=M start=/(/ end=/)/<CR>", initials, "MRM.."],
  ["a contained item stays inside", "‸x (x)", ":syn keyword K x contained<CR>:syn region R start=/(/ end=/)/ contains=K<CR>", initials, "..RKR"],
  ["keepend cuts off a contained item", "‸(a\"b)c\"d", ":syn region Q start=/\"/ end=/\"/ contained<CR>:syn region R start=/(/ end=/)/ contains=Q keepend<CR>", initials, "RRQQQ..."],
  ["nextgroup follows after blanks", "‸def f g", ":syn keyword K def nextgroup=F skipwhite<CR>:syn match F /\\w\\+/ contained<CR>", initials, "KKK.F.."],
  ["offsets move the ends", "‸\"abc\"", ":syn match M /\".*\"/hs=s+1,he=e-1<CR>", initials, ".MMM."],
  ["an end can repeat the start", "‸#a b a c", ":syn region R start=/#\\z(\\w\\)/ end=/\\z1/<CR>", initials, "RRRRRR.."],
  ["a group may open with a backslash too many", "‸ab", ":syn match M /\\%\\(a\\)/<CR>", initials, "M."],
  ["a cluster stands for its members", "‸(x)", ":syn keyword K x contained<CR>:syn cluster C add=K<CR>:syn region R start=/(/ end=/)/ contains=@C<CR>", initials, "RKR"],
  ["an empty match takes up its column", "‸\"a\"", ":syn match S /\".*\"/<CR>:syn match N /\\d*/<CR>", initials, "..."],
  ["an offset from the start of a match names a boundary", "‸abc", ":syn match M /abc/he=s+1<CR>", initials, "M.."],
  ["a match may not begin before the item around it", "‸;(a)", ":syn match E /[^)](/ms=s+1 contained<CR>:syn region R start=/(/ end=/)/ contains=E<CR>", initials, ".RRR"],
  ["an end may reach into the next line", "#a\n‸b", ":syn region R start=/#/ end=/a\\n/<CR>", initials, "."],
  ["a cluster may leave groups out", "‸(a b)", ":syn keyword A a<CR>:syn keyword B b<CR>:syn cluster C contains=TOP,B<CR>:syn region R start=/(/ end=/)/ contains=@C<CR>", initials, "RARRR"],
  ["sync ccomment finds a comment far above", `/*\n${"x\n".repeat(400)}‸a*/b`, ":syn region C start=+/\\*+ end=+\\*/+<CR>:syn sync ccomment C<CR>", initials, "CCC."],
  ["sync match says which region is open", `"\n${"x\n".repeat(400)}doc\n‸a"b`, ":syn region S start=/\"/ end=/\"/<CR>:syn sync match Y grouphere S /^doc/<CR>", initials, "SS."],
  ["scripts can ask whether there are items", "‸a", ":let had = has('syntax_items')<CR>:syn keyword K a<CR>", "[had, has('syntax_items')]", [0, 1]],
  ["a change of the text is followed", "(a\n‸b) c", ":syn region R start=/(/ end=/)/<CR>:call synID(2, 1, 1)<CR>kxj", initials, "...."],
]);

// prettier-ignore
valueCases("concealing and folding", [
  ["cchar stands for concealed text", "‸a b", ":set cole=2<CR>:syn match M /b/ conceal cchar=*<CR>", "synconcealed(1, 3)[:1]", [1, "*"]],
  ["regions with fold nest", "‸{\n{\nx\n}\n}\ny", ":syn region R start=/{/ end=/}/ fold contains=R<CR>:set fdm=syntax<CR>", "map(range(1, 6), 'foldlevel(v:val)')", [1, 2, 2, 2, 1, 0]],
]);
