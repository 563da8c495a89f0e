// `:lsp` and the default mappings for language servers.
import { VimError } from '../../editor/errors.ts';
import { VimList } from '../../editor/values.ts';
import { defineEx } from '../../ex/declaration.ts';
import { luaAction, stringsFromLua } from '../../lua/port.ts';
import { type CompletionSource, lastWordStart } from '../../modes/completion/source.ts';
import type { DefaultMapping } from '../../modes/mappings/defaults.ts';
import type { ByteString } from '../../text/bytes.ts';

const actions = ['disable', 'enable', 'restart', 'stop'];

function wordsOf(text: ByteString): ByteString[] {
  return (text.match(/(?:\\.|\S)+/gs) ?? []).map((word) => word.replace(/\\(.)/gs, '$1'));
}

export const lspCommand = defineEx({
  name: 'lsp',
  doc: 'Enable or disable configurations of language servers, or restart or stop running servers.',
  accepts: ['requiredArgument', 'bar'],
  complete: 'lsp',
  run(ctx, { argument }) {
    const [action, ...names] = wordsOf(argument);
    if (!actions.includes(action)) throw new VimError(`Invalid subcommand '${action}'`);
    ctx.ports.lua.callFunction(ctx, 'vim.lsp._config._command', [action, new VimList(names)]);
  },
});

export const lspCompletion: CompletionSource = {
  candidates: () => actions,
  locate(_ctx, text, start) {
    const wordStart = lastWordStart(text, start);
    const [action] = wordsOf(text.slice(start, wordStart));
    const names: CompletionSource = {
      candidates: (ctx) => stringsFromLua(ctx, 'return vim.lsp._config._command_arguments(...)', action),
      escape: (name) => name.replace(/[\s"|\\]/g, '\\$&'),
    };
    return { kind: 'lsp', start: wordStart, source: action ? names : undefined };
  },
};

export function lspMappings(): DefaultMapping[] {
  return [
    ['nx', 'gra', 'buf.code_action'],
    ['n', 'gri', 'buf.implementation'],
    ['n', 'grn', 'buf.rename'],
    ['n', 'grr', 'buf.references'],
    ['n', 'grt', 'buf.type_definition'],
    ['n', 'grx', 'codelens.run'],
    ['n', 'gO', 'buf.document_symbol'],
    ['is', '<C-S>', 'buf.signature_help'],
  ].map(([modes, lhs, name]) => ({
    modes,
    lhs,
    rhs: luaAction(`vim.lsp.${name}()`),
    description: `vim.lsp.${name}()`,
  }));
}
