import { watch } from 'node:fs';
import { type ByteString, decodeUtf8, encodeUtf8 } from '../../text/bytes.ts';
import type { Resources } from './resources.ts';

export function watchPath(resources: Resources, path: ByteString, isRecursive: boolean): number {
  const watcher = watch(decodeUtf8(path), { recursive: isRecursive });
  const resource = resources.add(() => ({ close: () => watcher.close() }));
  watcher.on('change', (kind, name) => {
    resources.emit({ kind: 'changed', resource, name: encodeUtf8(String(name ?? '')), isRename: kind === 'rename' });
  });
  watcher.on('error', (error) => resources.emit({ kind: 'closed', resource, reason: encodeUtf8(error.message) }));
  return resource;
}

export function watchSignal(resources: Resources, name: NodeJS.Signals): number {
  const report = (): void => resources.emit({ kind: 'signal', resource, name });
  process.on(name, report);
  const resource = resources.add(() => ({ close: () => void process.off(name, report) }));
  return resource;
}
