// Usage: node embed.js
import { spawn } from 'node:child_process';
import { attach } from 'neovim';

const nvim = attach({ proc: spawn('vimd', ['--clean', '--embed', '--headless']) });
const buffer = await nvim.buffer;
await buffer.setLines(['one two three'], { start: 0, end: -1 });
// Unlike nvim_input, vimd_input answers once the keys have been processed.
await nvim.request('vimd_input', ['wgUw']);
process.stdout.write(`${await buffer.lines}\n`); // one TWO three
nvim.quit();
