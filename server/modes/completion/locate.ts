// Finds what can be completed at the end of an ex command line.
import type { Callback } from '../../editor/api-values.ts';
import { toText } from '../../editor/coercion.ts';
import type { Context } from '../../editor/context.ts';
import type { ScriptOrigin } from '../../editor/execution.ts';
import { VimList } from '../../editor/values.ts';
import { type CommandHead, readHead, withUserCommand, writtenName } from '../../ex/line/head.ts';
import { parseCommand, readBang } from '../../ex/line/parse.ts';
import type { CommandEntry } from '../../ex/registry.ts';
import { findUserCommand } from '../../ex/user-commands/table.ts';
import type { ByteString } from '../../text/bytes.ts';
import { mapFlagPattern, mappingCommandPlace } from '../mappings/commands.ts';
import { locateByRules, locateInFileOption, rulesFor } from './arguments.ts';
import { mappingSource } from './names.ts';
import { type CompletionSite, type CompletionSource, lastWordStart, locateKind } from './source.ts';

/** A source that asks a function: by name for `custom` and `customlist`, or a Lua one. */
function customSource(kind: string, completer: ByteString | Callback, origin?: ScriptOrigin): CompletionSource {
  return {
    keepsOrder: true,
    isSelective: kind !== 'custom',
    candidates(ctx, { lead, line, cursor }) {
      const { script } = ctx.ports;
      const values = [lead, line, cursor];
      const result =
        typeof completer === 'string'
          ? script.call(ctx, completer, values, { origin })
          : script.fromApi(ctx, completer.call(ctx, values));
      if (kind === 'custom')
        return toText(result)
          .split('\n')
          .filter((item) => item !== '');
      return result instanceof VimList
        ? result.items.filter((item): item is ByteString => typeof item === 'string' && item !== '')
        : [];
    },
  };
}

/** For a value of `:command-complete`, with any function after its comma. */
export function locateAs(
  ctx: Context,
  completion: ByteString,
  text: ByteString,
  start: number,
): CompletionSite | undefined {
  const [, kind, name] = /^(custom(?:list)?),(.+)/s.exec(completion) ?? [];
  if (!name) return locateKind(ctx, completion, text, start);
  return { kind: completion, start: lastWordStart(text, start), source: customSource(kind, name) };
}

function locateInUserCommand(ctx: Context, head: CommandHead, start: number): CompletionSite | undefined {
  const found = findUserCommand(ctx, writtenName(head));
  if (typeof found !== 'object') return undefined;
  const { complete = '', completer, origin } = found.command;
  if (completer === undefined) return complete === '' ? undefined : locateKind(ctx, complete, head.text, start);
  const kind = typeof completer === 'string' ? `${complete},${completer}` : '';
  return { kind, start: lastWordStart(head.text, start), source: customSource(complete, completer, origin) };
}

function locateInArgument(ctx: Context, head: CommandHead, entry: CommandEntry): CompletionSite | undefined {
  const { text } = head;
  const { name, accepts, declaration } = entry;
  const { bang, argumentStart } = readBang(head, name);
  const skipped = /^(?:\+\S*[ \t]+)*(?:>>[ \t]*)?/.exec(text.slice(argumentStart))?.[0] ?? '';
  const takesOptions = accepts.has('fileOptions') || accepts.has('plusCommand');
  const start = argumentStart + (takesOptions ? skipped.length : 0);
  if (takesOptions && text[start] === '+')
    return accepts.has('fileOptions') ? locateInFileOption(ctx, text, start) : undefined;
  if ((name === 'read' && bang) || ((name === 'read' || name === 'write') && text[start] === '!')) {
    return locateKind(ctx, 'shellcmdline', text, start + Number(text[start] === '!'));
  }
  if (/^[A-Z]/.test(name) && name !== 'Next') return locateInUserCommand(ctx, head, start);
  const rules = rulesFor(name);
  if (rules) return locateByRules(ctx, rules, name === 'sign' ? name : '', text, start);
  const place = declaration.complete === 'mapping' ? mappingCommandPlace(name, bang) : undefined;
  if (place?.kind === 'abbreviations' && bang) return undefined;
  if (place) {
    const flags = mapFlagPattern.exec(text.slice(start))?.[0] ?? '';
    const source = mappingSource({ ...place, buffer: flags.includes('<buffer>') ? ctx.buffer : undefined });
    return /[ \t]/.test(text.slice(start + flags.length))
      ? undefined
      : { kind: 'mapping', start: start + flags.length, source };
  }
  const kind =
    declaration.complete ?? (accepts.has('files') ? 'file' : accepts.has('bufferName') ? 'buffer' : undefined);
  return kind === undefined ? undefined : locateKind(ctx, kind, text, start);
}

/** `text` ends at the cursor. */
export function locateInCommand(ctx: Context, text: ByteString, start: number): CompletionSite | undefined {
  const written = readHead(ctx, text, start);
  const rest = text.slice(written.nameStart);
  const isFused = /^(?:k(?!e)|s[cgiI](?![a-z]{2}))/.test(rest) && written.entry && written.nameEnd < text.length;
  if (/^[\w*]*$/.test(rest) && (!isFused || ctx.options.wildoptions.includes('fuzzy'))) {
    // A modifier that has only just been typed is still a name to complete.
    const wordStart = rest === '' ? text.search(/[a-z]*$/i) : written.nameStart;
    return { kind: 'command', start: text[wordStart - 1] === "'" ? text.length : Math.max(wordStart, start) };
  }
  if (rest[0] === '|') return locateInCommand(ctx, text, written.nameStart + 1);
  const head = withUserCommand(ctx, written);
  if (head === 'ambiguous') return { kind: '', start: text.length };
  if (!head.entry) return undefined;
  const { end, source } = parseCommand(ctx, head, head.entry);
  if (end < text.length) return locateInCommand(ctx, text, end + 1);
  const isInComment = head.start + source.length < text.length;
  return isInComment ? undefined : locateInArgument(ctx, head, head.entry);
}

/** The site at the end of an expression. */
export function locateInExpression(ctx: Context, text: ByteString, start: number): CompletionSite | undefined {
  const code = text.slice(start).replace(/"(?:\\.|[^"\\])*"|'[^']*'/g, (string) => ' '.repeat(string.length));
  if (/["']/.test(code) || /["']$/.test(text)) return undefined;
  const bar = code.search(/(?<!\|)\|(?!\|)/);
  if (bar >= 0) return locateInCommand(ctx, text, start + bar + 1);
  const [, sign, word] = /(\$|(?<!&)&(?:[lg]:)?|)([\w:#<>*]*)$/.exec(code) ?? [];
  const wordStart = text.length - word.length;
  return { kind: sign === '' ? 'expression' : sign === '$' ? 'environment' : 'option', start: wordStart };
}
