import { textCases, valueCases } from '../../../support/key-cases.ts';

// prettier-ignore
textCases("searching", [
  ["/ skips a match at the cursor", "‸one two one\nthree one\nfour", "/one<CR>", "one two ‸one\nthree one\nfour"],
  ["a count finds a later match", "‸one two one\nthree one\nfour", "2/one<CR>", "one two one\nthree ‸one\nfour"],
  ["? wraps to the end", "‸one two one\nthree one\nfour", "?one<CR>", "one two one\nthree ‸one\nfour"],
  ["a huge count goes round without delay", "‸one two one\nthree one\nfour", "30001/one<CR>", "one two ‸one\nthree one\nfour"],
  ["an end offset is inclusive", "‸one two one\nthree one\nfour", "d/two/e<CR>", "‸ one\nthree one\nfour"],
  ["a line offset is linewise", "‸one two one\nthree one\nfour", "d/three/0<CR>", "‸four"],
  ["n keeps a character offset", "‸one two one\nthree one\nfour", "/one/s+1<CR>nn", "one two one\nthree o‸ne\nfour"],
  ["a negative offset does not get stuck", "‸one two one\nthree one\nfour", "/one/b-1<CR>n", "one two one\nthree‸ one\nfour"],
  ["; chains searches", "‸one two one\nthree one\nfour", "/three/;?two<CR>", "one ‸two one\nthree one\nfour"],
  ["N reverses the direction", "‸one two one\nthree one\nfour", "?one<CR>N", "‸one two one\nthree one\nfour"],
  ["an empty pattern takes a new offset", "‸one two one\nthree one\nfour", "/one<CR>//e<CR>", "one two on‸e\nthree one\nfour"],
  ["$ is found once in a line", "‸one two one\nthree one\nfour", "/$<CR>n", "one two one\nthree on‸e\nfour"],
  ["* wants whole words", "‸on one on", "*", "on one ‸on"],
  ["g* does not", "‸on one on", "g*", "on ‸one on"],
  ["# starts before the word", "ab a‸b ab", "#", "‸ab ab ab"],
  ["* escapes punctuation", "‸.* ab\n.*", "lhyl$*", ".* ‸ab\n.*"],
  ["'nowrapscan' leaves the cursor", "‸one two one\nthree one\nfour", ":set nows<CR>G/one<CR>", "one two one\nthree one\n‸four"],
  ["'smartcase' counts for / only", "‸Ab ab Ab", ":set ic scs<CR>*", "Ab ‸ab Ab"],
  ["cgn is repeated by .", "‸one two one\nthree one\nfour", "/one<CR>ggcgnX<Esc>.", "one two X\nthree ‸X\nfour"],
  ["gn extends a selection", "‸one two one\nthree one\nfour", "/one<CR>gggngnd", "one two‸ \nfour"],
  ["dgN takes the match at the cursor", "ab a‸b ab", ":let @/=\"ab\"<CR>dgN", "ab ‸ ab"],
  ["gd passes over comments", "// x\nint x;\n‸x = 1;", "gd", "// x\nint ‸x;\nx = 1;"],
  ["a match may span lines", "‸one two one\nthree one\nfour", "/one\\nthree/e<CR>", "one two one\nthre‸e one\nfour"],
  ["v_* searches for the selection", "‸a.b axb a.b", "vll*", "a.b axb ‸a.b"],
]);

// prettier-ignore
valueCases("search functions", [
  ["search() accepts the cursor with c", "‸one two one\nthree one\nfour", "", "[search('one', 'cn'), searchpos('one', 'n'), searchpos('one', 'bne'), search('four', 'nW', 2)]", [1, [1, 9], [2, 9], 0]],
  ["search() names the group", "‸one two one\nthree one\nfour", "", "searchpos('\\(x\\)\\|\\(two\\)', 'np')", [1, 5, 3]],
  ["search() skips matches", "‸one two one\nthree one\nfour", "", "searchpos('one', 'n', 0, 0, 'line(\".\") == 1')", [2, 7]],
  ["searchpair() minds nesting", "‸if\nif\nelse\nend\nelse\nend", "", "[searchpair('if', 'else', 'end', 'nW'), searchpairpos('if', '', 'end', 'nW')]", [5, [6, 1]]],
  ["searchcount() places the cursor", "‸one two one\nthree one\nfour", "/one<CR>", "searchcount()", {"exact_match": 1, "current": 2, "incomplete": 0, "maxcount": 999, "total": 3}],
  ["a miss is an error", "‸one two one\nthree one\nfour", "/zz<CR>", "v:errmsg", "E486: Pattern not found: zz"],
  ["a range sets the last pattern", "‸one two one\nthree one\nfour", ":/three/<CR>", "[@/, line(\".\")]", ["three", 2]],
]);
