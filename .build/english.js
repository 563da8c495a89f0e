// Builds dist/runtime/spell/en.utf-8.spl and .sug with the editor's own `:mkspell`, so it runs after the bundle.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { read, write } from './files.js';

const regions = { US: 'dictionary-en', AU: 'dictionary-en-au', CA: 'dictionary-en-ca', GB: 'dictionary-en-gb' };
const output = 'dist/runtime/spell/en.utf-8.spl';
const stampFile = 'dist/english.cache';
const curlyApostrophe = '\xe2\x80\x99';
const doubledWords = 'a an and in is it of the to'.split(' ').map((word) => `${word} ${word}/=`);

/** Words may also have a curly apostrophe. The flag `!` keeps those forms out of suggestions. */
function sourcesOf(name) {
  const affixes = read(`node_modules/${name}/index.aff`)
    .replace(/^(?:ICONV|WORDCHARS).*\n/gm, '')
    .replace(/^SFX M Y 1\n/m, `SFX M Y 2\nSFX M 0 ${curlyApostrophe}s/! .\n`);
  const words = read(`node_modules/${name}/index.dic`).trimEnd().split('\n');
  const curly = words
    .filter((word) => word.includes("'"))
    .map((word) => `${word.replaceAll("'", curlyApostrophe)}${word.includes('/') ? '' : '/'}!`);
  return { aff: affixes + read('server/runtime/english.aff'), dic: [...words, ...curly, ...doubledWords].join('\n') };
}

/** It takes some seconds, so it is done again only when its sources have changed. */
export function buildEnglish() {
  const sources = Object.entries(regions).map(([region, name]) => [`en_${region}`, sourcesOf(name)]);
  const stamp = createHash('sha256').update(JSON.stringify(sources)).digest('hex');
  if (existsSync(output) && existsSync(stampFile) && read(stampFile) === stamp) return;
  const folder = mkdtempSync(`${tmpdir()}/vimd-english-`);
  try {
    for (const [name, files] of sources) {
      for (const [ending, text] of Object.entries(files)) write(`${folder}/${name}.${ending}`, text);
    }
    const command = `mkspell! en ${sources.map(([name]) => name).join(' ')}`;
    const flags = ['--headless', '-u', 'NONE', '-i', 'NONE', '-n', '-c', command, '-c', 'qall!'];
    const env = { ...process.env, XDG_STATE_HOME: folder };
    execFileSync(process.execPath, [resolve('dist/vimd.cjs'), ...flags], { cwd: folder, env, stdio: 'pipe' });
    write(output, read(`${folder}/en.utf-8.spl`));
    write(output.replace(/spl$/, 'sug'), read(`${folder}/en.utf-8.sug`));
  } finally {
    rmSync(folder, { recursive: true });
  }
  for (const name of Object.values(regions)) write(`dist/licences/${name}.txt`, read(`node_modules/${name}/license`));
  write(stampFile, stamp);
}
