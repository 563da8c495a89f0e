import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { startEditor } from '../../../support/editor.ts';
import { editingCases } from '../../../support/editing-cases.ts';
import { startScreen } from '../../../support/screen.ts';

const mistakesIn = (vim, text) => vim.lua('return vim.spell.check(...)', text).map(([word, kind]) => `${word}:${kind}`);

function withDictionary(affixes, words) {
  const vim = startEditor();
  writeFileSync(`${vim.folder}/t.aff`, affixes.join('\n'));
  writeFileSync(`${vim.folder}/t.dic`, [words.length, ...words].join('\n'));
  vim.command('silent mkspell t t | set spelllang=t.utf-8.spl spell');
  return vim;
}

describe('English', () => {
  test('knows capitals, regions, numbers and doubled words', () => {
    const vim = startEditor();
    vim.command('set spelllang=en_us');
    const text = "The colour of paris isn’t wrnog. it's the the 21st 0x1F";
    expect(mistakesIn(vim, text)).toEqual(['colour:local', 'paris:bad', 'wrnog:bad', "it's:caps", 'the the:bad']);
  });

  test('suggests by slips and by sound', () => {
    const vim = startEditor();
    expect(vim.eval('spellsuggest("recieve", 1) + spellsuggest("Fonetik", 1)')).toEqual(['receive', 'Phonetic']);
  });

  test('marks mistakes on the screen, except where syntax says not to', () => {
    const { vim, screen } = startScreen();
    vim.setLines(['A wrnog `wrnog`']);
    vim.command('set spell | syntax match Code /`.*`/ contains=@NoSpell');
    expect(screen.rows()[0]).toBe('^A {wrnog} `wrnog`');
  });
});

// prettier-ignore
editingCases('spelling keys', [
  [']s goes to the next mistake',   '|A good wrod',        ']s',             'A good |wrod',       { set: 'spell' }],
  ['[s wraps around',               '|A wrod\nand wrod',   '[s',             'A wrod\nand |wrod',  { set: 'spell' }],
  ['z= takes a count',              'A spe|ling',          '1z=',            'A |spelling',        { set: 'spell' }],
  [':spellrepall repeats it',       'A |speling, speling', '1z=:spellr<CR>', 'A |spelling, spelling', { set: 'spell' }],
  ['zG makes a word good',          'A |wrod or tihs',     'zG0]s',          'A wrod or |tihs',    { set: 'spell' }],
  ['CTRL-X s corrects a word',      'A spelin|g',          'a<C-X>s<Esc>',   'A spellin|g',        { set: 'spell' }],
]);

test("zg, zw and zug keep 'spellfile' up to date", () => {
  const vim = startEditor();
  vim.command('set spell spellfile=lists/own.utf-8.add | spellgood vimd | spellwrong cat | spellrare dog');
  expect(mistakesIn(vim, 'vimd cat dog')).toEqual(['cat:bad', 'dog:rare']);
  vim.command('spellundo vimd');
  expect(mistakesIn(vim, 'vimd')).toEqual(['vimd:bad']);
  expect(readFileSync(`${vim.folder}/lists/own.utf-8.add`, 'utf8')).toBe('#imd\ncat/!\ndog/?\n');
});

describe(':mkspell', () => {
  const affixes = ['PFX U Y 1', 'PFX U 0 un .', 'SFX S Y 2', 'SFX S y ies [^aeiou]y', 'SFX S 0 s [^y]'];

  test.each([[[]], [['PFXPOSTPONE']]])('applies prefixes and suffixes, with %j', (extra) => {
    const vim = withDictionary([...extra, ...affixes], ['tidy/US', 'lock/S', 'McCoy']);
    expect(mistakesIn(vim, 'untidies locks MCCOY unlock tidys Mccoy')).toEqual([
      'unlock:bad',
      'tidys:bad',
      'Mccoy:bad',
    ]);
    vim.command('spelldump');
    expect(vim.lines().slice(1).sort()).toEqual(['McCoy', 'lock', 'locks', 'tidies', 'tidy', 'untidies', 'untidy']);
  });

  test('joins words as the rules for compounds allow', () => {
    const vim = withDictionary(['COMPOUNDRULE sm*e', 'COMPOUNDWORDMAX 3'], ['sun/s', 'flower/m', 'seed/e']);
    const text = 'sunseed sunflowerseed sunflower seedsun sunflowerflowerseed';
    expect(mistakesIn(vim, text)).toEqual(['sunflower:bad', 'seedsun:bad', 'sunflowerflowerseed:bad']);
  });

  test('folds sounds by its rules', () => {
    const vim = withDictionary(['SAL PH F', 'SAL F F', 'SAL NN- _', 'SAL N N'], ['phone']);
    expect(vim.eval('[soundfold("Phonne"), spellsuggest("fanna")]')).toEqual(['fn', ['phone']]);
  });

  test('combines regions', () => {
    const vim = startEditor();
    writeFileSync(`${vim.folder}/t_US`, 'both\ncolor\n');
    writeFileSync(`${vim.folder}/t_GB`, 'both\ncolour\n');
    vim.command('silent mkspell t t_US t_GB | set spelllang=t_gb.utf-8.spl');
    expect(mistakesIn(vim, 'both color colour')).toEqual(['color:local']);
  });
});
