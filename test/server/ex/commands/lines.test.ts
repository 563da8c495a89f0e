import { textCases, valueCases } from '../../../support/key-cases.ts';

// prettier-ignore
textCases(":substitute", [
  ["g takes all matches of a line", "‸one two one\nthree one\nfour", ":%s/one/1/g<CR>", "1 two 1\n‸three 1\nfour"],
  ["groups and case", "‸one two one\nthree one\nfour", ":s/\\(o\\w\\+\\) \\(\\w\\+\\)/\\U\\2\\E \\u\\1/<CR>", "‸TWO One one\nthree one\nfour"],
  ["empty matches", "‸abc", ":s/x*/-/g<CR>", "‸-a-b-c"],
  ["an empty match after another is passed over", "‸baac", ":s/a*/-/g<CR>", "‸-b-c"],
  ["\\r breaks lines", "‸one two one\nthree one\nfour", ":%s/ /\\r/g<CR>", "one\ntwo\none\nthree\n‸one\nfour"],
  ["\\n joins lines", "‸one two one\nthree one\nfour", ":%s/\\n/,/<CR>0", "‸one two one,three one,four,"],
  ["a join stops at the range", "‸one two one\nthree one\nfour", ":1s/\\n/,/<CR>0", "‸one two one,three one\nfour"],
  ["~ is the last replacement", "‸one two one\nthree one\nfour", ":s/one/A/|s/two/~B/<CR>", "‸A AB one\nthree one\nfour"],
  ["an expression sees the line", "‸one two one\nthree one\nfour", ":%s/one/\\=line(\".\") . submatch(0)[0]/g<CR>", "1o two 1o\n‸three 2o\nfour"],
  ["a list makes lines", "‸a b", ":s/ /\\=[1, 2]/<CR>", "a1\n2\n‸b"],
  ["a count starts at the last line", "‸one two one\nthree one\nfour", ":s/o/0/ 2<CR>", "0ne two one\n‸three 0ne\nfour"],
  [":&& keeps the flags", "‸one two one\nthree one\nfour", ":s/o/0/g<CR>j:&&<CR>", "0ne tw0 0ne\n‸three 0ne\nfour"],
  ["g& takes all lines", "‸one two one\nthree one\nfour", ":s/o/0/<CR>g&", "0ne tw0 one\nthree 0ne\n‸f0ur"],
  ["c asks at each match", "‸one two one\nthree one\nfour", ":%s/one/1/gc<CR>nyq", "one two 1\nthree ‸one\nfour"],
  ["a stops the questions", "‸one two one\nthree one\nfour", ":%s/one/1/gc<CR>na", "one two 1\n‸three 1\nfour"],
  ["n changes nothing", "‸one two one\nthree one\nfour", ":%s/one//gn<CR>", "‸one two one\nthree one\nfour"],
  ["one undo takes all back", "‸one two one\nthree one\nfour", ":let &ul = &ul<CR>G:%s/one/1/g<CR>u", "‸one two one\nthree one\nfour"],
  ["'gdefault' turns g round", "‸one two one\nthree one\nfour", ":set gd<CR>:s/one/1/g<CR>", "‸1 two one\nthree one\nfour"],
  ["\\zs in a later line", "‸one two one\nthree one\nfour", ":%s/one\\n\\zst/T/<CR>", "one two one\n‸Three one\nfour"],
]);

// prettier-ignore
textCases(":global", [
  ["deletes lines", "‸one two one\nthree one\nfour", ":g/one/d<CR>", "‸four"],
  ["reverses the text", "‸one two one\nthree one\nfour", ":g/^/m0<CR>", "‸four\nthree one\none two one"],
  ["passes over lines that are gone", "‸a\na\na\na\nb", ":g/a/+d<CR>", "a\na\n‸b"],
  ["does not visit copies", "‸a\nb\na", ":g/a/t$<CR>", "a\nb\na\na\n‸a"],
  [":v takes the others", "‸one two one\nthree one\nfour", ":v/one/s/$/!/<CR>", "one two one\nthree one\n‸four!"],
  ["nests", "‸one two one\nthree one\nfour", ":g/one/v/two/s/^/> /<CR>", "one two one\n‸> three one\nfour"],
  ["runs :normal", "‸one two one\nthree one\nfour", ":g/one/normal A;<CR>", "one two one;\nthree one‸;\nfour"],
  ["joins pairs", "‸a\nb\nc\nd", ":g/^/j<CR>", "a b\n‸c d"],
]);

// prettier-ignore
textCases("rearranging lines", [
  [":sort goes by bytes", "‸c 3\na 10\nB 2\na 10", ":sort<CR>", "‸B 2\na 10\na 10\nc 3"],
  [":sort i u", "‸c 3\na 10\nB 2\na 10", ":sort iu<CR>", "‸a 10\nB 2\nc 3"],
  [":sort! n", "‸c 3\na 10\nB 2\na 10", ":sort! n<CR>", "‸a 10\na 10\nc 3\nB 2"],
  [":sort after a pattern", "‸c 3\na 10\nB 2\na 10", ":sort /. /<CR>", "‸a 10\na 10\nB 2\nc 3"],
  [":sort x", "‸0xff\n-a\nzz\n1", ":sort x<CR>", "‸zz\n-a\n1\n0xff"],
  [":sort f", "‸1.5\n-2e1\n0.25", ":sort f<CR>", "‸-2e1\n0.25\n1.5"],
  [":uniq", "‸a\na\nb\na", ":uniq<CR>", "‸a\nb\na"],
  [":uniq u", "‸a\na\nb", ":uniq u<CR>", "‸b"],
  [":move takes marks along", "‸one two one\nthree one\nfour", "ma:m$<CR>gg'a", "three one\nfour\n‸one two one"],
  [":copy", "‸one two one\nthree one\nfour", ":1,2t0<CR>", "one two one\n‸three one\none two one\nthree one\nfour"],
  [":retab", "‸\ta\tb", ":set et|retab<CR>", "       ‸ a       b"],
  [":retab! to a new stop", "‸        a", ":retab! 4<CR>", "‸\t\ta"],
  [":center", "‸ab", ":center 10<CR>", "    ‸ab"],
  [":right", "‸ab", ":right 6<CR>", "    ‸ab"],
  [":left", "‸    ab", ":left 1<CR>", " ‸ab"],
  [":append", "‸one two one\nthree one\nfour", ":2append<CR>x<CR>y<CR>.<CR>", "one two one\nthree one\nx\n‸y\nfour"],
  [":change", "‸one two one\nthree one\nfour", ":1,2change<CR>x<CR>.<CR>", "‸x\nfour"],
]);

// prettier-ignore
valueCases("showing lines", [
  [":number and :list", "‸a\tb ", "", "split(execute('number|list'), '\\n')", ["  1 a       b ", "a>      b-"]],
  [":z", "‸one two one\nthree one\nfour", "", "split(execute('1z2'), '\\n')", ["one two one", "three one"]],
  [":s reports", "‸one two one\nthree one\nfour", "", "execute('%s/o/0/g')", "\n5 substitutions on 3 lines"],
  [":s counts", "‸one two one\nthree one\nfour", "", "execute('%s/one//gn')", "\n3 matches on 2 lines"],
]);
