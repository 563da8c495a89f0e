// The description of the API that clients read. Some abort on a key that Neovim's lacks, so it has exactly that shape.
import { ErrorType } from '../../protocol/messages.ts';
import { uiEvents, uiOptions } from '../../protocol/ui-events.ts';
import { HandleKind, type WireRecord } from '../../protocol/values.ts';
import { apiVersion, vimdVersion } from '../../server/editor/version.ts';
import type { ApiMethod } from '../declaration.ts';
import type { ParameterType } from '../types.ts';

export function apiMetadata(methods: readonly ApiMethod[]): WireRecord {
  return {
    version: apiVersion,
    functions: methods.filter((method) => method.since !== undefined).map(describeForNeovimClients),
    ui_events: uiEvents().map((event) => ({ ...event })),
    ui_options: uiOptions,
    error_types: { Exception: { id: ErrorType.exception }, Validation: { id: ErrorType.validation } },
    types: {
      Buffer: { id: HandleKind.buffer, prefix: 'nvim_buf_' },
      Window: { id: HandleKind.window, prefix: 'nvim_win_' },
      Tabpage: { id: HandleKind.tabPage, prefix: 'nvim_tabpage_' },
    },
  };
}

function describeForNeovimClients(method: ApiMethod): WireRecord {
  return {
    name: method.name,
    parameters: Object.entries(method.params).map(([name, type]) => [type.name, name]),
    // Neovim lists this one old name with another result than today's.
    return_type: method.name === 'ui_try_resize' ? 'Object' : method.returnType,
    method: /^nvim_(?:buf|win|tabpage)_/.test(method.aliasOf ?? method.name),
    since: method.since,
    deprecated_since: method.deprecatedSince,
  };
}

/** All methods, ours too, with their docs and the keys of their dictionaries. */
export function fullMetadata(methods: readonly ApiMethod[]): WireRecord {
  const functions = methods.map((method) => ({
    name: method.name,
    doc: method.doc,
    parameters: Object.entries(method.params).map(([name, type]) => describeParameter(name, type)),
    return_type: method.returnType,
    since: method.since,
    deprecated_since: method.deprecatedSince,
    alias_of: method.aliasOf,
    callers: method.callers ?? ['channel', 'vimscript', 'lua'],
  }));
  return { ...apiMetadata(methods), vimd_version: vimdVersion, functions };
}

function describeParameter(name: string, type: ParameterType<unknown>): WireRecord {
  const keys = type.keys && Object.entries(type.keys).map(([key, keyType]) => describeParameter(key, keyType));
  return { name, type: type.name, keys };
}
