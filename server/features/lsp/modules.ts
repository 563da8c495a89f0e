import type { LuaModule } from '../../lua/vim/modules.ts';
import client from './core/client.lua';
import config from './core/config.lua';
import defaults from './core/defaults.lua';
import documents from './core/documents.lua';
import handlers from './core/handlers.lua';
import health from './core/health.lua';
import log from './core/log.lua';
import lsp from './core/lsp.lua';
import protocol from './core/protocol.lua';
import providers from './core/providers.lua';
import rpc from './core/rpc.lua';
import remote from './core/remote.lua';
import watchedFiles from './core/watched-files.lua';
import codeLenses from './overlays/code-lenses.lua';
import colors from './overlays/colors.lua';
import diagnostic from './overlays/diagnostic.lua';
import folding from './overlays/folding.lua';
import inlayHints from './overlays/inlay-hints.lua';
import inlineCompletion from './overlays/inline-completion.lua';
import linkedEditing from './overlays/linked-editing.lua';
import overlay from './overlays/overlay.lua';
import semanticTokens from './overlays/semantic-tokens.lua';
import typing from './overlays/typing.lua';
import asking from './requests/asking.lua';
import buf from './requests/buf.lua';
import changes from './requests/changes.lua';
import completion from './requests/completion.lua';
import completionItems from './requests/completion-items.lua';
import formerBuf from './requests/former.lua';
import navigation from './requests/navigation.lua';
import edits from './util/edits.lua';
import floats from './util/floats.lua';
import formerUtil from './util/former.lua';
import locations from './util/locations.lua';
import markdown from './util/markdown.lua';
import positions from './util/positions.lua';
import util from './util/util.lua';
import { syncModule, wireModule } from './wire/modules.ts';

const parts = {
  _asking: asking,
  _changes: changes,
  _completion_items: completionItems,
  _config: config,
  _defaults: defaults,
  _documents: documents,
  _edits: edits,
  _floats: floats,
  _folding: folding,
  _former_buf: formerBuf,
  _former_util: formerUtil,
  _locations: locations,
  _markdown: markdown,
  _navigation: navigation,
  _overlay: overlay,
  _positions: positions,
  _providers: providers,
  _remote: remote,
  _wire: wireModule,
  _watchfiles: watchedFiles,
  buf,
  client,
  codelens: codeLenses,
  completion,
  diagnostic,
  document_color: colors,
  handlers,
  health,
  inlay_hint: inlayHints,
  inline_completion: inlineCompletion,
  linked_editing_range: linkedEditing,
  log,
  on_type_formatting: typing,
  protocol,
  rpc,
  semantic_tokens: semanticTokens,
  sync: syncModule,
  util,
};

export function lspModules(): LuaModule[] {
  return [
    { name: 'vim.lsp', create: lsp },
    ...Object.entries(parts).map(([name, create]) => ({ name: `vim.lsp.${name}`, create })),
  ];
}
