// The core: an editor from start-up to exit, on whatever connection to a host it is given.
import { apiMetadata } from '../api/server/metadata.ts';
import { encode } from '../protocol/writer.ts';
import type { Context } from '../server/editor/context.ts';
import { EditorExit } from '../server/editor/errors.ts';
import type { HostConnection } from '../server/host/exchange.ts';
import { HostLink } from '../server/host/host-link.ts';
import { Interrupt } from '../server/host/interrupt.ts';
import type { ProcessState } from '../server/host/process-state.ts';
import { writeDescriptor } from '../server/host/process.ts';
import { removeTemporaryFolder } from '../server/host/standard-paths.ts';
import { type CoreWiring, WorkerConnection } from '../server/host/worker-connection.ts';
import { createEditor, tables } from './assemble.ts';
import type { Launch } from './launch.ts';
import { MainLoop } from './main-loop.ts';
import { startUp } from './startup/start-up.ts';

export { allOptions } from '../server/editor/options/registry.ts';
export { readArguments } from './arguments.ts';
export { Interrupt, MainLoop, startUp, tables };

/** How often the worker's own event loop gets a turn while the editor is busy. Weak references clear only then. */
const breathIntervalMs = 1000;

/** An editor that has not started up yet. */
export function openEditor(
  connection: HostConnection,
  interrupt: Interrupt,
  launch: Launch,
  write: ProcessState['write'],
): Context {
  const host = new HostLink(connection);
  return createEditor(host, interrupt, {
    arguments: launch.arguments,
    environment: launch.environment,
    directory: launch.directory,
    write,
    log: (level, message, error) =>
      host.send({ kind: 'log', level, message, stack: (error as Error | undefined)?.stack }),
  });
}

/** `onWarm` is called once the common code has run. */
export async function runCore(wiring: CoreWiring, launch: Launch, onWarm: () => void): Promise<void> {
  const connection = new WorkerConnection(wiring);
  if (launch.options.query === 'apiInfo') {
    writeDescriptor(1, encode(apiMetadata(tables.methods)));
    return connection.post({ kind: 'exit', code: 0 });
  }
  // With --embed, standard output carries nothing but RPC.
  const outputDescriptor = launch.options.switches.has('embed') ? 2 : 1;
  const ctx = openEditor(connection, new Interrupt(wiring.interrupt), launch, (stream, text) => {
    if (!launch.isGuest) writeDescriptor(stream === 'stdout' ? outputDescriptor : 2, text);
  });
  try {
    const loop = new MainLoop(ctx);
    startUp(ctx, launch.options);
    ctx.editor.loop.setTimer(breathIntervalMs, onWarm);
    loop.settle();
    for (;;) {
      for (const end = performance.now() + breathIntervalMs; performance.now() < end;) loop.step(Infinity);
      await new Promise(setImmediate);
    }
  } catch (error) {
    if (!(error instanceof EditorExit)) throw error;
    ctx.editor.host.beforeBlocking();
    removeTemporaryFolder(ctx.editor.process);
    onWarm();
    connection.post({ kind: 'exit', code: error.code });
  }
}
