// Starts a server, edits a file through it with the stock `neovim` client, and shows the screen and the saved file.
// Usage: node demo.js [path of vimd]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { attach } from 'neovim';

const vimd = process.argv[2] ?? join(import.meta.dirname, '../../dist/vimd.cjs');
const folder = mkdtempSync(join(tmpdir(), 'vimd-demo-'));
const file = join(folder, 'shopping.txt');
writeFileSync(file, 'pears\napples\nfigs\n');

const server = spawn(vimd, ['--clean', '-n', '--embed']);
const nvim = attach({ proc: server });

// A UI is a client that draws what `redraw` notifications say.
const screen = Array.from({ length: 7 }, () => Array(48).fill(' '));
nvim.on('notification', (method, events) => {
  for (const [name, ...calls] of method === 'redraw' ? events : []) {
    for (const [, row, start, cells] of name === 'grid_line' ? calls : []) {
      const texts = cells.flatMap(([text, , repeat = 1]) => Array(repeat).fill(text));
      screen[row].splice(start, texts.length, ...texts);
    }
  }
});
await nvim.uiAttach(48, 7, { ext_linegrid: true });

await nvim.command(`cd ${folder} | edit shopping.txt | set number`);
await nvim.input(':sort<CR>:%normal I- <CR>ggOShopping<Esc>');
await nvim.command('write | redraw!');

const box = screen.map((row) => `| ${row.join('')} |`).join('\n');
process.stdout.write(`The screen:\n${box}\n\nThe saved file:\n${readFileSync(file, 'utf8')}`);

nvim.quit();
await once(server, 'exit');
rmSync(folder, { recursive: true });
