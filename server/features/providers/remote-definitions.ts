// `remote#define#…`: commands, functions and autocommands that are served over a channel.
import type { Context } from '../../editor/context.ts';
import type { VimDict, VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import { toBoolean, toDict, toNumber, toText } from '../../vimscript/arguments.ts';
import type { AutoloadFunction, AutoloadLibrary } from '../../vimscript/runtime/autoload.ts';

export const quoted = (text: ByteString): ByteString => `'${text.replaceAll("'", "''")}'`;

/** Gives the Vimscript that makes the call, from that of its arguments. */
type CallWriter = (values: readonly (ByteString | false | undefined)[]) => ByteString;

/** Gives the Vimscript that makes the definition. */
type Definer = (name: ByteString, options: VimDict, call: CallWriter) => ByteString;

function optionOf(options: VimDict, name: string): ByteString | undefined {
  const value = options.get(name);
  return value === undefined ? undefined : toText(value);
}

const defineCommand: Definer = (name, options, call) => {
  const has = (option: string): boolean => options.entries.has(option);
  const valued = ['nargs', 'range', 'count', 'addr', 'complete']
    .filter(has)
    .map((option) => `-${option}=${optionOf(options, option)}`.replace(/=$/, ''));
  const flags = ['bang', 'register', 'bar'].filter(has).map((option) => `-${option}`);
  const takesLines = /^%?$/.test(optionOf(options, 'range') ?? 'none');
  const values = [
    has('nargs') && '[<f-args>]',
    takesLines ? '[<line1>, <line2>]' : (has('range') || has('count')) && '<count>',
    has('bang') && '<q-bang> == "!"',
    has('register') && '<q-reg>',
    optionOf(options, 'eval'),
  ];
  return `command! ${[...valued, ...flags].join(' ')} ${name} call ${call(values)}`;
};

const defineAutocommand: Definer = (event, options, call) => {
  const flags = ['once', 'nested'].filter((flag) => toBoolean(options.get(flag) ?? false)).map((flag) => `++${flag}`);
  const head = [optionOf(options, 'group') ?? '', event, optionOf(options, 'pattern') ?? '*', ...flags];
  return `autocmd ${head.join(' ')} call ${call([optionOf(options, 'eval')])}`;
};

const defineFunction: Definer = (name, options, call) => {
  const takesRange = options.entries.has('range');
  const values = ['a:000', takesRange && '[a:firstline, a:lastline]', optionOf(options, 'eval')];
  return `function! ${name}(...) ${takesRange ? 'range' : ''}\nreturn ${call(values)}\nendfunction`;
};

const definers: Readonly<Record<string, Definer>> = {
  Command: defineCommand,
  Autocmd: defineAutocommand,
  Function: defineFunction,
};

/** `channel` is an expression. */
function definitionOn(definer: Definer, channel: (target: VimValue) => ByteString): AutoloadFunction {
  return (ctx, target, method, sync, name, options) => {
    const sender = sync === 'urgent' ? 'rpcnotify' : toBoolean(sync) ? 'remote#define#request' : 'remote#define#notify';
    const call: CallWriter = (values) =>
      `${sender}(${[channel(target), quoted(toText(method)), ...values.filter(Boolean)].join(', ')})`;
    ctx.ports.script.execute(ctx, definer(toText(name), toDict(options), call), { label: 'remote plugin' });
    return 0;
  };
}

export const definitionLibrary: AutoloadLibrary = () => {
  /** For each channel with a request under way, the notifications that wait for its end. */
  const held = new Map<VimValue, VimValue[][]>();
  const notify = (ctx: Context, ...values: VimValue[]): VimValue =>
    held.get(values[0])?.push(values) ? 1 : ctx.ports.script.call(ctx, 'rpcnotify', values);
  const request = (ctx: Context, ...values: VimValue[]): VimValue => {
    const waiting: VimValue[][] | undefined = held.has(values[0]) ? undefined : [];
    if (waiting) held.set(values[0], waiting);
    try {
      return ctx.ports.script.call(ctx, 'rpcrequest', values);
    } finally {
      if (waiting) held.delete(values[0]);
      for (const notification of waiting ?? []) notify(ctx, ...notification);
    }
  };
  const library: Record<string, AutoloadFunction> = { notify, request };
  for (const [kind, definer] of Object.entries(definers)) {
    library[`${kind}OnChannel`] = definitionOn(definer, (channel) => `${toNumber(channel)}`);
    library[`${kind}OnHost`] = definitionOn(definer, (host) => `remote#host#Require(${quoted(toText(host))})`);
  }
  return library;
};
