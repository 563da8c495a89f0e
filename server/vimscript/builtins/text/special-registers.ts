// The registers whose text is worked out when they are read: `.`, `%`, `#` and `=`.
import { attached } from '../../../editor/attached.ts';
import type { Editor } from '../../../editor/editor.ts';
import { displayName } from '../../../files/buffers/names.ts';
import type { TextBuffer } from '../../../editor/buffer.ts';
import type { Context } from '../../../editor/context.ts';
import { VimError } from '../../../editor/errors.ts';
import { contentFromText, contentToText, type RegisterContent } from '../../../editor/registers/content.ts';
import { provideRegister, registersOf, textProvider } from '../../../editor/registers/registers.ts';
import { VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { Float } from '../../../../protocol/values.ts';
import { normalStateOf } from '../../../modes/normal/state.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { unescapeKeys } from '../../../text/keys.ts';
import { toText } from '../../arguments.ts';
import { stringify } from '../../values/format.ts';
import { findBuffer } from '../workspace/handles.ts';

function nameOf(ctx: Context, buffer: TextBuffer | undefined): ByteString | undefined {
  return buffer?.name ? displayName(ctx, buffer) : undefined;
}

function setAlternate(ctx: Context, text: ByteString): void {
  const isNumber = /^\d/.test(text);
  const buffer = text === '' ? undefined : findBuffer(ctx, isNumber ? parseInt(text, 10) : text);
  if (!buffer && isNumber) throw new VimError(`E86: Buffer ${parseInt(text, 10)} does not exist`);
  if (!buffer && text !== '') throw new VimError(`E94: No matching buffer for ${text}`);
  ctx.window.alternate = buffer;
}

/** Each item of a List is a line. */
function textOfValue(value: VimValue): ByteString {
  if (value instanceof VimList)
    return value.items.map((item) => `${typeof item === 'string' ? item : stringify(item)}\n`).join('');
  return value instanceof Float || value instanceof VimDict ? stringify(value) : toText(value);
}

const depthOf = attached((_editor: Editor) => ({ depth: 0 }));

/** An expression that reads the register itself gets its source, ten levels down. */
function evaluateRegister(ctx: Context): RegisterContent | undefined {
  const { expression } = registersOf(ctx.editor);
  const nesting = depthOf(ctx.editor);
  if (expression === undefined || nesting.depth >= 10)
    return expression === undefined ? undefined : contentFromText(expression);
  nesting.depth++;
  try {
    const text = textOfValue(ctx.ports.script.evaluate(ctx, expression));
    return contentFromText(text, text.endsWith('\n') ? 'line' : 'character');
  } finally {
    nesting.depth--;
  }
}

export function provideSpecialRegisters(ctx: Context): void {
  const lastInserted = ({ seat }: Context): ByteString | undefined => {
    const keys = normalStateOf(seat).lastInserted;
    return keys === undefined ? undefined : unescapeKeys(keys);
  };
  provideRegister(ctx, '.', textProvider(lastInserted));
  provideRegister(
    ctx,
    '%',
    textProvider((reader) => nameOf(reader, reader.buffer)),
  );
  provideRegister(
    ctx,
    '#',
    textProvider((reader) => nameOf(reader, reader.window.alternate), setAlternate),
  );
  provideRegister(ctx, '=', {
    read: evaluateRegister,
    write: ({ editor }, content) => void (registersOf(editor).expression = contentToText(content)),
  });
}
