import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { VimError } from '../../editor/errors.ts';
import { type VimDict, VimList, type VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import { toBoolean } from '../../vimscript/arguments.ts';

/** Bytes as `readfile()` gives them in binary mode: cut at newlines, with a newline for each NUL. */
export function bytesToLines(bytes: ByteString): VimList {
  return new VimList(bytes.split('\n').map((line) => line.replaceAll('\0', '\n')));
}

/** Passes what arrives on one stream of a channel to the script's `on_{name}` callback (`:help channel-callback`). */
export class OutputReader {
  private readonly callee: VimValue | undefined;
  /** What has arrived so far, if it is to be passed all at once. */
  private buffered: ByteString | undefined;

  constructor(
    private readonly ctx: Context,
    private readonly channel: number,
    private readonly name: 'stdin' | 'stdout' | 'stderr' | 'data',
    private readonly options: VimDict,
  ) {
    this.callee = options.get(`on_${name}`);
    if (toBoolean(options.get(`${name}_buffered`) ?? false)) this.buffered = '';
  }

  receive(bytes: ByteString): void {
    if (this.buffered === undefined) this.deliver(bytes);
    else this.buffered += bytes;
  }

  finish(): void {
    if (this.buffered === undefined || this.callee !== undefined) this.deliver(this.buffered ?? '');
    else if (this.options.entries.has(this.name))
      throw new VimError(`E5210: dict key '${this.name}' already set for buffered stream in channel ${this.channel}`);
    else this.options.set(this.name, bytesToLines(this.buffered));
  }

  private deliver(bytes: ByteString): void {
    const { ctx, callee } = this;
    if (callee !== undefined)
      callChannelCallback(ctx, callee, this.options, [this.channel, bytesToLines(bytes), this.name]);
  }
}

/** For each channel whose callback is running, the calls that wait for it to return. */
const waitingCallsOf = attached((_editor: Editor) => new Map<VimValue, VimValue[][]>());

/** The options dictionary is the callback's `self`. The first value is the channel, whose callbacks never nest. */
export function callChannelCallback(ctx: Context, callee: VimValue, options: VimDict, values: VimValue[]): void {
  const byChannel = waitingCallsOf(ctx.editor);
  const calls: VimValue[][] = [[callee, new VimList(values), options]];
  if (byChannel.get(values[0])?.push(calls[0])) return;
  byChannel.set(values[0], calls);
  try {
    while (calls.length > 0) ctx.editor.loop.runTask(() => ctx.ports.script.call(ctx, 'call', calls.splice(0, 1)[0]));
  } finally {
    byChannel.delete(values[0]);
  }
}
