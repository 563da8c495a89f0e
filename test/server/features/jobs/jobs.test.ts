import { expect, test } from 'vitest';
import { embed, eventually } from '../../../support/server.ts';

const isAlive = (pid) => {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
};

test('filters, system() and jobs exchange text with programs', async () => {
  const vim = embed();
  const evaluate = (expression) => vim.call('nvim_eval', expression);
  await vim.call('nvim_exec2', 'call setline(1, ["b", "é", "a"])\n1,3!LC_ALL=C sort\n$read !echo last', {});
  expect(await evaluate('getline(1, "$")')).toEqual(['a', 'b', 'é', 'last']);
  expect(await evaluate('[system("cat; exit 4", "given"), v:shell_error]')).toEqual(['given', 4]);
  await vim.call('nvim_command', 'let opts = {"stdout_buffered": 1} | let job = jobstart(["tr", "a", "b"], opts)');
  await vim.call(
    'nvim_command',
    'call chansend(job, ["aa", "ca"]) | call chanclose(job, "stdin") | let codes = jobwait([job])',
  );
  expect(await evaluate('[codes, opts.stdout]')).toEqual([[0], ['bb', 'cb']]);
  const result = await vim.call('nvim_exec_lua', 'return vim.system({ "sleep", "100" }, { timeout = 10 }):wait()', []);
  expect(result).toMatchObject({ code: 124, signal: 15 });
});

test('children end with the editor, unless they are detached', async ({ onTestFinished }) => {
  const vim = embed();
  const start = (detach) => vim.call('nvim_eval', `jobpid(jobstart(["sleep", "100"], {"detach": ${detach}}))`);
  const [attached, detached] = [await start(0), await start(1)];
  onTestFinished(() => void process.kill(detached));
  vim.notify('nvim_command', 'quit');
  await eventually(() => expect([isAlive(vim.child.pid), isAlive(attached)]).toEqual([false, false]));
  expect(isAlive(detached)).toBe(true);
});
