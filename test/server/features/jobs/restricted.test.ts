import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../../support/folder.ts';
import { embed, eventually } from '../../../support/server.ts';

/** `mark` is a program that leaves a file behind. It is also the shell. */
const ways = [
  '!mark',
  '%!mark',
  'read !mark',
  'write !mark',
  'normal !!mark\r',
  'set equalprg=mark | normal ==',
  'set formatprg=mark | normal gqq',
  'set keywordprg=mark | normal K',
  'edit `mark`',
  'make',
  'grep word',
  'shell',
  'terminal mark',
  'terminal ++hidden mark',
  'call system("mark")',
  'call systemlist(["mark"])',
  'call jobstart("mark")',
  'call jobstart(["mark"], {"pty": v:true})',
  'call jobstart(["mark"], {"rpc": v:true})',
  'call jobstart(["mark"], {"detach": v:true})',
  'enew! | call jobstart(["mark"], {"term": v:true})',
  'enew! | call termopen("mark")',
  'call rpcstart("mark", [])',
  'call term_start("mark")',
  'lua vim.system({ "mark" })',
  'lua vim.uv.spawn("mark", {})',
  'lua os.execute("mark")',
  'lua io.popen("mark")',
  'lua vim.ui.open("file", { cmd = { "mark" } })',
  'lua vim.lsp.rpc.start({ "mark" })',
  'let g:clipboard = {"copy": {"+": "mark", "*": "mark"}, "paste": {"+": "mark", "*": "mark"}} | put +',
  'let g:python3_host_prog = "mark" | python3 pass',
  'let g:node_host_prog = "mark" | call remote#host#Require("node")',
];

function start(...flags) {
  const folder = temporaryFolder();
  mkdirSync(`${folder}/bin`);
  writeFileSync(`${folder}/bin/mark`, `#!/bin/sh\n: > ${folder}/marked\n`, { mode: 0o755 });
  const env = { PATH: `${folder}/bin:${process.env.PATH}`, SHELL: `${folder}/bin/mark` };
  const vim = embed(['--clean', '--headless', '-n', ...flags], { folder, env });
  const attempt = (command) => vim.call('nvim_exec2', `enew!\ncall setline(1, "word")\n${command}`, {});
  return { attempt, hasRun: () => existsSync(`${folder}/marked`) };
}

test('-Z refuses every way of starting a process', async () => {
  const vim = start('-Z');
  for (const command of ways) await expect.soft(vim.attempt(command), command).rejects.toThrow(/E145|E319/);
  expect(vim.hasRun()).toBe(false);
});

test('without -Z the same program runs', async () => {
  const vim = start();
  await vim.attempt('call jobstart("mark")');
  await eventually(() => expect(vim.hasRun()).toBe(true));
});
