// The server is killed while a client edits and saves. $VIMD_CRASHES sets how often.
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startEditor } from '../../support/editor.ts';
import '../../support/seed.ts';
import { embed } from '../../support/server.ts';

const settings = 'set directory=. backupdir=. backupskip= updatecount=200 swapfile';
const filler = 'some text that makes a write take a while\n'.repeat(30_000);
/** The text after `count` edits. Each adds one line at the top. */
const textAfter = (count) => Array.from({ length: count }, (_, index) => `edit ${count - index}\n`).join('') + filler;
const editsIn = (text) => Number(/^edit (\d+)/.exec(text)?.[1] ?? 0);
const isWhole = (text) => text === textAfter(editsIn(text));

const plan = fc.record({
  killAfterMs: fc.noBias(fc.integer({ min: 0, max: 1300 })),
  editsPerWrite: fc.constantFrom(1, 2, 10, Infinity),
  backupcopy: fc.constantFrom('auto', 'yes'),
});

test.each(fc.sample(plan, Number(process.env.VIMD_CRASHES ?? 20)))(
  'killed after $killAfterMs ms, writing every $editsPerWrite edits with backupcopy=$backupcopy',
  async ({ killAfterMs, editsPerWrite, backupcopy }) => {
    const rescuer = startEditor();
    const { folder } = rescuer;
    fs.writeFileSync(`${folder}/file`, filler);
    const victim = embed(['-u', 'NONE', '-i', 'NONE', '--headless'], { folder });
    await victim.call('nvim_command', `${settings} backupcopy=${backupcopy} | edit file`);
    const confirmedAt = [];
    let [saved, killedAt] = [0, 0];
    const work = async () => {
      for (let count = 1; ; count++) {
        await victim.call('nvim_buf_set_lines', 0, 0, 0, true, [`edit ${count}`]);
        confirmedAt.push(performance.now());
        if (count % editsPerWrite === 0) saved = await victim.call('nvim_command', 'write').then(() => count);
        await sleep(editsPerWrite === 1 ? 0 : 15);
      }
    };
    work().catch(() => {});
    await sleep(killAfterMs);
    killedAt = performance.now();
    victim.child.kill('SIGKILL');
    await victim.finished;

    const onDisk = fs.readFileSync(`${folder}/file`, 'latin1');
    const report = rescuer.output(`${settings} | recover file`);
    const kept = isWhole(onDisk) ? onDisk : fs.readFileSync(/old content is in "(.*?)"/.exec(report)[1], 'latin1');
    expect([isWhole(kept), editsIn(kept) >= saved]).toEqual([true, true]);
    rescuer.command('set nofsync | write recovered');
    const recovered = fs.readFileSync(`${folder}/recovered`, 'latin1');
    const promised = Math.max(saved, confirmedAt.filter((time) => time < killedAt - 1000).length);
    expect([isWhole(recovered), editsIn(recovered) >= promised]).toEqual([true, true]);
  },
);

test('when the core runs out of memory, the host saves the journal and says how to recover', async () => {
  const rescuer = startEditor();
  const { folder } = rescuer;
  const victim = embed(['-u', 'NONE', '-i', 'NONE', '--headless'], {
    folder,
    env: { NODE_OPTIONS: '--max-old-space-size=80' },
  });
  await victim.call('nvim_command', `${settings} | edit file | call setline(1, 'precious') | sleep 50m`);
  victim.notify('nvim_exec_lua', 'local all = {} while true do all[#all + 1] = {} end', []);
  expect((await victim.finished).stderr).toContain(`vimd -r '${folder}/file'`);
  rescuer.command(`${settings} | recover file`);
  expect(rescuer.lines()).toEqual(['precious']);
});
