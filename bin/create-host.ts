import { join, resolve } from 'node:path';
import { Host, type HostSettings } from '../server/host/io/host.ts';
import type { Inheritance } from '../server/host/process.ts';
import { userFolder } from '../server/host/standard-paths.ts';
import { type ByteString, decodeUtf8 } from '../server/text/bytes.ts';
import type { Arguments } from './arguments.ts';
import type { Launch } from './launch.ts';

/** With `standardStreams`, the editor is a guest of this process, and leaves the process's own streams alone. */
export function createHost(
  inheritance: Inheritance,
  options: Arguments,
  standardStreams?: HostSettings['standardStreams'],
): Host {
  const { environment } = inheritance;
  const logPath = environment.get('NVIM_LOG_FILE') || `${userFolder(inheritance, 'state')}/vimd.log`;
  environment.set('NVIM_LOG_FILE', logPath);
  const pathOf = (name: ByteString): string => resolve(decodeUtf8(inheritance.directory), decodeUtf8(name));
  const launch: Launch = {
    ...inheritance,
    options,
    cacheFolder: pathOf(`${userFolder(inheritance, 'cache')}/vimd`),
    isGuest: standardStreams !== undefined,
  };
  return new Host({
    coreScript: join(__dirname, 'worker.cjs'),
    launch,
    standardStreams,
    logPath: pathOf(logPath),
    token: environment.get('VIMD_TOKEN') || undefined,
    allowedOrigins: options.allowedOrigins,
    allowsRemoteTcp: options.switches.has('remoteTcp'),
    pageFolder: options.switches.has('web') ? join(__dirname, 'web') : undefined,
    certificatePath: options.certificate && pathOf(options.certificate),
    keyPath: options.key && pathOf(options.key),
  });
}
