import { scriptCases } from '../../support/script-cases.ts';

scriptCases('ranges', [
  ['command -range R echo <range> <line1> <line2>\n2\nR\n%R\n.,+2R\n$-1R\n,4R', '0 2 2\n2 1 5\n2 2 4\n1 4 4\n2 2 4'],
  ["command -range R echo <line1> <line2>\n1\n/three/R\n/two/;+1R\n0;/one/R\n4ka\n2,'aR", '3 3\n2 3\n1 1\n2 4'],
  ['command -range R echo\n1,9R', '!E16: Invalid range: 1,9R'],
  ['command -range R echo\n4,2R', ''],
  ["2,3delete a 2 | echo getline(1, '$') split(@a)", "['one', 'two', 'five'] ['three', 'four']"],
  ["'zprint", '!E20: Mark not set'],
]);

scriptCases('forms', [
  ['pwd!', '!E477: No ! allowed: pwd!'],
  ['1pwd', '!E481: No range allowed: 1pwd'],
  ['pwd extra', '!E488: Trailing characters: extra: pwd extra'],
  ['nothing | echo 1', '!E492: Not an editor command: nothing | echo 1'],
  ['::  echo 1 |: echo 2', '1\n2'],
  ['set tabstop=4 " a comment | echo 1\necho &tabstop\nset tabstop&', '4'],
]);

scriptCases('user commands', [
  ['command -nargs=* -bang A echo [<f-args>] <q-args> \'<bang>\'\nA! a\\ b "c"', '[\'a b\', \'"c"\'] a\\ b "c" !'],
  ["command -count=3 -register C echo <count> '<reg>'\nC\nC x 7", '3 \n7 x'],
  ["command -bar B echo 'b'\nB | echo 'after'", 'b\nafter'],
  ["command M echo '<mods>'\nkeepjumps vertical 2verbose M", 'keepjumps 2verbose vertical'],
  ['command Long echo 1\ncommand Lone echo 2\nLon', '!E464: Ambiguous use of user-defined command: Lon'],
  [
    'command -nargs=1 -range=% -complete=file -bar Listed echo\ncommand Li',
    '    Name              Args Address Complete    Definition\n|   Listed            1    %       file        echo',
  ],
  ['command lower echo', '!E183: User defined commands must start with an uppercase letter'],
  ['command -nargs=2 X echo', '!E176: Invalid number of arguments'],
]);

scriptCases('special names and redirection', [
  [
    "file some/name.tar.gz\necho expand('%:t:r:r') expand('%:e') expand('<cword>') expandcmd('cat %:h')",
    'name gz one cat some',
  ],
  ["redir => out\nsilent echo 'a' 'b'\nredir END\necho split(out)", "a b\n['a', 'b']"],
]);
