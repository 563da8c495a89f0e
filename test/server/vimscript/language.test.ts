import { scriptCases } from '../../support/script-cases.ts';

scriptCases('a user command that a bar ends', [
  ["command -bar -nargs=1 Say echo <args>\nif 1 | Say 'yes' | else | Say 'no' | endif", 'yes'],
]);

scriptCases('an error before a syntax error', [
  ['echo nothing +', '!E121'],
  ['echo 0 && nothing +', '!E15'],
  ['let x{nothing} = 1', '!E475'],
  ['let l = [] | call extend(l, [l, l]) | echo l == deepcopy(l)', '1'],
]);

scriptCases('going on after an error', [
  [
    'function F()\nexecute "throw 1"\nlet g:went = 1\nendfunction\ncall timer_start(0, {-> execute("call F()", "silent!")})\nsleep 5m\necho g:went',
    '1',
  ],
]);

scriptCases("'verbose'", [
  [
    'function F(a)\nreturn a:a\nendfunction\n12verbose call F(7)',
    'calling F(7)\nF returning #7\ncontinuing in nvim_exec2()',
  ],
]);

scriptCases('numbers and operators', [
  ['echo 7 / 2 (-7 / 2) (-7 % 3) 1 / 0 0 / 0', '3 -3 -1 9223372036854775807 -9223372036854775808'],
  ["echo 0x1f 0b101 0o17 017 019 '0x10' + 1", '31 5 15 15 19 17'],
  [
    'echo 9007199254740992 + 1 v:numbermax + 1 4611686018427387904 * 2',
    '9007199254740993 -9223372036854775808 -9223372036854775808',
  ],
  ['echo 1.5 * 2 1.0e7 0.0001 1 / 3.0', '3.0 1.0e7 1.0e-4 0.333333'],
  ['echo -1->abs() !0 !-1 (--3)', '1 1 0 3'],
  ["echo 'a' . 1 + 2 'n' .. 1.5", '2 n15'],
  ["echo 0 ?? 'none' [] ?? [1] 2 ?? 3", 'none [1] 2'],
  ["echo 1 && 0 || 2 ? 'yes' : 'no'", 'yes'],
  ['echo [] + 1', '!E745: Using a List as a Number'],
  ['echo 1.5 % 2', "!E804: Cannot use '%' with Float"],
]);

scriptCases('comparisons', [
  ["echo 'a' ==# 'A' 'a' ==? 'A' 'abc' < 'abd' '10' == 10 [10] == ['10']", '0 1 1 1 0'],
  ["let l = [1] | echo l is l l is [1] l == [1] 4 is '4'", '1 0 1 0'],
  ["echo 'fox' =~ '^f.x$' 'fox' !~? 'FOX'", '1 0'],
  ['echo [1] < [2]', '!E692: Invalid operation for List'],
  ['let a = [] | call add(a, a) | let b = [] | call add(b, b) | echo a == b a', '1 [[...@0]]'],
]);

scriptCases('strings, subscripts and dots', [
  ['echo "a\\x41\\u00e9\\101" \'it\'\'s\' $"{1 + 1}{{}}{[1]}"', "aAéA it's 2{}[1]"],
  ["echo 'hello'[1] 'hello'[-3:] 'hello'[3:1] [1, 2, 3][-2:] 0z010203[1:]", 'e llo  [2, 3] 0z0203'],
  ["let d = #{a: #{b: [1, 2]}} | echo d.a.b[1] + d['a'].b[0]", '3'],
  ["let [s, t] = ['1', '2'] | echo 1 + s.t s.t * 2", '22 14'],
  ["let d = {'n': 2} | echo 1 + d.n d.n * 2", '3 4'],
  ["let name = 'x' | let v_{name} = 3 | echo v_x v_{name}", '3 3'],
  ['echo [1][3]', '!E684: List index out of range: 3'],
  ["echo {'a': 1}.b", '!E716: Key not present in Dictionary: "b"'],
  ['echo (1', "!E110: Missing ')'"],
]);

scriptCases('assignment', [
  ['let [a, b; rest] = [1, 2, 3, 4] | echo a b rest', '1 2 [3, 4]'],
  ['let l = [1, 2, 3] | let l[1:] = [5, 6, 7] | let l[0] += 9 | echo l', '[10, 5, 6, 7]'],
  ['let l = [1] | let m = l | let m += [2] | echo l', '[1, 2]'],
  ['let b = 0z00 | let b[1] = 255 | let b += 0z10 | echo b', '0z00FF10'],
  ['let l = [0, 1, 2, 3] | unlet l[1:2] | echo l', '[0, 3]'],
  ["let $VIMD_A = 'x' | let $VIMD_A ..= 'y' | let @a = 'r' | echo $VIMD_A @a", 'xy r'],
  ['let t =<< trim eval END\n  a{1 + 1}\n    b\nEND\necho t', "['a2', '  b']"],
  ['let [a, b] = [1]', '!E688: More targets than List items'],
  ['const c = [1] | let c[0] = 2', '!E741: Value is locked: c[0] = 2'],
  ["let l = [[1]] | lockvar 1 l | let l[0][0] = 2 | echo l islocked('l') islocked('l[0]')", '[[2]] 1 0'],
  ["let f = function('len')", '!E704: Funcref variable name must start with a capital: f'],
  ['let v:count = 1', '!E46: Cannot change read-only variable "v:count"'],
]);

scriptCases('control flow', [
  ['for x in [1, 2, 3, 4] | if x == 2 | continue | elseif x == 4 | break | endif | echon x | endfor', '13'],
  ['let l = [1, 2, 3] | for x in l | call remove(l, 0) | echon x | endfor', '123'],
  ["for c in 'añb' | echon c '-' | endfor", 'a-ñ-b-'],
  ['let i = 0 | while i < 1000 | let i += 7 | endwhile | echo i', '1001'],
  ['for i in range(3, 1, -1) | echon i | endfor', '321'],
  ['endwhile', '!E588: :endwhile without :while: endwhile'],
  ['if 0\nelse\nelse\nendif', '!E583: Multiple :else: else'],
  ['while 0\nif 1\nendwhile', '!E171: Missing :endif: endwhile'],
]);

scriptCases('exceptions', [
  [
    "try | throw 'oops' | catch /^x/ | echo 1 | catch /^oo/ | echo v:exception | finally | echo 'end' | endtry",
    'oops\nend',
  ],
  ['try | call Missing() | catch | echo v:exception | endtry', 'Vim(call):E117: Unknown function: Missing'],
  ["try | try | throw 'a' | finally | echo 'inner' | endtry | catch | echo v:exception | endtry", 'inner\na'],
  ["func! F()\ntry | return 1 | finally | echo 'left' | endtry\nendfunc\necho F()", 'left\n1'],
  ["throw 'Vim:x'", "!E608: Cannot :throw exceptions with 'Vim' prefix"],
]);

scriptCases('functions', [
  [
    'func! F(a, b = a:a * 2, ...)\nreturn [a:a, a:b, a:0, a:000]\nendfunc\necho F(1) F(1, 5, 6)',
    '[1, 2, 0, []] [1, 5, 1, [6]]',
  ],
  [
    "func! F()\nlet n = 0\nfunc! G() closure\nlet n += 1\nreturn n\nendfunc\nreturn funcref('G')\nendfunc\nlet C = F()\necho C() C()",
    '1 2',
  ],
  ["let d = {'n': 4}\nfunc d.twice()\nreturn self.n * 2\nendfunc\nlet M = d.twice\necho d.twice() M()", '8 8'],
  ["echo function('printf', ['%d-%d', 1])(2) [3, 1]->sort()->join('+')->eval() 2->{n -> n * n}()", '1-2 4 4'],
  ["echo map(range(3), {_, n -> {-> n}})->map('v:val()')", '[0, 1, 2]'],
  [
    "func! F()\ndefer execute('let g:s ..= 1')\ndefer execute('let g:s ..= 2')\nlet g:s = 0\nendfunc\ncall F()\necho s",
    '021',
  ],
  ['func! F() range\necho a:firstline a:lastline\nendfunc\n2,4call F()', '2 4'],
  [
    "func! F()\nlet x = 1\nlet l:['y'] = 2\nexecute 'let z = x + y'\nreturn sort(items(l:))\nendfunc\necho F()",
    "[['x', 1], ['y', 2], ['z', 3]]",
  ],
  ['func! F(n) abort\nreturn F(a:n)\nendfunc\ncall F(1)', "!E132: Function call depth is higher than 'maxfuncdepth'"],
  ["let c = 'execute c' | execute c", '!E169: Command too recursive'],
  ['func! lower()\nendfunc', '!E128: Function name must start with a capital or "s:": lower()'],
  [
    "let d = {} | call dictwatcheradd(d, 'a*', {_, k, c -> execute('let g:seen = [k, c]')}) | let d.ab = 1 | echo seen",
    "['ab', {'new': 1}]",
  ],
]);
