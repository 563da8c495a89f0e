// What completion offers for options whose values are more than a choice among fixed words.
const numbered = (prefix: string, first: number, last: number): string =>
  Array.from({ length: last - first + 1 }, (_, index) => `${prefix}${first + index}`).join(' ');

const borders = 'double single shadow rounded solid bold none';
const encodings =
  `latin1 ${numbered('iso-8859-', 2, 11)} ${numbered('iso-8859-', 13, 15)} koi8-r koi8-u utf-8 ucs-2 ucs-2le utf-16 ` +
  'utf-16le ucs-4 ucs-4le euc-jp sjis euc-kr euc-cn euc-tw big5 cp437 cp850 cp852 cp866 cp932 cp936 cp949 cp950 ' +
  `${numbered('cp', 1250, 1258)} macroman`;

/** By the option's name; for what follows a key in its value, by the name, a space and the key. */
const words: Readonly<Record<string, string | undefined>> = {
  breakindentopt: 'shift: min: sbr list: column:',
  complete: '. w b u k kspell s i d ] t U f F o',
  diffopt:
    'filler anchor context: iblank icase iwhite iwhiteall iwhiteeol horizontal vertical closeoff hiddenoff ' +
    'foldcolumn: followwrap internal indent-heuristic algorithm: inline: linematch:',
  'diffopt algorithm': 'myers minimal patience histogram',
  'diffopt inline': 'none simple char word',
  fileencoding: encodings,
  fileencodings: encodings,
  fillchars:
    'stl stlnc wbr horiz horizup horizdown vert vertleft vertright verthoriz fold foldopen foldclose foldsep ' +
    'foldinner diff msgsep eob lastline trunc truncrl',
  foldcolumn: `auto ${numbered('auto:', 1, 9)} ${numbered('', 0, 9)}`,
  listchars: 'eol extends nbsp precedes space tab leadtab lead trail conceal multispace leadmultispace',
  makeencoding: encodings,
  messagesopt: 'hit-enter wait: history: progress:',
  mousescroll: 'hor: ver:',
  pumborder: borders,
  signcolumn: `yes no auto ${numbered('auto:', 1, 9)} ${numbered('yes:', 1, 9)} number`,
  spellsuggest: 'best fast double expr: file: timeout:',
  wildmode: 'full longest list lastused noselect',
  winborder: borders,
};

export function optionWords(name: string, key: string | undefined): string[] | undefined {
  const text = words[key === undefined || name === 'wildmode' ? name : `${name} ${key}`];
  return text?.split(' ') ?? (name in words ? [] : undefined);
}
