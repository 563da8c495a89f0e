// `vim.uv.new_fs_event` and `vim.uv.new_fs_poll`
import * as fs from 'node:fs';
import { attempt, systemPath } from '../../host/disk.ts';
import { absolutePath } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { runFast } from '../bridge/events.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { checkInteger, checkString, checkTable, type Library } from '../library/arguments.ts';
import { LuaTable } from '../runtime/table.ts';
import { isTruthy, type LuaValue, type Results } from '../runtime/values.ts';
import { statusTable } from './files.ts';
import { checkCallback, checkHandle, HandleKind, UvHandle } from './handle.ts';
import { failure, orFailure } from './results.ts';
import { TimedHandle } from './timers.ts';

class EventWatcher extends UvHandle {
  path: ByteString | undefined = undefined;
  private resource: number | undefined = undefined;

  get isActive(): boolean {
    return this.resource !== undefined;
  }

  start(path: ByteString, isRecursive: boolean, callback: LuaValue): Results {
    if (this.isActive || this.isClosing) return failure('EINVAL', 'invalid argument');
    const { host, process } = this.lua.ctx.editor;
    this.resource = host.call('watchPath', { path: absolutePath(process, path), isRecursive });
    this.path = path;
    host.watch(this.resource, (event) => {
      if (event.kind === 'closed') runFast(this.lua, callback, [event.reason]);
      if (event.kind !== 'changed') return;
      runFast(this.lua, callback, [
        undefined,
        event.name,
        LuaTable.of({ [event.isRename ? 'rename' : 'change']: true }),
      ]);
    });
    return 0;
  }

  release(): void {
    if (this.resource !== undefined) this.lua.ctx.editor.host.close(this.resource);
    this.resource = undefined;
  }
}

class PollingWatcher extends TimedHandle {
  path: ByteString | undefined = undefined;

  watch(path: ByteString, interval: number, callback: LuaValue): Results {
    const target = systemPath(this.lua.process, path);
    const look = (): fs.BigIntStats | undefined => attempt(() => fs.statSync(target, { bigint: true }));
    const stampOf = (status: fs.BigIntStats | undefined): string =>
      `${status?.ino} ${status?.size} ${status?.mtimeNs} ${status?.ctimeNs}`;
    let known = look();
    this.path = path;
    this.interval = Math.max(interval, 1);
    this.action = () => {
      const [before, after] = [known, (known = look())];
      if (stampOf(before) === stampOf(after)) return;
      runFast(this.lua, callback, [
        after ? undefined : 'ENOENT',
        before && statusTable(before),
        after && statusTable(after),
      ]);
    };
    return this.start(this.interval);
  }
}

export function watcherFunctions(lua: Interpreter): Library {
  const watcher = (value: LuaValue): EventWatcher => checkHandle(value, EventWatcher, 'fs_event');
  const poller = (value: LuaValue): PollingWatcher => checkHandle(value, PollingWatcher, 'fs_poll');
  const pathOf = (handle: EventWatcher | PollingWatcher): Results =>
    handle.isActive ? handle.path : failure('EINVAL', 'invalid argument');
  const events = new HandleKind('fs_event', {
    start: (handle, path, flags, callback) =>
      orFailure(() =>
        watcher(handle).start(
          checkString(path, 2),
          isTruthy(checkTable(flags, 3).get('recursive')),
          checkCallback(callback, 4),
        ),
      ),
    stop: (handle) => (watcher(handle).release(), 0),
    getpath: (handle) => pathOf(watcher(handle)),
  });
  const polls = new HandleKind('fs_poll', {
    start: (handle, path, interval, callback) =>
      poller(handle).watch(checkString(path, 2), checkInteger(interval, 3), checkCallback(callback, 4)),
    stop: (handle) => (poller(handle).release(), 0),
    getpath: (handle) => pathOf(poller(handle)),
  });
  return {
    ...events.functions,
    ...polls.functions,
    new_fs_event: () => new EventWatcher(lua, events),
    new_fs_poll: () => new PollingWatcher(lua, polls),
  };
}
