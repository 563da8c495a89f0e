// The screens are those of Neovim 0.12.
import { numbered, screenCases } from '../../support/screen.ts';

const float = (settings, enters = false) =>
  `call nvim_open_win(nvim_create_buf(0, 1), ${Number(enters)}, #{relative: 'editor', row: 1, col: 2, width: 8, height: 2}->extend(#{${settings}}))`;

screenCases([
  [
    'splits have status lines and separators',
    numbered(2),
    'vsplit | split',
    '',
    [
      '^line 1              {│}lin',
      'line 2              {│}e 1',
      '{[No Name] [+]       }{│}lin',
      'line 1              {│}e 2',
      'line 2              {│}{~ }',
      '{[No Name] [+]        <] }',
    ],
  ],
  [
    'one status line for all windows',
    numbered(2),
    'set laststatus=3 | vsplit | split',
    '',
    [
      '^line 1              {│}lin',
      'line 2              {│}e 1',
      '{────────────────────┤}lin',
      'line 1              {│}e 2',
      'line 2              {│}{~ }',
      '{[No Name] [+] }',
    ],
  ],
  [
    'a status line is padded and cut',
    numbered(2),
    'set laststatus=2 statusline=%l/%L%=%<a\\ very\\ long\\ text\\ at\\ the\\ end',
    'j',
    ['line 1', '^line 2', '{~ }', '{~ }', '{~ }', '{2/2<long text at the end}'],
  ],
  ['a window bar', numbered(1), 'set winbar=%=bar%=', '', ['{          bar }', '^line 1']],
  ['the tab line', numbered(1), 'tabnew', '', ['{ + No Name] }{ [No Name] }{X}', '^']],
  [
    'the ruler',
    numbered(2),
    'set ruler',
    'j$',
    ['line 1', 'line ^2', '{~ }', '{~ }', '{~ }', '{~ }', '            2,6     All'],
  ],
  ['a float covers the text', numbered(4), float(''), '', ['^line 1', 'li{        }', 'li{~       }', 'line 4']],
  [
    'a border with a title',
    numbered(4),
    float("border: 'single', title: 'hi', title_pos: 'center'", true),
    'ix',
    [
      'line 1',
      'li{┌───}{hi}{───┐}',
      'li{│x^       │}',
      'li{│}{~       }{│}',
      '{~ }{└────────┘}{ }',
      '{~ }',
      '{-- INSERT --}',
    ],
  ],
  [
    'a float is kept on the screen',
    numbered(4),
    float('row: 20, col: 30'),
    '',
    ['^line 1', 'line 2', 'line 3', 'line 4', '{~               }{ }', '{~               }{~ }'],
  ],
  [
    'a float is placed by its anchor',
    numbered(4),
    float("anchor: 'SE', row: 3, col: 12"),
    '',
    ['^line 1', 'line{        }', 'line{~       }', 'line 4'],
  ],
  ['a hidden float', numbered(2), float('hide: 1'), '', ['^line 1', 'line 2']],
  [
    'the completion menu',
    ['apple apricot', ''],
    '',
    'ja<C-N>',
    ['apple apricot', 'apple^', '{apple          }{ }', '{apricot        }{ }', '{~ }', '{~ }', '{-- }{match 1 of 2}'],
  ],
  [
    'the completion menu with a border',
    ['', 'apple apricot'],
    'set pumborder=single pumwidth=5',
    'ia<C-N>',
    [
      'apple^',
      '{┌────────┐}cot',
      '{│}{a}{pple   }{│}{ }',
      '{│}{a}{pricot │}{ }',
      '{└────────┘}{ }',
      '{~ }',
      '{-- }{match 1 of 2}',
    ],
  ],
]);
