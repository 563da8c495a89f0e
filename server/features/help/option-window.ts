// `:options`: a window in which options are read and set (`:help option-window`).
import { attached } from '../../editor/attached.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { replaceLines } from '../../editor/edit.ts';
import { allOptions, findOption, getOption, type Option } from '../../editor/options/access.ts';
import { optionText } from '../../editor/options/listing.ts';
import { enterWindow, withWindow } from '../../editor/windows/current.ts';
import { defineEx } from '../../ex/declaration.ts';
import { type ByteString, encodeUtf8 } from '../../text/bytes.ts';

const advice = [
  '" <Enter> on a "set" line runs it, and toggles an option that is on or off.',
  '" <Space> on a "set" line shows the present value.',
  '" <Enter> on any other line opens the help on that option.',
];

const setUp = [
  'setlocal buftype=nofile bufhidden=wipe noswapfile nobuflisted filetype=vim tabstop=16',
  'nnoremap <buffer> <CR> <Cmd>options! apply<CR>',
  'inoremap <buffer> <CR> <Esc><Cmd>options! apply<CR>',
  'nnoremap <buffer> <Space> <Cmd>options! refresh<CR>',
].join('\n');

const marksOf = attached((_buffer: TextBuffer) => ({ isOptionList: false }));

function settingLine(ctx: Context, option: Option): ByteString {
  if (typeof option.initial === 'boolean') return `\tset ${getOption(ctx, option) ? '' : 'no'}${option.name}`;
  return `\tset ${option.name}=${optionText(ctx, option, undefined)
    .replace(/[ \t\\|"]/g, '\\$&')
    .replaceAll('\n', '\0')}`;
}

function openOptionWindow(ctx: Context): void {
  const known = ctx.tabPage.windows.find(({ buffer }) => marksOf(buffer).isOptionList);
  if (known) return enterWindow(ctx, known);
  const groups = Object.entries({ global: 'Global', buffer: 'Local to the buffer', window: 'Local to the window' });
  const lines = groups.flatMap(([owner, title]) => [
    ...['', `" ${title}`, ''],
    ...allOptions()
      .filter((option) => option.owner === owner && !option.unsupported)
      .flatMap((option) => [`${option.name}\t${encodeUtf8(option.doc)}`, settingLine(ctx, option)]),
  ]);
  ctx.ports.script.execute(ctx, 'new');
  marksOf(ctx.buffer).isOptionList = true;
  replaceLines(ctx, ctx.buffer, 1, 1, [...advice, ...lines]);
  ctx.ports.script.execute(ctx, setUp);
}

/** Local options are those of the window that was used last, or else of another one that shows no help. */
function actOnCursorLine(ctx: Context, applies: boolean): void {
  const { window, buffer, tabPage } = ctx;
  const { line } = window.cursor;
  const text = buffer.text.line(line);
  const [, setting, name = /^\w*/.exec(text)?.[0] ?? ''] = /^\s+set ((\w+).*)/s.exec(text) ?? [];
  const option = findOption(name) ?? findOption(name.replace(/^no/, ''));
  if (!option) return;
  if (!setting) return applies ? ctx.ports.script.execute(ctx, `help '${option.name}'`) : undefined;
  const target = [tabPage.previousWindow, ...tabPage.windows].find(
    (other) => other?.isValid && other !== window && !other.buffer.isHelp,
  );
  const shown = withWindow(ctx, target ?? window, () => {
    if (applies)
      ctx.ports.script.execute(ctx, `set ${typeof option.initial === 'boolean' ? `inv${option.name}` : setting}`);
    return settingLine(ctx, option);
  });
  if (buffer.isLoaded) replaceLines(ctx, buffer, line, 1, [shown]);
}

export const optionWindowCommand = defineEx({
  name: 'opt[ions]',
  doc: 'Open a window for reading and setting all options. There, `:options! apply` and `:options! refresh` act on a line.',
  accepts: ['bang', 'argument', 'bar'],
  run: (ctx, { bang, argument }) =>
    bang && marksOf(ctx.buffer).isOptionList ? actOnCursorLine(ctx, argument === 'apply') : openOptionWindow(ctx),
});
