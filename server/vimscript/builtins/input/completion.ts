// Completion of Vimscript's own names, and the functions that ask about completion.
import type { Context } from '../../../editor/context.ts';
import { VimDict, VimList, type VimValue } from '../../../editor/values.ts';
import { activeLine } from '../../../modes/command-line/line.ts';
import { Recall } from '../../../modes/command-line/recall.ts';
import { completionKinds } from '../../../modes/completion/arguments.ts';
import { activeCompleter } from '../../../modes/completion/completer.ts';
import { locateAs, locateInCommand, locateInExpression } from '../../../modes/completion/locate.ts';
import { findCompletions } from '../../../modes/completion/matching.ts';
import { type CompletionQuery, type CompletionSource, findSource } from '../../../modes/completion/source.ts';
import { feedKeys, peekKey } from '../../../modes/input/typeahead.ts';
import type { ByteString } from '../../../text/bytes.ts';
import { Keys } from '../../../text/keys.ts';
import { invalidArgument, optional, requireText, toBoolean, toText } from '../../arguments.ts';
import { defineBuiltin } from '../../declaration.ts';
import { scriptStateOf } from '../../runtime/state.ts';
import { UserFunction } from '../../runtime/user-function.ts';

function userFunctions(ctx: Context): ByteString[] {
  return [...scriptStateOf(ctx.editor).functions].flatMap(([name, callable]) => {
    if (!(callable instanceof UserFunction) || callable.code.needsSelf) return [];
    return name + (callable.code.parameterCount === 0 && !callable.code.syntax.takesMore ? '()' : '(');
  });
}

function allFunctions(ctx: Context, { lead }: CompletionQuery): ByteString[] {
  const builtIn = scriptStateOf(ctx.editor).declarations.map(({ signature }) => signature.replace(/\((?!\)).*/, '('));
  const methods = [...ctx.ports.api.methods().values()].filter(
    ({ name, callers }) => name.startsWith('nvim_') && callers.includes('vimscript'),
  );
  const own = userFunctions(ctx).map((name) => (lead.startsWith('g:') && !name.startsWith('<') ? `g:${name}` : name));
  return [...builtIn, ...methods.map(({ name, parameters }) => name + (parameters.length === 0 ? '()' : '(')), ...own];
}

function variables(ctx: Context, { lead }: CompletionQuery): ByteString[] {
  const window = (ctx.window === ctx.seat.commandWindow && ctx.tabPage.previousWindow) || ctx.window;
  const scopes = [
    [lead.startsWith('g:') ? 'g:' : '', ctx.editor.variables],
    ['b:', window.buffer.variables],
    ['w:', window.variables],
    ['t:', ctx.tabPage.variables],
    ['v:', ctx.editor.vimVariables],
  ] as const;
  return scopes.flatMap(([prefix, scope]) => [...scope.entries.keys()].map((name) => prefix + name));
}

export const scriptSources: Readonly<Record<string, CompletionSource>> = {
  function: { candidates: allFunctions },
  user_function: { candidates: userFunctions },
  var: { candidates: variables },
  expression: {
    candidates: (ctx, query) => [...allFunctions(ctx, query), ...variables(ctx, query)],
    locate: locateInExpression,
  },
};

function getCompletion(ctx: Context, [pattern, type, filters]: readonly VimValue[]): VimList {
  const kind = requireText(type, 2);
  const line = toText(pattern);
  const isKnown =
    /^(?:cmdline$|custom(?:list)?,.)/.test(kind) || findSource(ctx, kind) || completionKinds.split(' ').includes(kind);
  if (!isKnown || /^custom(?:list)?$/.test(kind)) throw invalidArgument(kind);
  const hasGrammar = /^(?:custom|sign$|shellcmdline$|lua$|menu$|runtime$)/.test(kind);
  const site =
    kind === 'cmdline' ? locateInCommand(ctx, line, 0) : hasGrammar ? locateAs(ctx, kind, line, 0) : { kind, start: 0 };
  if (!site) return new VimList();
  const query = {
    lead: line.slice(site.start),
    line,
    cursor: line.length,
    usesWildIgnore: optional(filters, toBoolean, false),
  };
  return new VimList([...findCompletions(ctx, site, query)]);
}

export const completionBuiltins = [
  defineBuiltin({
    signature: 'getcompletion(pat, type, filtered?)',
    doc: 'What the command line would offer for a word of some kind.',
    failure: () => new VimList(),
    run: getCompletion,
  }),
  defineBuiltin({
    signature: 'getcompletiontype(pat)',
    doc: 'The kind of completion at the end of a command line.',
    failure: () => '',
    run: (ctx, [line]) => locateInCommand(ctx, requireText(line, 1), 0)?.kind ?? '',
  }),
  defineBuiltin({
    signature: 'getcmdcompltype()',
    doc: "The kind of completion at the command line's cursor.",
    run: (ctx) => activeCompleter(ctx)?.site()?.kind ?? '',
  }),
  defineBuiltin({
    signature: 'getcmdcomplpat()',
    doc: "The word that would be completed at the command line's cursor.",
    run(ctx) {
      const [line, site] = [activeLine(ctx), activeCompleter(ctx)?.site()];
      return line && site ? line.text.slice(site.start, line.cursor) : '';
    },
  }),
  defineBuiltin({
    signature: 'cmdcomplete_info()',
    doc: 'The state of the completion that is under way on the command line.',
    run(ctx) {
      const matches = activeCompleter(ctx)?.matches;
      if (!matches) return new VimDict();
      const { originalLine, menu, selected, items } = matches;
      return VimDict.of({
        cmdline_orig: originalLine,
        pum_visible: Number(menu === 'popup'),
        selected,
        matches: new VimList([...items]),
      });
    },
  }),
  defineBuiltin({
    signature: 'wildmenumode()',
    doc: "Whether the command line's menu of matches is shown.",
    run: (ctx) => Number((activeCompleter(ctx)?.matches?.menu ?? 'none') !== 'none'),
  }),
  defineBuiltin({
    signature: 'wildtrigger()',
    doc: 'Start completion on the command line, quietly.',
    run(ctx) {
      const line = activeLine(ctx);
      if (!line || peekKey(ctx) !== undefined || (activeCompleter(ctx)?.matches?.menu ?? 'none') !== 'none') return;
      const isBrowsing = line.assistants.some((assistant) => assistant instanceof Recall && assistant.isBrowsing);
      if (!isBrowsing) feedKeys(ctx, Keys.complete, { remap: false });
    },
  }),
];
