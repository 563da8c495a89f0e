import { scriptCases } from '../../support/script-cases.ts';

scriptCases('numbers', [
  ['echo abs(-3) float2nr(-2.7) round(2.5) pow(2, 10) and(12, 10) xor(1, -1) max([1, 9, 3])', '3 -2 3.0 1024.0 8 -2 9'],
  ["echo str2nr('ff', 16) str2nr(\"1'000\", 10, 1) str2float('1e3x')", '255 1000 1000.0'],
  ['let seed = srand(7) | echo rand(seed) rand(seed)', '1004282400 2200021487'],
]);

scriptCases('strings', [
  [
    "echo strpart('abcdef', -1, 3) stridx('abab', 'b', 2) strridx('abab', 'a') toupper('añ') tr('abc', 'ab', 'xy')",
    'ab 3 2 AÑ xyc',
  ],
  ["echo trim(\"  a b\\t\") escape('a.b', '.') repeat('ab', 2) reverse('añb')", 'a b a\\.b abab bña'],
  [
    "echo strchars('añ😊') byteidx('añb', 2) charidx('añb', 3) utf16idx('a😊b', 5) strcharpart('añb', 1, 1) str2list('añ')",
    '3 3 2 3 ñ [97, 241]',
  ],
  [
    "echo printf('%5s|%-4d|%03x|%+.2f|%e|%g|%%', 'a', 7, 255, 0.125, 12.5, 1.0e-5)",
    '    a|7   |0ff|+0.12|1.250000e+01|1.0e-5|%',
  ],
  ["echo printf('%2$s %1$*3$d', 1, 'b', 3)", 'b   1'],
  ["echo printf('%d')", '!E766: Insufficient arguments for printf()'],
  ["echo sha256('vimd')", '6e88c30f6f3e9feec43cf804d9b44aee77153c9bae456d41269c8e5827367529'],
]);

scriptCases('patterns', [
  [
    "echo match('abab', 'b', 2) matchend('abab', 'b') matchstr('a12', '\\d\\+') matchstrpos('a12', '\\d') matchlist('ab', '\\(a\\)\\(b\\)')[:2]",
    "3 2 12 ['1', 1, 2] ['ab', 'a', 'b']",
  ],
  ["echo split(' a b ') split('a,,b', ',', 1) split('añ', '\\zs')", "['a', 'b'] ['a', '', 'b'] ['a', 'ñ']"],
  [
    "echo substitute('a1b22', '\\d\\+', '\\=submatch(0) * 2', 'g') substitute('ab', '', '-', 'g') substitute('ab', '\\(a\\)', {m -> m[1] . m[1]}, '')",
    'a2b44 -a-b- aab',
  ],
]);

scriptCases('containers', [
  [
    'echo insert([1, 2], 0) extend([1, 4], [2, 3], 1) remove([1, 2, 3], 0, 1) flatten([1, [2, [3]]], 1) slice([1, 2, 3], 1, -1)',
    '[0, 1, 2] [1, 2, 3, 4] [1, 2] [1, 2, [3]] [2]',
  ],
  [
    "echo sort([10, 9, 'a']) sort([10, 9], 'n') sort(['b', 'A'], 'i') sort([1, 3, 2], {a, b -> b - a}) uniq([1, 1, 2, 1])",
    "['a', 10, 9] [9, 10] ['A', 'b'] [3, 2, 1] [1, 2, 1]",
  ],
  [
    "echo filter(range(6), 'v:val % 2') mapnew('ab', 'v:val . v:key') reduce([1, 2, 3], {a, b -> a * b}) indexof([4, 5], 'v:val == 5')",
    '[1, 3, 5] a0b1 6 1',
  ],
  [
    "echo get([1], 5, 'no') get({'a': v:null}, 'a') count([1, 2, 1], 1) index(['a', 'B'], 'b', 0, 1) items('ab')",
    "no v:null 2 1 [[0, 'a'], [1, 'b']]",
  ],
  ['let l = [[1]] | let c = deepcopy(l) | let c[0][0] = 2 | echo l c', '[[1]] [[2]]'],
  ["let l = [1] | call map(l, 'add(l, 1)')", '!E741: Value is locked: add() argument'],
  ['echo range(1, 5, 0)', '!E726: Stride is zero'],
]);

scriptCases('JSON and msgpack', [
  ['echo json_encode([1, 1.5, "a\\n\\"", v:true, v:null, {\'k\': []}])', '[1, 1.5, "a\\n\\"", true, null, {"k": []}]'],
  ['echo json_decode(\'{"a": [1, -2.5e1, "\\u00e9\\ud83d\\ude0a", false]}\')', "{'a': [1, -25.0, 'é😊', v:false]}"],
  ["echo json_decode('[1,]')", '!E474: Trailing comma: ]'],
  [
    "echo json_encode(function('len'))",
    '!E474: Error while dumping encode_tv2json() argument, itself: attempt to dump function reference',
  ],
  ["echo msgpackdump([1, 'a', [v:true]], 'B') msgpackparse(0z9201A161)", "0z01C40161.91C3 [[1, 'a']]"],
]);

scriptCases('introspection', [
  [
    "echo exists('&tabstop') exists('*len') exists(':s') exists(':substitute') exists('nothing') has('nvim-0.9') has('nothing')",
    '1 1 1 2 0 1 0',
  ],
  ["echo fullcommand('s') fullcommand('3,5norm') fullcommand('tabn')", 'substitute normal tabnext'],
  ["echo execute('echo 1 | echon 2') type(0z) string(function('len', [1]))", "\n12 10 function('len', [1])"],
  ["echo strftime('%Y-%m-%d', strptime('%d %b %Y %T', '2 Mar 2001 12:00:00'))", '2001-03-02'],
]);
