import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { WireValue } from '../../protocol/values.ts';
import { type DataFile, scaled } from './data.ts';
import type { BenchEditor } from './editor.ts';

export interface Workload {
  readonly name: string;
  /** The least speed that we aim for: Neovim's time divided by ours. */
  readonly target?: number;
  /** Opened before the clock starts. */
  readonly file?: DataFile;
  readonly prepare?: (editor: BenchEditor) => Promise<unknown>;
  /** The timed part. */
  readonly run: (editor: BenchEditor) => Promise<unknown>;
  /** What must be equal in both editors. By default, the result of `run`. */
  readonly check?: (editor: BenchEditor) => Promise<WireValue>;
  /** The clock starts before the process does. */
  readonly includesStart?: boolean;
}

const digest = (editor: BenchEditor): Promise<WireValue> =>
  editor.eval('[line("$"), sha256(join(getline(1, "$"), "\\n"))]');

async function repeat(count: number, action: (index: number) => Promise<unknown>): Promise<void> {
  for (let index = 0; index < count; index++) await action(index);
}

/** Sends all requests before waiting for any. */
async function pipeline(count: number, action: (index: number) => Promise<unknown>): Promise<void> {
  await Promise.all(Array.from({ length: count }, (_, index) => action(index)));
}

function onMillion(name: string, target: number, command: string): Workload {
  return { name, target, file: 'million.txt', run: (editor) => editor.command(command), check: digest };
}

function typing(name: string, target: number, file: DataFile, start: string, count: number): Workload {
  return {
    name,
    target,
    file,
    prepare: async (editor) => (await editor.attachUi(), await editor.type(start), editor.eval('1')),
    run: (editor) => repeat(count, async () => (await editor.type('x'), editor.eval('1'))),
    check: digest,
  };
}

function neovimRuntime(): string {
  const flags = ['--clean', '--headless', '-c', 'lua io.write(vim.env.VIMRUNTIME)', '-c', 'quit'];
  return execFileSync(process.env.NVIM_BIN ?? 'nvim', flags, { encoding: 'utf8' });
}

export const workloads: readonly Workload[] = [
  { name: 'start-up to the first reply', includesStart: true, run: (editor) => editor.eval('1') },
  {
    name: '20,000 round trips',
    target: 0.4,
    run: (editor) => repeat(scaled(20_000), () => editor.call('nvim_buf_line_count', 0)),
    check: digest,
  },
  {
    name: 'open a million lines',
    target: 1.5,
    file: 'million.txt',
    prepare: (editor) => editor.command('bwipeout'),
    run: (editor) => editor.command('edit million.txt'),
    check: digest,
  },
  {
    ...onMillion('write a million lines', 1, 'set nofsync | write! copy.txt'),
    check: (editor) => editor.eval('sha256(join(readfile("copy.txt"), "\\n"))'),
  },
  onMillion('a search that misses', 4, 'call search("zulu")'),
  onMillion(':sort', 4, 'sort'),
  onMillion(':%s with groups', 2, String.raw`%s/\(\d\+\) \(\w\+\)/\2 \1/`),
  onMillion(':g/…/d', 1.5, 'g/7 alpha/d'),
  {
    name: 'a macro run 30,000 times',
    target: 1.5,
    file: 'medium.txt',
    run: (editor) => editor.command(String.raw`let @q = "0dwA end\<Esc>bgUwj" | normal ${scaled(30_000)}@q`),
    check: digest,
  },
  {
    name: '100,000 pipelined nvim_buf_set_text',
    target: 1,
    file: 'medium.txt',
    run: (editor) => pipeline(scaled(100_000), (row) => editor.call('nvim_buf_set_text', 0, row, 0, row, 1, ['edit'])),
    check: digest,
  },
  {
    name: '100,000 highlights, then 10,000 edits',
    target: 1,
    file: 'medium.txt',
    prepare: (editor) => editor.call('nvim_create_namespace', 'bench'),
    run: async (editor) => {
      for (let row = 0; row < scaled(100_000); row++)
        editor.session.notify('nvim_buf_add_highlight', 0, 1, 'Title', row, 2, 8);
      await pipeline(scaled(10_000), (index) =>
        editor.call('nvim_buf_set_lines', 0, index * 9, index * 9, true, ['new']),
      );
    },
    check: (editor) => editor.call('nvim_buf_get_extmarks', 0, 1, 0, -1, {}),
  },
  typing('key to flush, 100,000 lines', 0.5, 'medium.txt', `${scaled(50_000)}Go`, 1000),
  typing('key to flush, end of a 5 MB line', 10, 'wide.txt', 'A', 30),
  {
    name: 'paging through 40,000 lines with syntax/c.vim',
    target: 1.5,
    file: 'program.c',
    prepare: async (editor) => (await editor.command(`source ${neovimRuntime()}/syntax/c.vim`), editor.attachUi()),
    run: (editor) => repeat(scaled(1000), async () => (await editor.type('<C-F>'), editor.eval('1'))),
    check: (editor) =>
      editor.eval('[line("."), map(range(1, 40), "synIDattr(synID(line(\'.\'), v:val, 1), \'name\')")]'),
  },
  {
    name: 'Vimscript',
    target: 10,
    prepare: (editor) => editor.command(readFileSync('test/bench/load.vim', 'latin1')),
    run: (editor) => editor.eval('Load()'),
  },
  {
    name: 'Lua',
    target: 0.4,
    run: (editor) => editor.call('nvim_exec_lua', readFileSync('test/bench/load.lua', 'latin1'), []),
  },
];
