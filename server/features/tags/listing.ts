// Tags as they are listed: by `:tselect`, `:tags` and `:ltag`.
import type { Context } from '../../editor/context.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { type MessageContent, showListing } from '../../editor/messages.ts';
import { displayName } from '../../files/buffers/names.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { printableText, startThatFits } from '../../text/width.ts';
import { refreshListWindow } from '../quickfix/list-window.ts';
import { ensureLocationStack, newEntry } from '../quickfix/lists.ts';
import { bufferFinder } from '../quickfix/parser.ts';
import type { TagMatch } from './lookup.ts';
import { tagStackOf } from './stack.ts';
import { pathOfTag, searchOfTag, type Tag } from './tag.ts';

const priorityNames = ['FSC', 'F C', 'F  ', 'FS ', ' SC', '  C', '   ', ' S '];
const detailIndent = ' '.repeat(15);

/** The line that a tag's search looks for, or its command. */
export function textOfAddress(tag: Tag): ByteString {
  const text = searchOfTag(tag)?.source.replace(/^\^|\$$/g, '') ?? tag.address;
  return text.slice(skipBlanks(text)).replace(/\\([\\/?])/g, '$1');
}

export function showMatches(ctx: Context, matches: readonly TagMatch[], current: number | undefined): void {
  const width = Math.max(matches[0].name.length + 2, 18);
  const lines = matches.flatMap((tag, index): MessageContent[] => {
    const number = `${index === current ? '>' : ' '}${String(index + 1).padStart(2)}`;
    const head = `${number} ${priorityNames[tag.priority % 8]} ${tag.kind}`.padEnd(12);
    const details = [...tag.fields].map(([name, value]) => `${name}:${value}`).join(' ');
    const gap = details !== '' && tag.isStatic ? ' ' : '';
    return [
      [
        { text: `${head} ` },
        { text: tag.name, highlight: 'Title' },
        { text: ' '.repeat(Math.max(1, width + 12 - head.length - tag.name.length)) },
        { text: pathOfTag(ctx, tag), highlight: 'Directory' },
      ],
      ...[details + gap, textOfAddress(tag)].filter(Boolean).map((text) => detailIndent + text),
    ];
  });
  const title = [
    { text: '  # pri kind tag', highlight: 'Title' },
    { text: ' '.repeat(width - 3) },
    { text: 'file', highlight: 'Title' },
  ];
  showListing(ctx, [title, ...lines]);
}

export function showTagStack(ctx: Context): void {
  const { jumps, index: current } = tagStackOf(ctx.window);
  const rules = widthRulesOf(ctx);
  const lines = jumps.flatMap(({ name, bufferId, position: { line }, matchIndex }, index): MessageContent[] => {
    const buffer = ctx.editor.buffers.get(bufferId);
    if (!buffer) return [];
    const numbers = [index + 1, matchIndex + 1].map((number) => String(number).padStart(2)).join(' ');
    const head = `${index === current ? '>' : ' '}${numbers} ${name.padEnd(15)} ${String(line).padStart(5)}  `;
    if (buffer !== ctx.buffer) return [head + displayName(ctx, buffer)];
    const text = line > buffer.text.lineCount ? '-invalid-' : buffer.text.line(Math.max(1, line));
    const shown = startThatFits(printableText(text.slice(skipBlanks(text)), rules), ctx.seat.columns - 31, rules);
    return [[{ text: head }, { text: shown, highlight: 'Directory' }]];
  });
  const title = [{ text: '  # TO tag         FROM line  in file/text', highlight: 'Title' }];
  showListing(ctx, [title, ...lines, ...(current === jumps.length ? ['>'] : [])]);
}

export function fillLocationList(ctx: Context, name: ByteString, matches: readonly Tag[]): void {
  const findBuffer = bufferFinder(ctx);
  const stack = ensureLocationStack(ctx.window);
  const entries = matches.map((tag) => {
    const line = Number(/^\d+/.exec(tag.address)?.[0] ?? 0);
    const source = searchOfTag(tag)?.source ?? tag.address;
    const pattern = line > 0 ? '' : source.replace(/^\^?/, '$&\\V').replace(/\$$/, '\\$');
    return newEntry({ buffer: findBuffer(pathOfTag(ctx, tag)), line, pattern, text: tag.name });
  });
  Object.assign(stack.push(ctx, `ltag ${name}`), { entries }).settle(false);
  refreshListWindow(ctx, stack);
}
