// Usage: node library.js
import { start } from 'vimd';

const vim = await start();
await vim.api.nvim_buf_set_lines(0, 0, -1, true, ['pears', 'apples']);
await vim.api.vimd_input(':sort<CR>gU$');
process.stdout.write(`${await vim.api.nvim_buf_get_lines(0, 0, -1, true)}\n`); // APPLES,pears
await vim.close();
