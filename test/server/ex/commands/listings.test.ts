import { scriptCases } from '../../../support/script-cases.ts';

scriptCases('what editing commands print', [
  ['dp', 'two'],
  ['2z', 'two\nthree\nfour\nfive'],
  ['1,2yank a | display a', 'Type Name Content\n  l  "a   one^Jtwo^J'],
  ['execute "normal! G" | bwipeout! | echo getjumplist()[0]', '[]'],
]);
