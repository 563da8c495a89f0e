import type { ApiValue } from '../../server/editor/api-values.ts';
import { childProcesses, describeProcess } from '../../server/host/process-table.ts';
import { type ApiMethod, defineApi } from '../declaration.ts';
import { invalidValue } from '../errors.ts';
import { type ApiType, t } from '../types.ts';

function checkedPid(pid: number): number {
  if (pid <= 0 || pid > 0x7fffffff) throw invalidValue('pid', pid);
  return pid;
}

function echo<Value extends Result, Result>(name: string, type: ApiType<Value, Result>): ApiMethod {
  const doc = 'Give the argument back, so that a client can check its own encoding of values.';
  return defineApi({ name, doc, params: { obj: type }, returns: type, run: (_ctx, { obj }) => obj as Result });
}

export const processMethods: readonly ApiMethod[] = [
  defineApi({
    name: 'nvim_get_proc',
    since: 4,
    doc: 'The name and parent of a process, or nil if there is none with this id.',
    params: { pid: t.integer },
    returns: t.object,
    run: (ctx, { pid }): ApiValue => {
      const entry = describeProcess(ctx.editor.process, checkedPid(pid));
      return entry ? { ...entry } : null;
    },
  }),
  defineApi({
    name: 'nvim_get_proc_children',
    since: 4,
    doc: 'The ids of the direct children of a process.',
    params: { pid: t.integer },
    returns: t.array,
    run: (ctx, { pid }) => childProcesses(ctx.editor.process, checkedPid(pid)),
  }),
  echo('nvim__id', t.object),
  echo('nvim__id_array', t.array),
  echo('nvim__id_dict', t.dict),
  echo('nvim__id_float', t.float),
];
